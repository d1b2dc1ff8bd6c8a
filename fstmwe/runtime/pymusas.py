"""The dialect of PyMUSAS 0.4's `RuleBasedTagger`, for checking a migration."""

from fstmwe.runtime import fit
from fstmwe.runtime.candidate import Candidate
from fstmwe.runtime.dialect import Dialect
from fstmwe.runtime.machine import Machine
from fstmwe.runtime.profile import Profile, new_profile
from fstmwe.runtime.single_words import single_words
from fstmwe.runtime.walk import Probe, new_probe
from fstmwe.values import Word

_DEFAULT_TAGS: dict[str | None, tuple[str]] = {"punc": ("PUNCT",), "num": ("N1",)}


class Pymusas(Dialect):
    def __init__(self, machine: Machine) -> None:
        super().__init__(machine, tags_tokens=True)

    def rank(self, candidate: Candidate) -> bool:
        record = candidate.record
        spelling = self._shared_spelling(candidate)
        candidate.major = ((record.wildcards > 0) << 20) - len(candidate.indices)
        candidate.minor = (record.wildcards << 8) + spelling
        # PyMUSAS leaves what is still tied to the order of a set.
        candidate.tiebreak = -record.spelled_characters
        candidate.tags = tuple(record.row.pymusas_tags.split())
        return record.pymusas_row >= 0 and spelling > 0

    def _shared_spelling(self, candidate: Candidate) -> int:
        """The best spelling in which all the words match, as its bit of `fit`, or 0."""
        # PyMUSAS joins words with spaces and underscores, so its wildcards match neither.
        separators = _separators(candidate.record.row.text)
        for bit in (fit.FORM, fit.LEMMA, fit.LOWER_FORM, fit.LOWER_LEMMA):
            if candidate.fit & bit:
                joined = " ".join(
                    f"{_spellings(token.word)[bit]}_{token.pos}" for token in candidate.tokens
                )
                if _separators(joined) == separators:
                    return bit
        return 0

    def new_profile(self, word: Word) -> Profile:
        machine = self.machine
        # For MWEs, but not for single words, PyMUSAS lower-cases the POS along with the word.
        written, lowered = self._classes(word.pos or ""), self._classes((word.pos or "").lower())
        probes = None
        for bit, text in _spellings(word).items():
            classes = lowered if bit >= fit.LOWER_FORM else written
            probes = new_probe(text, classes, bit, False, probes)
        from_start = machine.transducer.step(machine.start, probes)
        no_class, no_moves = bytes(len(machine.every_class)), bytes(256)  # it has no gaps
        return new_profile(probes, no_class, no_moves, from_start)

    def word_tags(self, profile: Profile) -> tuple[str, ...]:
        pos = profile.word.pos
        return (
            self._word_tags(profile.probes, self._classes(pos or ""))
            or self._word_tags(profile.probes, self.machine.every_class)
            or _DEFAULT_TAGS.get(pos, ("Z99",))
        )

    def _classes(self, pos: str) -> bytes:
        return self.machine.classifier.membership(pos, [""]).as_written

    def _word_tags(self, probes: Probe | None, classes: bytes) -> tuple[str, ...] | None:
        known = [
            (fit.SPELLING_RANKS[bits], -record.pymusas_row, tuple(record.row.pymusas_tags.split()))
            for record, bits in single_words(self.machine, probes, classes)
            if record.pymusas_row >= 0
        ]
        return min(known)[2] if known else None


def _spellings(word: Word) -> dict[int, str]:
    form, lemma = word.form, word.lemma or word.form
    return {
        fit.FORM: form,
        fit.LEMMA: lemma,
        fit.LOWER_FORM: form.lower(),
        fit.LOWER_LEMMA: lemma.lower(),
    }


def _separators(text: str) -> int:
    return text.count("_") + text.count(" ")
