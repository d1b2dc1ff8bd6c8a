"""Translation equivalents from different books of two Bibles, tested on books in neither."""

import logging
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from pathlib import Path
from statistics import mean

import fstmwe
from benchmarks import bibles, timing
from benchmarks.timing import Row, best, data, run
from fstmwe.semantics import Index
from fstmwe.semantics.indexing import WINDOW
from fstmwe.semantics.units import units

TOP = 300
PROBLEMS = 2000
# Two words are linked only if they share so many verses, with so high a Dice coefficient.
MIN_SHARED_VERSES = 3
MIN_DICE = 0.2

SMALL_CORPUS = ("--min-frequency", 1, "--min-word-frequency", 4)
METHODS = {
    "frequency ranking": {"rank": "frequency"},
    "similarity ranking": {},
    "similarity and the semantic filter": {"semantic_filter": True},
}

Pair = tuple[str, str]
#: A verse's content words, each with its place among the verse's units.
Verse = list[tuple[int, str]]


def rows(folder: Path) -> Iterator[Row]:
    logging.getLogger("fstmwe").setLevel(logging.ERROR)
    texts = {language: bibles.bible(language) for language in ("en", "es")}
    books = [book for book in texts["es"] if book in texts["en"]]
    held_out = books[4::5]
    indexed = [book for book in books if book not in held_out]
    places = [(b, verse) for b in held_out for verse in texts["es"][b] if verse in texts["en"][b]]
    arguments, tests = ["--dictionary", bibles.write_dictionary(folder / "en-es.tsv")], []
    for side, language, own in [("source", "en", indexed[::2]), ("target", "es", indexed[1::2])]:
        text, path = texts[language], folder / f"usas-{language}.fst"
        grammar = fstmwe.compile(
            [data(f"usas/mwe-{language}.tsv"), data(f"usas/semantic_lexicon_{language}.tsv")]
        )
        grammar.save(path)
        verses = (verse for book in own for verse in text[book].values())
        corpus = bibles.write_conllu(folder / f"{language}.conllu", verses, language)
        arguments += [f"--{side}", corpus, f"--{side}-grammar", path]
        verses = (text[book][verse] for book, verse in places)
        test = bibles.write_conllu(folder / f"{language}-test.conllu", verses, language)
        tests.append(list(map(_content_words, grammar.analyze(fstmwe.read(test)))))
        tokens = sum(len(sentence.tokens) for sentence in fstmwe.read(corpus))
        yield Row(f"{side} corpus", f"{len(own)} books, {tokens:,} tokens")

    path = folder / "en-es"
    indexing = timing.fstmwe("equivalents", "index", *arguments, "-o", path)
    # No memory is reported, since a child's peak would count the texts that this process holds.
    yield Row("index", f"{run([*indexing, *SMALL_CORPUS]).seconds:.0f} s")
    for phrase in ("great joy", "the king gathered all the people of the city"):
        command = timing.fstmwe("equivalents", "query", path, phrase)
        yield Row(f'query "{phrase}", start to exit', f"{best(command)[0].seconds:.2f} s")

    derived = problems(*tests)
    sample = random.Random(0).sample(derived, PROBLEMS)
    yield Row(
        "problems",
        f"{len(sample):,} of {len(derived):,}, in {len(places):,} verses of {len(held_out)} books",
    )
    yield from scores(Index(path), sample)
    yield from word_scores(Index(path), sample)
    run(indexing)
    index = Index(path)
    found = [_rank(_suggested(index, query, {}), gold) for query, gold in sample]
    yield Row("similarity ranking, at the default minimum frequency", _summary(found))


def _content_words(sentence: fstmwe.Sentence) -> Verse:
    placed = enumerate(units(sentence))
    return [(place, unit.name) for place, unit in placed if unit.is_content is not False]


