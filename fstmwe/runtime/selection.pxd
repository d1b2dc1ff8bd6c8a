from fstmwe.runtime.candidate cimport Candidate
from fstmwe.runtime.dialect cimport Dialect
from fstmwe.values cimport Mwe, new_mwe


cpdef list[Candidate] ranked(list[Candidate] candidates, Dialect dialect)
cpdef list[Candidate] distinct(list[Candidate] best_first)
cpdef list[Candidate] disjoint(list[Candidate] best_first, Py_ssize_t length)
cpdef list[Candidate] scoring(list[Candidate] candidates, double least)
cpdef list[Candidate] greatest_total(list[Candidate] scored)
cpdef list[Mwe] in_text_order(list[Candidate] candidates)
