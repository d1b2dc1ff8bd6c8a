# cython: language_level=3
"""Joins a morphology's readings with what the input says of a word."""

from fstmwe.blocks.tags import universal, with_readings
from fstmwe.blocks.values import Reading, Word

# Taggers and lexicons draw these lines in different places.
_NEAR = {
    "VERB": ("AUX",),
    "AUX": ("VERB",),
    "PROPN": ("NOUN",),
    "PRON": ("DET",),
    "DET": ("PRON",),
}


def analysed(word: Word, readings: list[Reading]) -> Word:
    """The word with the readings that agree with its POS, and the lemma and POS that all share."""
    if word.pos is not None:
        readings = _agreeing(readings, word.pos) or [
            each._replace(pos=word.pos) for each in readings if word.lemma is None
        ]
    if len(readings) > 1 and (given := (word.lemma or "").lower()):
        same = [each for each in readings if (each.lemma or "").lower() == given]
        # "found/find" is not the verb "found", but "her/she" may still be "one's".
        readings = [each for each in readings if each in same or not same or _is_pronoun(each)]
    shared = word if word.lemma and word.pos else with_readings(word.form, tuple(readings))
    lemma, pos = word.lemma or shared.lemma, word.pos or shared.pos
    return Word(word.form, lemma, pos, tuple(readings), *word[4:])


def alternatives(word: Word) -> list[tuple[str | None, str | None, tuple[str, ...]]]:
    """Each lemma, POS and set of tags under which a word is matched. A POS may not be UD's."""
    readings = word.readings or (Reading(word.lemma, word.pos),)
    found = [each[:3] for each in readings]
    for lemma, pos, tags, _ in readings:
        found.append((lemma, universal(pos) or pos, tags))
        found += [(lemma, word.pos or pos, tags)] if tags else []
    if word.lemma is not None and word.lemma not in [each.lemma for each in readings]:
        found += [(word.lemma, word.pos or each.pos, ()) for each in readings]
    return list(dict.fromkeys(found))


def _agreeing(readings: list[Reading], pos: str) -> list[Reading]:
    wanted = universal(pos) or pos
    allowed = (wanted, *_NEAR.get(wanted, ()))
    return [each for each in readings if each.pos == pos or universal(each.pos) in allowed]


def _is_pronoun(reading: Reading) -> bool:
    return universal(reading.pos) in ("PRON", "DET")
