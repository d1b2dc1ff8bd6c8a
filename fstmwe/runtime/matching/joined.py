"""The words of a unit that an analyzer has joined, such as `took care/take<vblex># care`."""

from collections import Counter
from collections.abc import Iterator

from fstmwe.blocks.tags import universal, with_readings
from fstmwe.blocks.values import Reading, Word
from fstmwe.runtime.matching.candidates import Listed


def divided(units: list[Word]) -> list[list[Word]]:
    """Each unit's words; or nothing, if every unit is one word."""
    joined = [bool(unit.readings) and len(unit.form.split()) > 1 for unit in units]
    if not any(joined):
        return []
    return [
        _words(unit) if is_joined else [unit] for unit, is_joined in zip(units, joined, strict=True)
    ]


def of_whole_units(found: list[Listed], owners: list[int], origin: int) -> Iterator[Listed]:
    """The matches that take all of a joined unit. `owners` has each word's, from `origin` on."""
    sizes = Counter(owners)
    for entry, quality, tiebreak, tokens, words in found:
        units = list(dict.fromkeys(owners[token - origin] for token in tokens))
        if len(units) < len(tokens) == sum(sizes[unit] for unit in units):
            words = [at if sizes[owners[at - origin]] > 1 else owners[at - origin] for at in words]
            yield entry, quality, tiebreak, units, words


def _words(unit: Word) -> list[Word]:
    forms = unit.form.split()
    parts = [_parts(reading, len(forms)) for reading in unit.readings]
    return [
        with_readings(form, tuple(dict.fromkeys(readings)))
        for form, readings in zip(forms, zip(*parts, strict=True), strict=True)
    ]


def _parts(reading: Reading, count: int) -> list[Reading]:
    """The word that inflects has the tags: the first of a verb group, else the last."""
    is_group = "# " in (reading.analysis or "") or universal(reading.pos) in ("VERB", "AUX")
    head = 0 if is_group else -1
    lemmas = (reading.lemma or "").split()
    parts = [Reading(lemmas[at] if len(lemmas) == count else None, None) for at in range(count)]
    parts[head] = reading._replace(lemma=lemmas[head] if lemmas else None)
    return parts
