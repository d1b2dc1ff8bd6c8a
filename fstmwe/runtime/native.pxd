from fstmwe.artifact.records cimport Record
from fstmwe.runtime.bridges cimport Candidate
from fstmwe.runtime.classifier cimport Membership
from fstmwe.runtime.machine cimport Machine
from fstmwe.runtime.profile cimport Profile
from fstmwe.runtime.single_words cimport single_words
from fstmwe.runtime.walk cimport Probe, new_probe
from fstmwe.values cimport Word
