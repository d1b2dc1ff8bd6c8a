from fstmwe.octets cimport Buffer, find
from fstmwe.runtime.morphology cimport Morphology, translations
from fstmwe.runtime.search cimport Search, Side
