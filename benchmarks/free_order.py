"""Retrieval of WordNet's multiword lemmas, against three plain Python designs."""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import fstmwe
from benchmarks.timing import ROUNDS, WORDNET, Row, data

Search = Callable[[list[str]], list[str]]


def rows(folder: Path) -> Iterator[Row]:
    lines = [
        line for pos in ("noun", "verb", "adj", "adv") for line in (WORDNET / f"index.{pos}").open()
    ]
    entries = sorted(
        {line.split()[0] for line in lines if line[0] != " " and "_" in line.split()[0]}
    )
    corpus = [
        [(t.lemma or t.form).lower() for t in each.tokens]
        for each in fstmwe.read(data("corpora/en_ewt-ud-train.conllu"))
    ]
    counts = Counter(word for sentence in corpus for word in sentence)
    sentences = corpus[:1000]
    (folder / "wordnet.txt").write_text("\n".join(entries))
    (folder / "counts").write_text("".join(f"{word}\t{n}\n" for word, n in counts.items()))
    grammar = fstmwe.compile(folder / "wordnet.txt", order="free", frequencies=folder / "counts")

    peers = {
        "plain trie": _trie(entries, list),
        "frequency-ordered trie": _trie(
            entries, lambda words: sorted(words, key=lambda w: (counts[w], w))
        ),
    }
    first = _seconds(grammar.possible, sentences)
    searches = [grammar.possible, *peers.values()]
    ours, *theirs = map(
        min,
        zip(*([_seconds(s, sentences) for s in searches] for _ in range(4 * ROUNDS)), strict=True),
    )
    naive = _naive(entries)
    for sentence in islice(sentences, 0, None, 50):
        # Ours also has an entry such as "devil's_advocate" as the tokenizer divides it.
        assert all(set(naive(sentence)) == set(peer(sentence)) for peer in peers.values())
        assert set(naive(sentence)) <= set(grammar.possible(sentence))
    times = {
        "naive scan": _seconds(naive, sentences[::20]) * 20,
        **dict(zip(peers, theirs, strict=True)),
    }
    for name, seconds in times.items():
        yield Row(
            "`possible`, WordNet, 1,000 sentences",
            f"{ours * 1000:.1f} ms ({first * 1000:.0f} ms the first time)",
            f"{name}, {seconds * 1000:,.0f} ms",
            f"{seconds / ours:,.1f} times its rate",
        )


def _seconds(search: Search, sentences: list[list[str]]) -> float:
    start = time.perf_counter()
    for sentence in sentences:
        search(sentence)
    return time.perf_counter() - start


def _naive(entries: list[str]) -> Search:
    needs = [(entry, list(Counter(entry.split("_")).items())) for entry in entries]

    def search(words: list[str]) -> list[str]:
        have = Counter(words)
        return [entry for entry, need in needs if all(have[word] >= n for word, n in need)]

    return search


def _trie(entries: list[str], arranged: Callable[[list[str]], list[str]]) -> Search:
    root: tuple[dict, list[str]] = ({}, [])
    for entry in entries:
        node = root
        for word in arranged(entry.split("_")):
            node = node[0].setdefault(word, ({}, []))
        node[1].append(entry)

    def search(words: list[str]) -> list[str]:
        left, found = Counter(words), []

        def visit(children: dict) -> None:
            for word in left:
                if word in children and left[word]:
                    deeper, ending = children[word]
                    found.extend(ending)
                    if deeper:
                        left[word] -= 1
                        visit(deeper)
                        left[word] += 1

        visit(root[0])
        return found

    return search
