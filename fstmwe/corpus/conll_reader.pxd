from fstmwe.corpus.known_words cimport KnownWords
from fstmwe.octets cimport count, find, prefetch
from fstmwe.values cimport Sentence, Table, Token, Word, new_sentence, new_table, new_word
