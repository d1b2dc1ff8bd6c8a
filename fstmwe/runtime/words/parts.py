"""The words inside a token: around spaces and hyphens, before a stop, and in a contraction."""

import re

from fstmwe.blocks.tags import universal, with_readings
from fstmwe.blocks.values import Reading, Word
from fstmwe.text.conventions import Conventions
from fstmwe.text.spelling import composed, normalized

_HYPHEN = r"(?<=\w)[-‐‑\u200b](?=\w)"
_MOST_PARTS = 12
_OTHERS = ("AUX", "VERB", "PRON", "INTJ")


def spaced_parts(unit: Word) -> list[Word]:
    """Also of a unit that an analyzer has joined, such as `took care/take<vblex># care`."""
    forms = unit.form.split()
    readings = unit.readings or (Reading(unit.lemma, None),)
    parts = [_readings(reading, len(forms)) for reading in readings]
    return [
        with_readings(form, tuple(dict.fromkeys(own)))
        for form, own in zip(forms, zip(*parts, strict=True), strict=True)
    ]


def _readings(reading: Reading, count: int) -> list[Reading]:
    """The word that inflects has the tags: the first of a verb group, else the last."""
    is_group = "# " in (reading.analysis or "") or universal(reading.pos) in ("VERB", "AUX")
    head = 0 if is_group else -1
    lemmas = (reading.lemma or "").split()
    parts = [Reading(lemmas[at] if len(lemmas) == count else None, None) for at in range(count)]
    parts[head] = reading._replace(lemma=lemmas[head] if lemmas else None)
    return parts


def fused_parts(word: Word, conventions: Conventions) -> list[Word]:
    """Empty if it is one word."""
    form = composed(word.form)
    if not form.isalpha():
        forms = re.split(_HYPHEN, form)
        if 1 < len(forms) <= _MOST_PARTS:
            return list(map(Word, forms))
        if form.endswith(".") and form[:-1].isalpha():  # the stop may be the sentence's
            return [Word(form[:-1])]
    spellings = conventions.contractions.get(normalized(form).lower())
    given = (word.given or word).pos
    # The same letters are often a verb or a pronoun of another language.
    if spellings is None or universal(given) not in (None, "ADP", "DET") or word.pos in _OTHERS:
        return []
    return [with_readings(own[0], tuple(Reading(each, None) for each in own)) for own in spellings]
