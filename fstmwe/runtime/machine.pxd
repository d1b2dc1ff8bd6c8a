from fstmwe.artifact.records cimport Records
from fstmwe.runtime.classifier cimport Classifier
from fstmwe.runtime.walk cimport Transducer


cdef class Machine:
    cdef readonly Records records
    cdef readonly Transducer transducer
    cdef readonly Classifier classifier
    cdef readonly int start, single_words
    cdef readonly bint has_caseless_words, tags_every_token, tests_features
    cdef readonly bytes every_class
    cdef readonly object features, multisets, model, morphology