def problems(english: list[Verse], spanish: list[Verse]) -> list[tuple[Pair, Pair]]:
    """Pairs of linked words that are near each other on both sides. No dictionary is used."""
    sources, targets = ([{word for _, word in v} for v in side] for side in (english, spanish))
    source_counts, target_counts = (Counter(w for v in s for w in v) for s in (sources, targets))
    shared = Counter(pair for both in zip(sources, targets, strict=True) for pair in product(*both))
    dice = {
        (word, other): 2 * count / (source_counts[word] + target_counts[other])
        for (word, other), count in shared.items()
        if count >= MIN_SHARED_VERSES
    }
    found = set()
    for verses in zip(english, spanish, strict=True):
        for (a, x), (b, y) in combinations(sorted(_links(*verses, dice)), 2):
            if (
                b[0] - a[0] <= WINDOW
                and abs(y[0] - x[0]) <= WINDOW
                and a[1] != b[1]
                and x[1] != y[1]
            ):
                found.add(tuple(zip(*sorted([(a[1], x[1]), (b[1], y[1])]), strict=True)))
    return sorted(found)


def _links(source: Verse, target: Verse, dice: dict[Pair, float]) -> Iterator[tuple]:
    """Competitive linking: the likeliest link first, and each word once."""
    candidates = [(-dice.get((a[1], x[1]), 0), a, x) for a, x in product(source, target)]
    sources, targets = set(), set()
    for weight, a, x in sorted(candidates):
        if -weight >= MIN_DICE and a not in sources and x not in targets:
            sources.add(a)
            targets.add(x)
            yield a, x


def scores(index: Index, sample: list[tuple[Pair, Pair]]) -> Iterator[Row]:
    ranks = {
        method: [_rank(_suggested(index, query, options), gold) for query, gold in sample]
        for method, options in METHODS.items()
    }
    literal = [_rank(_literal(index, query), gold) for query, gold in sample]
    attested = [_rank(_attested(index, query), gold) for query, gold in sample]
    yield Row("dictionary alone, attested pairs", _summary(attested))
    yield Row("dictionary alone, attested or not", _summary(literal))
    for method, found in ranks.items():
        yield Row(method, _summary(found))
        indirect = [rank for rank, known in zip(found, literal, strict=True) if not known]
        yield Row(f"{method}, the {len(indirect):,} not in the dictionary", _summary(indirect))
    kept = [_rank(_suggested(index, query, {"keep_literal": True}), gold) for query, gold in sample]
    yield Row("similarity, keeping literal translations", _summary(kept))
    reachable = mean(index.pair_frequency(*gold) > 0 for _, gold in sample)
    yield Row("solutions that are attested at all", f"{reachable:.1%}")


def word_scores(index: Index, sample: list[tuple[Pair, Pair]]) -> Iterator[Row]:
    links = sorted({link for problem in sample for link in zip(*problem, strict=True)})
    literal = [_rank(_literal(index, [word]), [gold]) for word, gold in links]
    yield Row(f"{len(links):,} single words, dictionary alone", _summary(literal))
    for method, options in METHODS.items():
        found = [_rank(_suggested(index, [word], options), [gold]) for word, gold in links]
        yield Row(f"single words, {method}", _summary(found))


def _summary(ranks: list[int | None]) -> str:
    hits = list(filter(None, ranks))
    return f"recall {len(hits) / len(ranks):.1%}, mean rank {mean(hits):.1f}"


def _attested(index: Index, query: Sequence[str]) -> list[tuple[str, ...]]:
    return [pair for pair in _literal(index, query) if index.pair_frequency(*pair)]


def _literal(index: Index, query: Sequence[str]) -> list[tuple[str, ...]]:
    """Every combination of translations, whether or not it is an attested pair."""
    try:
        return sorted(product(*map(index.translations, query)))
    except fstmwe.FstmweError:
        return []


def _suggested(index: Index, query: Sequence[str], options: dict) -> list[tuple[str, ...]]:
    try:
        return [each.words for each in index.query(query, limit=TOP, examples=0, **options)]
    except fstmwe.FstmweError:  # an unknown word is a miss
        return []


def _rank(suggestions: list[tuple[str, ...]], gold: Sequence[str]) -> int | None:
    ranked = enumerate(suggestions[:TOP], 1)
    return next((rank for rank, words in ranked if set(words) == set(gold)), None)
