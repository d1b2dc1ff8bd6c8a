"""What is stored of gaps beside their token classes: their limits, and their patterns."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from fstmwe.artifact.container import Container
from fstmwe.artifact.conventions import read_conventions
from fstmwe.artifact.labels import PhraseClass
from fstmwe.text.patterns import NOUN_PHRASE, Atom, Pattern

#: In place of a token class: a gap whose class has no automaton takes noun phrases.
NOUN_PHRASES = -1
#: In a stored move: a word with no POS that is not a known function word.
UNKNOWN_WORD = -1


class Automaton(NamedTuple):
    """Over token classes. A gap may end in state 0, and there it also takes its own class."""

    starts: list[int]
    moves: list[tuple[int, int, int]]
    #: Whether the input's own noun phrases count in its place.
    takes_chunks: bool


class GapFacts(NamedTuple):
    #: The classes that have every token but their listed members.
    complements: list[int]
    #: For some classes: the most tokens that a gap of theirs holds.
    widths: list[tuple[int, int]]
    #: The class of the tokens that no free-order entry reaches across, or -1.
    clause_marks: int
    #: Each with its gap's class.
    automata: list[tuple[int, Automaton]]


NO_FACTS = GapFacts([], [], -1, [])


def word_class(name: Atom) -> int:
    """Of one of the patterns' `WORD_CLASSES`."""
    return PhraseClass.__members__.get(str(name).upper(), UNKNOWN_WORD)


def exactly(pattern: Pattern, class_of: Callable[[Atom], int]) -> Automaton:
    moves = [(origin, class_of(atom), target) for origin, atom, target in pattern.moves]
    return Automaton([1, *[0] * pattern.may_be_empty], moves, False)


def repeating(named: Iterable[tuple[str, Pattern]], class_of: Callable[[Atom], int]) -> Automaton:
    """Any number of these, in any order."""
    moves, takes_chunks = list[tuple[int, int, int]](), False
    for name, pattern in named:
        taken = max((max(origin, target) for origin, _, target in moves), default=0)
        takes_chunks |= name == NOUN_PHRASE
        for origin, wanted, target in exactly(pattern, class_of).moves:
            moves.append((taken + origin if origin > 1 else 0, wanted, target and taken + target))
    return Automaton([0], moves, takes_chunks)


def read_gap_facts(container: Container, class_count: int) -> GapFacts:
    if not container.has("gaps"):
        return NO_FACTS

    def token_class(number: int) -> int:
        return range(-1, class_count).index(number) - 1

    def automaton(starts: list[int], moves: list[list[int]], takes_chunks: bool) -> Automaton:
        checked = [(int(origin), token_class(wanted), int(end)) for origin, wanted, end in moves]
        return Automaton(list(map(int, starts)), checked, bool(takes_chunks))

    try:
        complements, widths, marks, automata = container.fact("gaps", list)
        classes, some = range(class_count), range(10_000)
        return GapFacts(
            list(map(classes.index, complements)),
            [(classes.index(number), some.index(width)) for number, width in widths],
            token_class(marks),
            [(token_class(number), automaton(*each)) for number, each in automata],
        )
    except (TypeError, ValueError, OverflowError):
        raise container.corrupt("its gaps cannot be read") from None


def automata_of(container: Container, facts: GapFacts) -> dict[int, Automaton]:
    """By their gaps' classes. Before version 4, only the conventions had a noun phrase."""
    if NOUN_PHRASES in (automata := dict(facts.automata)):
        return automata
    named = [(NOUN_PHRASE, read_conventions(container).patterns[NOUN_PHRASE])]
    return automata | {NOUN_PHRASES: repeating(named, word_class)}
