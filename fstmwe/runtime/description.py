"""What a match says of itself. It is worked out only when someone asks."""

from typing import TYPE_CHECKING

from fstmwe.artifact.records import Row, Trait
from fstmwe.tags import features, is_of_one_word, universal
from fstmwe.text.spelling import caseless
from fstmwe.values import Details, Reading, Token

if TYPE_CHECKING:
    from fstmwe.runtime.machine import Machine


def details(row: Row, tokens: list[Token], machine: "Machine | None") -> Details:
    if not row.traits & Trait.INTERPRETED:
        return Details(row.lemma or _lemma(row, tokens), row.text)
    heads = _head_tags(row, tokens[row.head], machine) if 0 <= row.head < len(tokens) else []
    if row.traits & Trait.QUANTITY:
        own = tuple(row.words.split())
        heads = [tuple(dict.fromkeys((*own, *tags))) for tags in heads or [()]]
    return Details(
        row.lemma,
        row.text,
        pos=row.pos or None,
        feats=features(heads[0]) if heads else {},
        unambiguous=bool(row.traits & Trait.UNAMBIGUOUS),
        separate=bool(row.traits & Trait.SEPARATE),
        value=row.lemma if row.traits & Trait.QUANTITY else None,
        inflections=tuple(dict.fromkeys(heads)),
    )


def _head_tags(row: Row, head: Token, machine: "Machine | None") -> list[tuple[str, ...]]:
    """The tags and features, less the POS, of each of the head's readings that the entry allows."""
    own = tuple(f"{name}={value}" for name, value in head.feats.items())
    readings = head.readings or (Reading(head.lemma, head.pos),)
    if row.traits & Trait.QUANTITY:
        readings = head.word.readings or (Reading(head.lemma, head.pos),)
    elif machine is not None and machine.features is not None:
        words = row.words.split("\t")
        lemma = words[row.head] if row.head < len(words) else ""
        allowed = [
            reading
            for reading in readings
            if caseless(reading.lemma or head.form) == lemma
            and any(machine.component_classes(reading, own)[row.head_class :][:1])
        ]
        readings = tuple(allowed) or readings
    return [
        (*(tag for tag in each.tags if tag != each.pos and not is_of_one_word(tag)), *own)
        for each in readings
    ]


def _lemma(row: Row, tokens: list[Token]) -> str:
    words: list[str] = []
    for spelled, token in zip(row.words.split("\t"), tokens, strict=False):
        readings = token.readings or (Reading(token.lemma, token.pos),)
        if not spelled:
            spelled = token.lemma or readings[0].lemma or token.form
        elif not words and all(each.lemma != spelled for each in readings):
            # Lexicons list "gave up" beside "giv* up", and both are "give up".
            verbs = [each for each in readings if universal(each.pos) in ("VERB", "AUX")]
            spelled = (verbs[0].lemma if verbs else None) or spelled
        words.append(spelled)
    return " ".join(words)
