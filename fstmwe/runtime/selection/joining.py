"""Works out what a match is as one unit: its head, its lemma and its tags."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple

from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks import units
from fstmwe.blocks.heads import NOUNS, VERBS, Head, Possible, head_of, pos_of
from fstmwe.blocks.joined import joined_words
from fstmwe.blocks.rewriting import rewritten, units_in
from fstmwe.blocks.tags import group_head, is_of_one_word, universal
from fstmwe.blocks.units import Tags, Translations
from fstmwe.blocks.values import Analysis, Details, Reading, Unit, Word, feature_tags
from fstmwe.text.spelling import caseless


class Member(NamedTuple):
    """A word of a match, in the order of its entry."""

    word: Word
    #: Its token's number among the MWE's, and that token's own FEATS.
    token: int
    feats: str | None


@lru_cache(4096)
def _own_readings(word: Word, spelled: str) -> tuple[list[Reading], Possible]:
    """Less any clitics. Where a tagger has given it a POS, those that agree."""
    own = [joined_words(each)[0] for each in word.readings]
    agreeing = [each for each in own if _is_alike(each.pos, word.pos)] if word.given else own
    own = agreeing or own or [Reading(word.lemma, word.pos)] * bool(word.pos)
    lemmas = [each for each in own if not spelled or caseless(each.lemma or "") == spelled]
    as_form = frozenset([universal(each.pos) or "X" for each in own])
    as_lemma = frozenset([universal(each.pos) or "X" for each in lemmas])
    return own, Possible(as_form, as_lemma, bool(spelled) and caseless(word.form) != spelled)


def _is_alike(one: str | None, other: str | None) -> bool:
    names = {universal(one), universal(other)}
    return len(names) == 1 or names <= VERBS or names <= NOUNS


class Joining:
    """Gives one match's unit when it is called. That costs much, and few programs ask for it."""

    __slots__ = ("_given", "_unit")

    def __init__(self, *given: Any) -> None:
        """With the arguments of `_Match`."""
        self._given = given
        self._unit: Unit | None = None

    def __call__(self) -> Unit:
        if self._unit is None:
            self._unit = _Match(*self._given).unit()
        return self._unit

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy has the unit alone, and nothing of the grammar."""
        return partial, (Unit, *self())


class _Match:
    """What a unit is worked out from. It is several times the unit's size, and is not kept."""

    def __init__(
        self,
        row: Row,
        details: Details,
        members: Sequence[Member],
        translations: Translations | None,
        is_split: bool,
    ) -> None:
        self._row, self._details, self._members = row, details, members
        self._translations, self._is_split = translations, is_split
        self._notes = details.notes or {}
        spelled = row.words.split("\t") * (not row.traits & Trait.QUANTITY)
        self._spelled = [*map(caseless, spelled), *[""] * len(members)][: len(members)]
        own = list(map(_own_readings, [each.word for each in members], self._spelled))
        self._readings, self._possible = [each[0] for each in own], [each[1] for each in own]

    def unit(self) -> Unit:
        if rewriting := units_in(self._notes.get(units.OUTPUT, "")):
            return self._rewritten(rewriting)
        head, readings, own = self._own_analyses()
        token = -1 if head is None else self._members[head.place].token
        if self._translations is None and units.OUTPUT not in self._notes:
            return Unit(token, readings, tuple(own))
        outputs = [units.parse_output(self._notes.get(units.OUTPUT, ""))]
        if self._translations is not None:
            lemma, is_verb = outputs[0].lemma or own[0].lemma, bool(head and head.classes == VERBS)
            outputs = self._translations.outputs(lemma, is_verb, self._is_split)
            own = [each for each in own if head is None or each.tags[0].islower()]  # not guessed
        analyses = (_first_fit(each, outputs, head) for each in own)
        return Unit(token, readings, tuple(dict.fromkeys(filter(None, analyses))))

    def _own_analyses(self) -> tuple[Head | None, tuple[Tags, ...], list[Analysis]]:
        row, details = self._row, self._details
        if details.readings:
            return self._of_morphology(details.readings)
        named = row.head if row.head >= 0 else self._place_of(self._notes.get(units.HEAD, ""))
        head = head_of(self._possible, pos_of(row.all_tags), named)
        if head is None or not (fitting := self._fitting(head)):
            return None, (), [Analysis(" ".join(self._cited()), self._fixed_tags())]
        features = feature_tags(self._members[head.place].feats)
        readings = [(fitting[0].pos or "", *features)] if features else list(map(_tags, fitting))
        if row.head >= 0 and details.inflections:  # a schema's restrictions have chosen among them
            readings = [(fitting[0].pos or "", *each) for each in details.inflections]
        readings = list(dict.fromkeys(readings))
        if details.value is not None:
            return head, tuple(readings), [Analysis(details.value, (row.tags, *readings[0][1:]))]
        lemma = self._lemma(head, fitting[0])
        return head, tuple(readings), [Analysis(lemma, each) for each in readings]

    def _of_morphology(
        self, whole: Sequence[Reading]
    ) -> tuple[Head, tuple[Tags, ...], list[Analysis]]:
        words, is_verb = (whole[0].lemma or "").split(" "), universal(whole[0].pos) in VERBS
        place = max(len(group_head(whole[0])) - 1, 0) if is_verb else len(words) - 1
        head = Head(min(place, len(self._members) - 1), VERBS if is_verb else NOUNS)
        given = self._fitting(head) or self._readings[head.place]
        agreeing = [each for each in whole if any({*e.tags} <= {*each.tags} for e in given)]
        # A stream's own analyzer may have other tags than the grammar's.
        is_foreign = not {each.pos for each in whole} & {each.pos for each in given}
        own = agreeing or (self._fitting(head) if is_foreign else ()) or whole
        readings = tuple(dict.fromkeys(map(_tags, own)))
        return head, readings, [Analysis(units.group_lemma(words, place), e) for e in readings]

    def _fitting(self, head: Head) -> list[Reading]:
        """ "found" as a form of "find" is not the verb "found"."""
        own = self._readings[head.place]
        own = [each for each in own if universal(each.pos) in head.classes or not head.classes]
        return [e for e in own if caseless(e.lemma or "") == self._spelled[head.place]] or own

    def _place_of(self, word: str) -> int:
        return (
            self._spelled.index(caseless(word)) if word and caseless(word) in self._spelled else -1
        )

    def _cited(self) -> list[str]:
        return (self._row.cited or self._details.lemma).split(" ")

    def _lemma(self, head: Head, reading: Reading) -> str:
        """A separable verb is one word that ends in its head."""
        words, form = self._cited(), self._members[head.place].word.form
        lemma = reading.lemma or self._spelled[head.place] or form
        own = {caseless(lemma), caseless(form), self._spelled[head.place]} - {""}
        places = [at for at, word in enumerate(words) if caseless(word) in own]
        if not places:
            places = [at for at, word in enumerate(words) if caseless(word).endswith(tuple(own))]
            return units.group_lemma(words, places[-1] if places else -1)
        place = head.place if head.place in places else places[0]
        if caseless(words[place]) != caseless(lemma):
            words[place] = lemma
        return units.group_lemma(words, place)

    def _fixed_tags(self) -> Tags:
        """With none of its own, those of its last word."""
        row, last = self._row, self._readings[-1][:1]
        is_apertium = any((each.pos or "").islower() for every in self._readings for each in every)
        own = units.fixed_tags(row.pos, row.tags, row.kind, is_apertium)
        return own or (_tags(last[0]) if last else ())

    def _rewritten(self, rewriting: list[tuple[int, str]]) -> Unit:
        words = [self._fitting(Head(at, frozenset())) for at in range(len(self._members))]
        found = [(at, list(rewritten(text, words))) for at, text in rewriting if at < len(words)]
        if len(found) < len(rewriting) or not all(analyses for _, analyses in found):
            return Unit(-1, (), ())
        (place, analyses), *others = [(self._members[at].token, own) for at, own in found]
        readings = tuple(dict.fromkeys(each.tags for each in analyses))
        further = tuple((token, own[0]) for token, own in others)
        return Unit(place, readings, tuple(dict.fromkeys(analyses)), further)


def _tags(reading: Reading) -> Tags:
    others = (tag for tag in reading.tags if tag != reading.pos and not is_of_one_word(tag))
    return (reading.pos or "", *others)


def _first_fit(own: Analysis, outputs: list[Analysis], head: Head | None) -> Analysis | None:
    """An output of another class than the head's takes none of its inflection."""
    for output in outputs:
        if units.has_pos(output.tags) and not (head and _is_alike(output.tags[0], own.tags[0])):
            return Analysis(output.lemma or own.lemma, output.tags)
        if joined := units.with_output(own, output):
            return joined
    return None
