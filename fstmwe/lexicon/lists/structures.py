"""What an entry of a list can be read as."""

from collections.abc import Sequence
from typing import NamedTuple

from fstmwe.blocks.tags import universal
from fstmwe.lexicon.lists import dictionary
from fstmwe.lexicon.lists.dictionary import Dictionary


class Structure(NamedTuple):
    name: str
    plural: str
    #: The tags of the bundled grammar's entries that are like it.
    kind: str
    #: With so few words, a noun would too often pass for its verb, or a verb for its noun.
    needs_tags: bool = False


PARTICLE = Structure("a verb with a particle", "verbs with a particle", "VPC", True)
PREPOSITION = Structure("a verb with a preposition", "verbs with a preposition", "IAV", True)
SEPARABLE = Structure("a separable verb", "separable verbs", "VPC")
REFLEXIVE = Structure("a reflexive verb", "reflexive verbs", "IRV")
VERBAL = Structure("a verbal expression", "verbal expressions", "VID")
LIGHT_VERB = VERBAL._replace(kind="LVC", needs_tags=True)
FIXED = Structure("a non-verbal expression", "non-verbal expressions", "NOUN")
WORD = Structure("a single word", "single words", "NOUN")


def of_verbal(roles: tuple[str, ...]) -> Structure:
    if dictionary.OBJECT in roles:
        return VERBAL
    if dictionary.REFLEXIVE in roles:
        return REFLEXIVE
    if dictionary.PREPOSITION in roles:
        return PREPOSITION._replace(kind="VPC IAV") if dictionary.PARTICLE in roles else VERBAL
    return VERBAL if dictionary.PRONOUN in roles else SEPARABLE


def of_fixed(pieces: Sequence[object], known: frozenset[str], language: Dictionary) -> Structure:
    if len(pieces) == 1:
        return WORD
    usual = "ADV" if pieces[0] in language.prepositions else FIXED.kind
    return FIXED._replace(kind=min(filter(universal, known), default=usual))
