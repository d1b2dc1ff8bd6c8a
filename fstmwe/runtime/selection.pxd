from fstmwe.runtime.bridges cimport Candidate
from fstmwe.values cimport Token
