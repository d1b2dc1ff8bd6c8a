"""How PyMUSAS 0.4's `RuleBasedTagger` matches and ranks, for checking a migration."""

from collections.abc import Callable

from fstmwe.artifact.records import Row
from fstmwe.blocks.values import Word
from fstmwe.runtime.words import quality
from fstmwe.runtime.words.classifier import Classifier
from fstmwe.runtime.words.spellings import Spellings

_DEFAULT_TAGS: dict[str | None, tuple[str]] = {"punc": ("PUNCT",), "num": ("N1",)}


def add_spellings(word: Word, spellings: Spellings, classifier: Classifier) -> None:
    for bit, text in _spellings(word).items():
        # For MWEs, but not for single words, PyMUSAS lower-cases the POS along with the word.
        pos = (word.pos or "").lower() if bit >= quality.LOWER_FORM else word.pos or ""
        spellings.add(text, bit, False, spellings.place(classifier.of_pos(pos).as_written))


def criteria(row: Row, words: list[Word], bits: int) -> tuple[list[int], int] | None:
    """A match's rank and what breaks a tie, or None if PyMUSAS would not make it."""
    # PyMUSAS joins words with spaces and underscores, so its wildcards match neither.
    for bit in (quality.FORM, quality.LEMMA, quality.LOWER_FORM, quality.LOWER_LEMMA):
        if bits & bit and row.pymusas_row >= 0:
            joined = " ".join(f"{_spellings(word)[bit]}_{word.pos}" for word in words)
            if _separators(joined) == _separators(row.text):
                # It leaves what is still tied to the order of a set.
                return [row.wildcards > 0, -len(words), row.wildcards, bit], -row.spelled_characters
    return None


def word_tags(
    pos: str | None, class_sets: list[bytes], matches: Callable[[bytes], list[tuple[Row, int]]]
) -> tuple[str, ...]:
    """`matches` gives a word's one-word entries with their quality, if it is in these classes."""
    for classes in class_sets:
        known = [
            (quality.SPELLING_RANKS[bits], -row.pymusas_row, tuple(row.pymusas_tags.split()))
            for row, bits in matches(classes)
            if row.pymusas_row >= 0
        ]
        if known and min(known)[2]:
            return min(known)[2]
    return _DEFAULT_TAGS.get(pos, ("Z99",))


def _spellings(word: Word) -> dict[int, str]:
    form, lemma = word.form, word.lemma or word.form
    return {
        quality.FORM: form,
        quality.LEMMA: lemma,
        quality.LOWER_FORM: form.lower(),
        quality.LOWER_LEMMA: lemma.lower(),
    }


def _separators(text: str) -> int:
    return text.count("_") + text.count(" ")
