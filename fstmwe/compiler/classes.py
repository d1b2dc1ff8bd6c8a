"""Token classes: the sets of (POS, word) patterns that POS fields and gaps stand for."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fstmwe.artifact import labels
from fstmwe.artifact.gaps import NOUN_PHRASES, Automaton, GapFacts, exactly, repeating, word_class
from fstmwe.artifact.labels import PhraseClass, Spelling
from fstmwe.lexicon.entries import ANY, Component, Context, Gap, Restriction
from fstmwe.lexicon.pos_map import AS_WRITTEN, UNTAGGED, PosMap
from fstmwe.text.conventions import Conventions
from fstmwe.text.patterns import MAX_PLACES, NOUN_PHRASE, Atom

# In UD, the USAS core tags, CLAWS and Penn, since it is the corpus's tags that are chunked.
_PHRASE_TAGS = {
    PhraseClass.DETERMINER: "DET art AT AT1 APPGE DA* DB* DD* DT PDT PRP$ A-PRO",
    PhraseClass.ADJECTIVE: "ADJ JJ* A A-NUM",
    PhraseClass.ADVERB: "ADV RB* RG* RR*",
    PhraseClass.NOUN: "NOUN PROPN NUM pnoun NN* NP* MC* CD S",
    PhraseClass.PRONOUN: "PRON PP* PRP PN PN1 S-PRO",
    PhraseClass.VERB: "VERB VVG VVN VBG VBN",
}


class Member(NamedTuple):
    pos: str
    word: str = ANY


class TokenClass(NamedTuple):
    name: str
    members: frozenset[Member]
    #: The POS patterns that count as the lexicon's own, compared with regard to case.
    as_written: frozenset[str] = frozenset()
    #: For a schema's component, which has no members.
    spelling: Spelling | None = None
    restriction: Restriction | None = None
    #: As a gap's. With it, the class has every token but its members.
    most: int = 0
    #: A gap that holds patterns has a class of its own, by which they are found.
    gap: Gap | None = None


class TokenClasses:
    """Numbers the classes in the order in which they are first needed."""

    def __init__(
        self, pos_maps: Iterable[PosMap], conventions: Conventions, taken: int = 0
    ) -> None:
        """`taken` are the numbers that another grammar's classes keep."""
        first = list(_phrase_classes(pos_maps, conventions))
        first += (TokenClass(f"earlier-{at}", frozenset()) for at in range(len(first), taken))
        self._numbers = {each: number for number, each in enumerate(first)}
        self._labels: dict[tuple[str | Gap, bool, PosMap], int] = {}
        self._patterns = conventions.patterns
        self._automata = {NOUN_PHRASES: self._repeating([NOUN_PHRASE])}

    def __iter__(self) -> Iterator[TokenClass]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def pos_label(self, pos: str, spelled: bool, pos_map: PosMap) -> int:
        key = (pos, spelled, pos_map)
        if key not in self._labels:
            self._labels[key] = labels.CLASS + self._number(_pos_class(*key))
        return self._labels[key]

    def component_label(self, component: Component) -> int:
        name = component.spelling.name.lower()
        own = TokenClass(name, frozenset(), frozenset(), component.spelling, component.restriction)
        return labels.CLASS + self._number(own)

    def gap_label(self, gap: Gap, pos_map: PosMap) -> int:
        key = (gap, False, pos_map)
        if key not in self._labels:
            self._labels[key] = self._new_gap_label(gap, pos_map)
        return self._labels[key]

    def _new_gap_label(self, gap: Gap, pos_map: PosMap) -> int:
        names = [] if gap.most else sorted(gap.items & self._patterns.keys())
        own = _gap_class(gap._replace(items=gap.items.difference(names)), pos_map)
        if not (names or gap.pattern):
            return (labels.GAP_WITH_PHRASES if gap.noun_phrases else labels.GAP) + self._number(own)
        number = self._number(own._replace(name="/".join(sorted(gap.items)), gap=gap))
        if gap.pattern is None:
            self._automata[number] = self._repeating(names + [NOUN_PHRASE] * gap.noun_phrases)
        else:
            self._automata[number] = exactly(gap.pattern, self._atom_class)
        return labels.GAP_WITH_PHRASES + number

    def _repeating(self, names: list[str]) -> Automaton:
        return repeating([(name, self._patterns[name]) for name in names], self._atom_class)

    def _atom_class(self, atom: Atom) -> int:
        if isinstance(atom, str):
            return word_class(atom)
        members = frozenset(Member(pos, word) for word, pos in atom)
        return self._number(TokenClass("_".join(min(atom)), members))

    def context_label(self, context: Context, pos_map: PosMap) -> int:
        return self.gap_label(Gap(context.items), pos_map) - labels.GAP + labels.CLASS

    def gap_facts(self, earlier: GapFacts, clause_marks: Context | None) -> GapFacts:
        """With those of the classes that were taken."""
        widths = [(number, each.most) for number, each in enumerate(self) if each.most]
        exact = [(n, MAX_PLACES) for n, each in enumerate(self) if each.gap and each.gap.pattern]
        marks = earlier.clause_marks
        if clause_marks is not None:
            marks = self.context_label(clause_marks, AS_WRITTEN) - labels.CLASS
        return GapFacts(
            earlier.complements + [each for each, _ in widths],
            earlier.widths + widths + exact,
            marks,
            list((dict(earlier.automata) | self._automata).items()),
        )

    def _number(self, token_class: TokenClass) -> int:
        return self._numbers.setdefault(token_class, len(self._numbers))


