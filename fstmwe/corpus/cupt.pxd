from fstmwe.octets cimport Buffer, find
from fstmwe.values cimport Mwe, Sentence, Table, Token
