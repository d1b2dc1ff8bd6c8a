"""An `.lsx` file's entries as ours: words, gaps that hold its paradigms, and an output."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, islice, product

from fstmwe.blocks.rewriting import copy_text, unit_text
from fstmwe.blocks.units import OUTPUT
from fstmwe.lexicon.entries import (
    ANY,
    Context,
    Element,
    Entry,
    Gap,
    MalformedError,
    Notation,
    Part,
    check_characters,
)
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.separable.document import ANY_LETTERS, ANY_TAGS, Rule, read_document
from fstmwe.lexicon.separable.units import Item, Paradigms, Unit, is_tag
from fstmwe.text.patterns import Atom, PatternError, pattern_of

_MOST_CONTEXTS = 200


def read_separable(path: str, report: Report) -> Iterator[Entry]:
    document = read_document(path)
    paradigms = Paradigms(document.paradigms)
    for number, rule in enumerate(document.rules):
        try:
            sides = list(paradigms.sides(rule))
            entries = [e for each in sides for e in _entries(*each, paradigms, rule, path)]
        except (MalformedError, PatternError, RecursionError) as reason:
            cause = "its paradigms nest too deep" if isinstance(reason, RecursionError) else reason
            report.skip(rule.name or "the entry", str(cause), path, rule.line)
            continue
        for entry in entries:
            entry.number_in_source = number
            yield entry


def _entries(
    left: list[Item], right: list[Item], paradigms: Paradigms, rule: Rule, path: str
) -> Iterator[Entry]:
    def is_passed_on(item: Item) -> bool:
        return isinstance(item, str) or (item.lemma == ANY and item in left and item in right)

    right = [e for e in right if isinstance(e, str) or e.lemma]  # older files leave a word's tags
    # Each side is runs of its own units, with the same runs of units that are passed on between.
    (read, kept), (written, kept_after) = (_runs(side, is_passed_on) for side in (left, right))
    words, outputs = ([unit for run in runs for unit in run] for runs in (read, written))
    if len(words) < 2 or Counter(e.lemma for e in words) == Counter(e.lemma for e in outputs):
        raise MalformedError("it only reorders or changes words, and joins none")
    if kept != kept_after or any(new and not old for old, new in zip(read, written, strict=True)):
        raise MalformedError("it moves its unit across a word that it passes on")
    if not outputs or not all(word.tags and word.lemma for word in words):
        raise MalformedError("each unit needs a lemma and tags, and one must be written")

    inner: list[Part] = []
    texts: list[str] = []
    for run, new, passed in zip(read, written, [[], *kept], strict=True):
        if passed and inner and run:
            inner.append(Gap(frozenset(), pattern=pattern_of(paradigms.sequence(passed))))
        texts += (unit_text(words.index(run[0]), _output(unit, words)) for unit in new)
        inner += (Element(word.lemma, word.tags) for word in run)
    output, text = " ".join(texts), " ".join(word.lemma for word in words)
    check_characters(output + text)
    before = [()] if read[0] else _contexts(kept[0], paradigms, -1)
    after = [()] if read[-1] else _contexts(kept[-1], paradigms, 1)
    tags = outputs[0].tags[1:].partition(">")[0].strip(ANY).split()
    for opening, closing in product(before, after):
        parts = (*opening, *inner, *closing)
        entry = Entry(Notation.TEMPLATE, rule.name or text, parts, tuple(tags), path, rule.line)
        entry.interpreted, entry.notes = True, ((OUTPUT, output),)
        entry.lemma = "" if ANY in outputs[0].lemma else outputs[0].lemma
        yield entry


def _runs(
    items: list[Item], is_passed_on: Callable[[Item], bool]
) -> tuple[list[list[Unit]], list[list[Item]]]:
    """The first are one more than the second, and those at the edges may be empty."""
    own: list[list[Unit]] = [[]]
    kept: list[list[Item]] = []
    for is_kept, run in groupby(items, is_passed_on):
        if is_kept:
            kept.append(list(run))
            own.append([])
        else:
            own[-1] += (each for each in run if isinstance(each, Unit))
    return own, kept


def _output(unit: Unit, words: Sequence[Unit]) -> str:
    text = ""
    for symbol, place in unit.symbols:
        if symbol not in (ANY_TAGS, ANY_LETTERS):
            text += symbol
            continue
        sources = [at for at, word in enumerate(words) if (symbol, place) in word.symbols]
        if not sources:
            raise MalformedError("a wildcard on its right side has none opposite it")
        word = words[sources[0]]
        glob = word.tags.replace(ANY_TAGS, ANY) if is_tag(symbol) else word.lemma
        if glob.count(ANY) > 1:
            raise MalformedError("it copies from a unit that has two wildcards of one kind")
        text += copy_text(sources[0], is_tag(symbol), glob)
    return text


def _contexts(items: list[Item], paradigms: Paradigms, way: int) -> list[tuple[Context, ...]]:
    """The shortest runs of words that these can be, seen from the MWE. `way` is -1 before it."""
    pattern = pattern_of(paradigms.sequence(items))
    moves = pattern.moves if way > 0 else [(to, atom, at) for at, atom, to in pattern.moves]
    start, end = (1, 0)[::way]
    found: list[tuple[Atom, ...]] = [()] * pattern.may_be_empty
    pending: list[tuple[int, tuple[Atom, ...]]] = [(start, ())]
    for state, atoms in pending:
        if any(atoms[:length] in found for length in range(len(atoms) + 1)):
            continue
        if state == end:
            found.append(atoms)
        pending += ((to, (*atoms, atom)) for at, atom, to in moves if at == state)
        if len(pending) > 100 * _MOST_CONTEXTS:
            break
    choices = ([_choices(atom) for atom in atoms[::way]] for atoms in found)
    contexts = list(islice((e for each in choices for e in product(*each)), _MOST_CONTEXTS + 1))
    if len(contexts) > _MOST_CONTEXTS or len(pending) > 100 * _MOST_CONTEXTS:
        raise MalformedError(
            f"the words that it asks for beside it have over {_MOST_CONTEXTS} forms"
        )
    return contexts


def _choices(atom: Atom) -> list[Context]:
    assert not isinstance(atom, str)
    words = sorted({word for word, _ in atom})
    return [Context(frozenset(pos for own, pos in atom if own == word), word) for word in words]
