# cython: language_level=3
"""A lemma is its form after an edit: the word's own from training, or else that of its ending."""

from collections.abc import Iterator
from itertools import chain

from fstmwe.artifact.language import PARTICLE, Edit, Language
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Reading
from fstmwe.linear import ClassWeights, feature_key, text_key
from fstmwe.text.spelling import plain

ANY_POS = ""

_WORD, _ENDING, _LEMMA, _SUFFIX = range(600, 604)
_LONGEST_ENDING, _LONGEST_STEM = 6, 30


def word_key(form: str, pos: str) -> int:
    return feature_key(_WORD, text_key(form), text_key(pos), 0)


def lemma_key(lemma: str, pos: str) -> int:
    """It is there if training had the lemma."""
    return feature_key(_LEMMA, text_key(lemma), text_key(pos), 0)


def suffix_key(suffix: str) -> int:
    """It is there if training had a form that is its lemma and this."""
    return feature_key(_SUFFIX, text_key(suffix), 0, 0)


def ending_keys(form: str, pos: str) -> list[int]:
    """The longest ending first."""
    case, tag, lower = form[:1].isupper() + form.isupper(), text_key(pos), form.lower()
    starts = range(max(len(lower) - _LONGEST_ENDING, 1), len(lower) + 1)
    return [feature_key(_ENDING, text_key(lower[start:]), tag, case) for start in starts]


def edited(form: str, edit: Edit) -> str | None:
    lowers, old_start, new_start, old_end, new_end = edit
    form = form.lower() if lowers else form
    rest = form[len(old_start) :]
    if not (form.startswith(old_start) and rest.endswith(old_end)):
        return None
    return new_start + rest.removesuffix(old_end) + new_end or None


class Lemmatiser:
    def __init__(self, language: Language, weights: ClassWeights, has_morphology: bool) -> None:
        self._trusts_training: bool = not has_morphology
        self._edits: list[Edit] = language.edits
        self._weights = weights

    def lemma(self, form: str, tag: str, readings: tuple[Reading, ...]) -> str | None:
        """`readings` are those that a morphology knows. None if training had no lemmas."""
        if not self._edits:
            return None
        form, pos = plain(form), tag.removesuffix(PARTICLE)
        lemma = self._edited(form, word_key(form, pos))
        if lemma is None and pos != "PROPN":
            lemma = self._edited(form.lower(), word_key(form.lower(), pos))
        if lemma is not None:
            return lemma
        known = [each.lemma for each in readings if each.lemma and universal(each.pos) == pos]
        if len(set(known)) == 1:
            return known[0]
        guesses = list(filter(None, [self._edited(form, key) for key in ending_keys(form, pos)]))
        if known:
            return ([each for each in guesses if each in known] or known)[0]
        # With no morphology to vouch for a lemma, one that training had is the safest.
        for tag in (pos, ANY_POS) if self._trusts_training else ():
            for guess in chain(guesses, self._stems(form if pos == "PROPN" else form.lower())):
                if self._weights.number(lemma_key(guess, tag)) >= 0:
                    return guess
            if lemma := self._edited(form, word_key(form, ANY_POS)):
                return lemma
        return guesses[0] if guesses else form

    def _stems(self, form: str) -> Iterator[str]:
        for end in range(min(len(form) - 1, _LONGEST_STEM), 2, -1):
            if self._weights.number(suffix_key(form[end:])) >= 0:
                yield form[:end]

    def _edited(self, form: str, key: int) -> str | None:
        number = self._weights.number(key)
        return edited(form, self._edits[number]) if 0 <= number < len(self._edits) else None
