from fstmwe.runtime.machine cimport Machine
from fstmwe.runtime.walk cimport Arrival, Probe, new_probe


cpdef list single_words(Machine machine, Probe probes, bytes classes)
