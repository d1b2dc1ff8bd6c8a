"""A dialect decides how tokens are compared with entries, and how matches are ranked."""

from abc import ABC, abstractmethod

from fstmwe.runtime.bridges import Candidate
from fstmwe.runtime.machine import Machine
from fstmwe.runtime.profile import Profile, ProfileCache
from fstmwe.values import Word


class Dialect(ABC):
    #: Whether a word inside an MWE takes the MWE's tags.
    tags_tokens: bool

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.profiles = ProfileCache(self._profile)

    @abstractmethod
    def _profile(self, word: Word) -> Profile: ...

    @abstractmethod
    def rank(self, candidate: Candidate) -> tuple[object, ...] | None:
        """Lower ranks are chosen first. None if the dialect does not count it as a match."""

    @abstractmethod
    def tags(self, candidate: Candidate) -> tuple[str, ...]: ...
