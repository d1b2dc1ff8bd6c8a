"""What a morphology gives to another grammar, and to the tokenizer."""

from collections.abc import Mapping, Sequence
from typing import Any

import pynini
from pynini import Fst
from pywrapfst import Arc

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.compiler import algebra, network
from fstmwe.compiler.xerox.morphology import Generator
from fstmwe.compiler.xerox.word_graph import WordGraph
from fstmwe.text.hints import ANY
from fstmwe.text.rules import STOPS
from fstmwe.text.spelling import shared_length

# A pattern such as "any number, a stop, a month" has no end of them.
_MOST_STOPS = 5000


def with_lent(own: Generator | None, lender: Container, is_whole: bool) -> Generator:
    """Adds the lender's morphology: whole, or less the paths that have a space on the surface."""
    words = network.region(network.deserialized(lender), labels.GENERATION)
    if not is_whole:
        surface = algebra.any_run(algebra.used_labels(words)[1] - {labels.EPSILON, labels.BRIDGE})
        words = pynini.compose(words, surface.arcsort("ilabel"))
    lent = Generator(words, lender.fact("morphology", dict))
    return lent if own is None else _united(own, lent)


def with_forms(own: Generator | None, forms: Mapping[str, Sequence[str]]) -> Generator:
    """Adds the forms of these lemmas. A path reads its whole form before it writes the rest."""
    fst, codes = algebra.with_states(2), {(labels.EPSILON, labels.EPSILON): "\0"}
    lines = set()
    for lemma, its_forms in forms.items():
        for form in its_forms:
            shared = shared_length(lemma.lower(), form)
            pairs = [*zip(map(ord, lemma[:shared]), map(ord, form), strict=False)]
            pairs += [(0, ord(each)) for each in form[shared:]]
            pairs += [(ord(each), 0) for each in lemma[shared:]]
            lines.add("".join([codes.setdefault(pair, chr(len(codes))) for pair in pairs]) + "\0")
    steps = [(*pair, algebra.ONE, -1 if any(pair) else 1) for pair in codes]
    WordGraph(fst, steps, 1).add(0, sorted(lines))
    characters = "".join(sorted({chr(label) for pair in codes for label in pair if label}))
    facts: dict[str, Any] = {"characters": characters, "bridge": " "}
    facts |= {name: [] for name in ("symbols", "flags", "lexical_symbols", "surface_symbols")}
    made = Generator(fst.connect(), facts)
    return made if own is None else _united(own, made)


def _united(own: Generator, lent: Generator) -> Generator:
    facts: dict[str, Any] = {"letters": lent.facts.get("letters", "")} | own.facts
    changes = []
    for name, base in (("symbols", labels.SYMBOL), ("flags", labels.FLAG)):
        facts[name] = list(dict.fromkeys([*own.facts[name], *lent.facts[name]]))
        numbers = {text: base + number for number, text in enumerate(facts[name])}
        changes += [(label, numbers[text]) for label, text in enumerate(lent.facts[name], base)]
    for name in ("lexical_symbols", "surface_symbols"):
        moved = (changes[number][1] - labels.SYMBOL for number in lent.facts[name])
        facts[name] = sorted({*own.facts[name], *moved})
    facts["characters"] = "".join(sorted({*own.facts["characters"], *lent.facts["characters"]}))
    both = algebra.union([own.fst, algebra.relabelled(lent.fst, changes)])
    return own._replace(fst=both, facts=facts)


def inner_stops(generator: Fst) -> list[str]:
    """Each word that has a stop before a space, with that space and the letter after it."""
    stops = set(map(ord, STOPS))
    arcs = algebra.arcs_with(generator, {*stops, labels.BRIDGE, labels.IDENTITY})
    # As at run time, a space that any character could stand for is a guesser's, and no bridge.
    guesses = {(state, target) for state, _, label, target in arcs if label == labels.IDENTITY}
    spaces = [each for each in arcs if each[2] == labels.BRIDGE]
    bridged = {state for state, _, _, target in spaces if (state, target) not in guesses}
    stopped = {target for _, _, label, target in arcs if label in stops} if bridged else set()
    silent = algebra.reached(generator, stopped, lambda arc: not 0 < arc.olabel < labels.FLAG)
    if bridged.isdisjoint(silent):
        return []
    used = algebra.used_labels(generator)[1] - {labels.EPSILON}
    surface = algebra.unweighted(pynini.project(generator, "output"))
    for state, place, _, target in spaces:
        if (state, target) in guesses:
            arc = surface.mutable_arcs(state)
            arc.seek(place)
            arc.set_value(Arc(labels.IDENTITY, labels.IDENTITY, algebra.ONE, target))
    surface = algebra.relabelled(surface, [(label, 0) for label in used if label >= labels.FLAG])
    for state in surface.states():  # what follows does not matter
        surface.set_final(state)
    found = pynini.compose(surface, _stop_finder(used, stops)).project("output").rmepsilon()
    if algebra.is_empty(found):
        return []
    paths, texts = pynini.shortestpath(found, nshortest=_MOST_STOPS, unique=True).paths(), []
    while not paths.done():
        letters = [chr(each) if each < labels.BRIDGE else ANY for each in paths.olabels() if each]
        texts.append("".join([*letters[:-2], " ", letters[-1]]))
        paths.next()
    return texts


def _stop_finder(used: set[int], stops: set[int]) -> Fst:
    """It skips whole words, and copies one with a stop, the bridge and a letter. Short ones win."""
    before, skipping, copying, stopped, bridged, done = range(6)
    finder, free, dear = algebra.with_states(6), algebra.weight(0), algebra.weight(1)
    finder.set_start(before).set_final(done)
    for label in used - {labels.BRIDGE}:
        finder.add_arc(bridged, Arc(label, label, free, done))
        for state in (before, skipping):
            finder.add_arc(state, Arc(label, 0, free, skipping))
        for state in (before, copying, stopped):
            finder.add_arc(state, Arc(label, label, dear, stopped if label in stops else copying))
    finder.add_arc(skipping, Arc(labels.BRIDGE, 0, free, before))
    finder.add_arc(stopped, Arc(labels.BRIDGE, labels.BRIDGE, free, bridged))
    return finder.arcsort("ilabel")
