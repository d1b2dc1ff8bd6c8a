"""What an entry is to be as one unit of an export: its head, and what it says of its output."""

from collections.abc import Sequence
from typing import NamedTuple

from fstmwe.blocks import units
from fstmwe.blocks.heads import NOUNS, VERBS, Head, Possible, head_of, may_be_verbal, pos_of
from fstmwe.blocks.rewriting import units_in, without_copies
from fstmwe.blocks.units import Translations
from fstmwe.blocks.values import Analysis
from fstmwe.compiler.export.stored import Wording


class Output(NamedTuple):
    head: Head | None
    #: The entry's own lemma and tags, either of which may be empty.
    given: Analysis

    def beside_head(self, words: Sequence[str]) -> tuple[list[str], list[str]]:
        """The words of its lemma before the head and after it."""
        place = len(words) - 1 if self.head is None else self.head.place
        if not self.given.lemma:
            return list(words[:place]), list(words[place + 1 :])
        opening, _, rest = self.given.lemma.partition("#")
        return opening.split()[:-1], rest.split()


def heads_in(wording: Wording, possible: Sequence[Possible]) -> list[Head | None]:
    """Two, if it may be verbal or not. None is for an expression that does not inflect."""
    texts = [word.text.lower() for word in wording.words]
    name = wording.notes.get(units.HEAD, "").lower()
    named = texts.index(name) if name in texts else wording.row.head
    head = head_of(possible, pos := pos_of(wording.row.all_tags), named)
    if named >= 0 or pos is not None or not may_be_verbal(possible):
        return [head]
    readings = (head, Head(0, VERBS), head_of(possible, "NOUN"))
    is_verb = head is not None and head.classes == VERBS and not possible[1].can_be(["ADJ"])
    return [head] if is_verb else list(dict.fromkeys(filter(None, readings)))


def output_of(
    wording: Wording, head: Head | None, translations: Translations | None
) -> Output | None:
    """None if it writes several units, or a bilingual dictionary lacks it."""
    text = wording.notes.get(units.OUTPUT, "")
    if (rewriting := units_in(text))[1:]:
        return None
    given = units.parse_output(without_copies(rewriting[0][1]) if rewriting else text)
    if translations is not None:
        lemma = given.lemma or wording.row.cited or " ".join(word.text for word in wording.words)
        found = translations.outputs(lemma, bool(head and head.classes == VERBS), wording.has_gap)
        if not found:
            return None
        given = found[0]
    is_inflected = not units.has_pos(given.tags) or pos_of(given.tags[:1]) in VERBS | NOUNS
    return Output(head if is_inflected else None, given)


def fixed_tags(wording: Wording, given: Analysis, is_apertium: bool) -> tuple[str, ...]:
    """Of an entry that does not inflect."""
    if units.has_pos(given.tags):
        return given.tags
    row = wording.row
    return (*units.fixed_tags(row.pos, row.tags, row.kind, is_apertium), *given.tags)
