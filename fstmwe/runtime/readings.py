"""Joins a morphology's readings with what the input says of a word."""

from fstmwe.tags import universal
from fstmwe.values import Reading, Word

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
    lemma = (word.lemma or "").lower()
    if same := [each for each in readings if lemma and (each.lemma or "").lower() == lemma]:
        # "found/find" is not the verb "found", but "her/she" may still be "one's".
        readings = [each for each in readings if each in same or _is_pronoun(each)]
    lemmas, tags = {each.lemma for each in readings}, {each.pos for each in readings}
    return Word(
        word.form,
        word.lemma or (lemmas.pop() if len(lemmas) == 1 else None),
        word.pos or (tags.pop() if len(tags) == 1 else None),
        tuple(readings),
    )


def alternatives(word: Word) -> list[tuple[str | None, str | None]]:
    """Each lemma and POS under which a word with readings is matched."""
    pairs = [(each.lemma, each.pos) for each in word.readings]
    for each in word.readings:
        if each.tags:  # an analyzer's, so its tags may not be UD's
            pairs.append((each.lemma, universal(each.pos) or each.pos))
            if word.pos is not None:
                pairs.append((each.lemma, word.pos))
    if word.lemma is not None and word.pos is not None:
        pairs.append((word.lemma, word.pos))
    elif word.lemma is not None and all(lemma != word.lemma for lemma, _ in pairs):
        pairs += [(word.lemma, pos) for _, pos in pairs]
    return list(dict.fromkeys(pairs))


def _agreeing(readings: list[Reading], pos: str) -> list[Reading]:
    wanted = universal(pos) or pos
    allowed = (wanted, *_NEAR.get(wanted, ()))
    return [each for each in readings if each.pos == pos or universal(each.pos) in allowed]


def _is_pronoun(reading: Reading) -> bool:
    return universal(reading.pos) in ("PRON", "DET")