def _mapped(pattern: str, spelled: bool, pos_map: PosMap) -> set[Member]:
    return {Member(pattern)} | {
        Member(tag, word)
        for rule in pos_map.rules_for(pattern)
        if spelled or not rule.spelled_only
        for tag in rule.corpus_tags
        for word in rule.words or (ANY,)
    }


def _pos_class(pos: str, spelled: bool, pos_map: PosMap) -> TokenClass:
    members = {member for member in _mapped(pos, spelled, pos_map) if member.pos != UNTAGGED}
    if spelled:
        members.add(Member(UNTAGGED))
    translations = {
        tag
        for rule in pos_map.rules_for(pos)
        if pos_map.translates and not rule.spelled_only and not rule.words
        for tag in rule.corpus_tags
    }
    return TokenClass(pos, frozenset(members), frozenset(translations or {pos}))


def _gap_class(gap: Gap, pos_map: PosMap) -> TokenClass:
    members = {Member(ANY, item) for item in gap.items}
    members.update(*(_mapped(item, False, pos_map) for item in gap.items))
    return TokenClass(
        "not-" * bool(gap.most) + "/".join(sorted(gap.items)), frozenset(members), most=gap.most
    )


def _phrase_classes(pos_maps: Iterable[PosMap], conventions: Conventions) -> Iterator[TokenClass]:
    members: dict[PhraseClass, set[Member]] = {each: set() for each in PhraseClass}
    for phrase_class, tags in _PHRASE_TAGS.items():
        members[phrase_class].update(map(Member, tags.split()))
    members[PhraseClass.DETERMINER].update(Member("PRON", word) for word in conventions.possessives)
    members[PhraseClass.JOINER].update([Member(ANY, "-"), *map(Member, ["GE", "POS", "gen"])])
    members[PhraseClass.JOINER].update(
        Member(pos, word) for pos in ("PART", UNTAGGED) for word in conventions.genitive_markers
    )
    closed = {"DET": PhraseClass.DETERMINER, "PRON": PhraseClass.PRONOUN}
    for rule in (rule for pos_map in pos_maps for rule in pos_map.rules):
        if UNTAGGED in rule.corpus_tags:
            words = {Member(UNTAGGED, word) for word in rule.words}
            members[PhraseClass.FUNCTION_WORD] |= words
            members[closed.get(rule.tag, PhraseClass.FUNCTION_WORD)] |= words
    return (TokenClass(each.name.lower(), frozenset(members[each])) for each in PhraseClass)
