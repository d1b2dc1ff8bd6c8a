"""The words of a unit that an analyzer has joined, such as `took care/take<vblex># care`."""

from fstmwe.tags import universal, with_readings
from fstmwe.values import Reading, Word


def is_joined(word: Word) -> bool:
    return bool(word.readings) and len(word.form.split()) > 1


def words_of(unit: Word) -> list[Word]:
    forms = unit.form.split()
    divided = [_divided(reading, len(forms)) for reading in unit.readings]
    return [
        with_readings(form, tuple(dict.fromkeys(readings)))
        for form, readings in zip(forms, zip(*divided, strict=True), strict=True)
    ]


def _divided(reading: Reading, count: int) -> list[Reading]:
    """The word that inflects has the tags: the first of a verb group, else the last."""
    is_group = "# " in (reading.analysis or "") or universal(reading.pos) in ("VERB", "AUX")
    head = 0 if is_group else -1
    lemmas = (reading.lemma or "").split()
    parts = [Reading(lemmas[at] if len(lemmas) == count else None, None) for at in range(count)]
    parts[head] = reading._replace(lemma=lemmas[head] if lemmas else None)
    return parts
