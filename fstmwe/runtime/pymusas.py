"""The dialect of PyMUSAS 0.4's `RuleBasedTagger`, for checking a migration."""

from fstmwe.runtime import fit
from fstmwe.runtime.bridges import Candidate
from fstmwe.runtime.dialect import Dialect
from fstmwe.runtime.profile import Profile
from fstmwe.runtime.single_words import single_words
from fstmwe.runtime.walk import Probe, new_probe
from fstmwe.values import Word

_DEFAULT_TAGS: dict[str | None, tuple[str]] = {"punc": ("PUNCT",), "num": ("N1",)}


class Pymusas(Dialect):
    tags_tokens = True

    def rank(self, candidate: Candidate) -> tuple[object, ...] | None:
        record = candidate.record
        spelling = self._shared_spelling(candidate)
        if record.pymusas_row < 0 or not spelling:
            return None
        return (
            record.wildcards > 0,
            -len(candidate.indices),
            record.wildcards,
            spelling,
            candidate.indices,
            # PyMUSAS leaves what is still tied to the order of a set.
            -record.spelled_characters,
            candidate.number,
        )

    def tags(self, candidate: Candidate) -> tuple[str, ...]:
        return candidate.record.pymusas_tags

    def _shared_spelling(self, candidate: Candidate) -> int:
        """The best spelling in which all the words match, as its bit of `fit`, or 0."""
        # PyMUSAS joins words with spaces and underscores, so its wildcards match neither.
        separators = _separators(candidate.record.text)
        for bit in (fit.FORM, fit.LEMMA, fit.LOWER_FORM, fit.LOWER_LEMMA):
            if candidate.fit & bit:
                joined = " ".join(
                    f"{_spellings(token.word)[bit]}_{token.pos}" for token in candidate.tokens
                )
                if _separators(joined) == separators:
                    return bit
        return 0

    def _profile(self, word: Word) -> Profile:
        machine = self.machine
        membership = machine.classifier.membership(word.pos or "", [word.form])
        # For MWEs, but not for single words, PyMUSAS lower-cases the POS along with the word.
        lowered = machine.classifier.membership((word.pos or "").lower(), [word.form])
        probes = [
            new_probe(
                text, (lowered if bit >= fit.LOWER_FORM else membership).as_written, bit, False
            )
            for bit, text in _spellings(word).items()
        ]
        tags = (
            self._word_tags(probes, membership.as_written)
            or self._word_tags(probes, machine.every_class)
            or _DEFAULT_TAGS.get(word.pos, ("Z99",))
        )
        from_start = machine.transducer.step(machine.start, probes)
        no_class, no_moves = bytes(len(machine.every_class)), bytes(256)  # it has no gaps
        return Profile(probes, no_class, no_moves, from_start, tags)

    def _word_tags(self, probes: list[Probe], classes: bytes) -> tuple[str, ...] | None:
        known = [
            (fit.SPELLING_RANKS[bits], -record.pymusas_row, record.pymusas_tags)
            for number, bits in single_words(self.machine, probes, classes)
            if (record := self.machine.records.get(number)).pymusas_row >= 0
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
