from fstmwe.artifact.records cimport Record
from fstmwe.runtime.candidate cimport Candidate
from fstmwe.runtime.classifier cimport Membership
from fstmwe.runtime.dialect cimport Dialect
from fstmwe.runtime.machine cimport Machine
from fstmwe.runtime.profile cimport Profile, new_profile
from fstmwe.runtime.single_words cimport single_words
from fstmwe.runtime.walk cimport Probe, new_probe
from fstmwe.values cimport Word
