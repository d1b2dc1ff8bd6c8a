from fstmwe.octets cimport prefetch
from fstmwe.runtime.bridges cimport Bridges
from fstmwe.runtime.candidate cimport Candidate
from fstmwe.runtime.dialect cimport Dialect
from fstmwe.runtime.profile cimport Profile
from fstmwe.runtime.selection cimport (
    disjoint, distinct, greatest_total, in_text_order, ranked, scoring,
)
from fstmwe.values cimport Mwe, Sentence, Token
