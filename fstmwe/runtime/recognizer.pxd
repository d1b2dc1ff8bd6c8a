from fstmwe.runtime.bridges cimport Bridges, Candidate
from fstmwe.runtime.profile cimport Profile, ProfileCache
from fstmwe.values cimport Token
