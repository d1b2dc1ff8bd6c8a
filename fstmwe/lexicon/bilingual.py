"""The multiwords that an Apertium bilingual dictionary can translate."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from fstmwe.blocks.units import OUTPUT, parse_output
from fstmwe.errors import FstmweError
from fstmwe.lexicon.entries import ANY, Element, Entry, Gap, Notation
from fstmwe.lexicon.xerox.analyzers import lttoolbox_bytes
from fstmwe.lexicon.xerox.lttoolbox_files import read_lttoolbox
from fstmwe.lexicon.xerox.tree import Network

_SEPARABLE = "sep"
_OBJECT = Gap(frozenset(["Elliptic"]), noun_phrases=True)
# A preposition after a verb is too often its own, as in "go on a trip".
_NO_PREPOSITIONS = ("<adv>*", "<adj>*", "<n>*", "<vb*", "<prn>*")
# So many arcs between two states are a regular expression's, such as for a number.
_CLASS_OF_CHARACTERS = 8
_MOST_STEPS = 20_000_000


def read_bilingual(path: str) -> list[str]:
    """Their left sides, as in `turn# off<vblex><sep>`."""
    sections = read_lttoolbox(lttoolbox_bytes(path), path).sections
    found = {text for _, network in sections for text in _left_sides(network, path)}
    if not (multiwords := sorted(e for e in found if " " in e and parse_output(e).tags)):
        message = "it has no multiword with tags on its left side; is it a bilingual dictionary?"
        raise FstmweError(message, path)
    return multiwords


def _left_sides(network: Network, path: str) -> Iterator[str]:
    arcs = {(source, target, left) for source, target, left, *_ in network.arcs}
    parallel = Counter(arc[:2] for arc in arcs)
    leaving = defaultdict(list)
    for source, target, left in arcs:
        if parallel[source, target] < _CLASS_OF_CHARACTERS:
            leaving[source].append((target, left))
    pending: list[tuple[tuple[int, ...], str]] = [((network.start,), "")]
    for _ in range(_MOST_STEPS):
        if not pending:
            return
        states, text = pending.pop()
        if states[-1] in network.finals:
            yield text
        pending += (((*states, a), text + b) for a, b in leaving[states[-1]] if a not in states)
    raise FstmweError(f"its entries have over {_MOST_STEPS:,} letters in all", path)


def bilingual_entries(multiwords: Sequence[str], path: str) -> Iterator[Entry]:
    """Its verbs. One that is tagged as separable may hold its object."""
    for number, text in enumerate(multiwords):
        lemma, tags = parse_output(text)
        opening, is_group, rest = lemma.partition("#")
        if not (is_group and rest.split()) or len(opening.split()) != 1 or ANY in lemma:
            continue
        *middle, last = map(Element, rest.split())
        gap = [_OBJECT] * (_SEPARABLE in tags)
        for pos in [ANY] if gap or middle else _NO_PREPOSITIONS:
            parts: tuple[Element | Gap, ...]
            parts = (Element(opening, f"<{tags[0]}>*"), *gap, *middle, last._replace(pos=pos))
            entry = Entry(Notation.TEMPLATE, text, parts, tags[:1], path, 0, interpreted=True)
            entry.notes, entry.number_in_source = ((OUTPUT, text),), number
            yield entry
