from fstmwe.runtime.dialect cimport Dialect
from fstmwe.runtime.multisets cimport Item, Multisets
from fstmwe.values cimport Token, new_word
