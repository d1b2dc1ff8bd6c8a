from fstmwe.values cimport Token, Word
