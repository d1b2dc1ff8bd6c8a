"""A list of each PARSEME corpus's own verbal MWEs on its bare words, beside a plain script."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from pathlib import Path
from statistics import mean

import simplemma

import fstmwe
from benchmarks.timing import Row, data
from fstmwe.learn.annotations import Annotated, Indices, read_annotated

CODES = ("de", "en", "es", "fa", "fr")
#: The script gets the best of these for each language.
GAPS = (0, 1, 2, 3, 4, 5)

Found = set[tuple[int, Indices]]


def rows(folder: Path) -> Iterator[Row]:
    scores = []
    for code in CODES:
        corpus = list(read_annotated(data(f"parseme/{code}.cupt")))
        entries, gold = citation_forms(corpus, code)
        (folder / "list.txt").write_text("\n".join(entries), encoding="utf-8")
        ours = f1(found_by(fstmwe.compile(folder / "list.txt", language=code), corpus), gold)
        theirs, gap = max(
            (f1(found_by_script(entries, corpus, code, gap), gold), gap) for gap in GAPS
        )
        scores.append((ours, theirs))
        yield Row(
            f"{code}, {len(entries):,} entries", f"{ours:.1%}", f"{theirs:.1%}, gaps of {gap}"
        )
    yield Row("mean", *(f"{mean(each):.1%}" for each in zip(*scores, strict=True)))


def citation_forms(corpus: list[Annotated], code: str) -> tuple[dict[str, list[list[str]]], Found]:
    """Each entry with the ways in which its words may be divided; and the MWEs to be found.

    An entry is its verb's lemma, and its other words in their commonest forms and order.
    """
    wordings: dict[tuple[str, ...], Counter] = defaultdict(Counter)
    gold = set()
    for number, annotated in enumerate(corpus):
        for indices, category in annotated.mwes.items():
            tokens = [annotated.sentence.tokens[at] for at in indices]
            verbs = [each for each in tokens if each.pos in ("VERB", "AUX")]
            if len(verbs) == 1 and (tokens[1:] or category.startswith("VPC")):
                words = [
                    each.lemma
                    if each is verbs[0]
                    else each.form
                    if code == "de" and each.pos == "NOUN"
                    else each.form.lower()
                    for each in tokens
                ]
                is_separable = code == "de" and category.startswith("VPC") and len(words) == 2
                wordings[annotated.entry(indices)][tuple(words), is_separable] += 1
                gold |= {(number, indices)} if tokens[1:] else set()
    entries: dict[str, list[list[str]]] = defaultdict(list)
    for counts in wordings.values():
        words, is_separable = counts.most_common(1)[0][0]
        entries["".join(words[::-1]) if is_separable else " ".join(words)].append(list(words))
    return entries, gold


def found_by(grammar: fstmwe.Grammar, corpus: list[Annotated]) -> Found:
    return {
        (number, mwe.tokens)
        for number, each in enumerate(corpus)
        for mwe in grammar.analyze_tokens([token.form for token in each.sentence.tokens]).mwes
        if mwe.tokens[1:]
    }


def found_by_script(entries: dict, corpus: list[Annotated], code: str, gap: int) -> Found:
    """An entry's lemmas in any order with small gaps. Longer and then closer matches come first.

    It is told where a German particle divides from its verb.
    """

    def keys(word: str) -> set[str]:
        return {word.lower(), simplemma.lemmatize(word, code).lower()}

    wanted = [list(map(keys, words)) for ways in entries.values() for words in ways if words[1:]]
    found = set()
    for number, annotated in enumerate(corpus):
        places = defaultdict(set)
        for at, token in enumerate(annotated.sentence.tokens):
            for key in keys(token.form):
                places[key].add(at)
        matches, taken = set(), set()
        for words in (each for each in wanted if all(places.keys() & word for word in each)):
            options = [{at for key in word for at in places.get(key, ())} for word in words]
            for choice in map(sorted, product(*options)):
                if all(0 < b - a <= gap + 1 for a, b in pairwise(choice)):
                    matches.add(tuple(choice))
        for match in sorted(matches, key=lambda each: (-len(each), each[-1] - each[0], each)):
            if taken.isdisjoint(match):
                taken.update(match)
                found.add((number, match))
    return found


def f1(found: Found, gold: Found) -> float:
    return 2 * len(found & gold) / (len(found) + len(gold))
