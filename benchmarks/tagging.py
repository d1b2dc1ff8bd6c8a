"""Words, sentences, UPOS and lemmas from raw text, and the speed of that beside spaCy."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from pkgutil import iter_modules

from benchmarks import bibles
from benchmarks.timing import Row, best, data, fstmwe, run, shown
from fstmwe import load, read
from fstmwe.learn import evaluate

TOKENS = 300_000
_MEASURES = ("words", "sentences", "upos", "lemmas")
_BLANK = "spacy.blank('en')"
_SMALL = "__import__('{}').load(exclude=['parser', 'ner', 'senter'])"
_SPACY = "import spacy, sys; sum(map(len, {}.pipe(open(sys.argv[1]).read().split('\\n\\n'))))"


def rows(folder: Path) -> Iterator[Row]:
    yield accuracy("EWT dev", data("corpora/en_ewt-ud-dev.conllu"), "en", folder)
    yield _particles(data("corpora/en_ewt-ud-dev.conllu"))
    yield from _speed(folder)


def accuracy(name: str, gold: Path, grammar: object, folder: Path) -> Row:
    (folder / "raw.txt").write_text(raw_text(gold), "utf-8")
    output = folder / "tagged.conllu"
    run(fstmwe("analyze", folder / "raw.txt", "-g", grammar, "--to", "conllu", "-o", output))
    scores = evaluate(gold, output)
    return Row(name, ", ".join(f"{each} {100 * scores[each]['f1']:.2f}" for each in _MEASURES))


def _particles(gold: Path) -> Row:
    grammar, pairs = load("en"), Counter()
    for sentence in read(gold):
        tagged = grammar.analyze_tokens([token.form for token in sentence.tokens]).tokens
        for theirs, ours in zip(sentence.tokens, tagged, strict=True):
            pairs[(theirs.deprel == "compound:prt") + ours.is_particle] += 1
    return Row("particles", f"{200 * pairs[2] / (2 * pairs[2] + pairs[1]):.1f}")


def raw_text(treebank: Path) -> str:
    """A space between sentences, and a blank line between paragraphs."""
    pieces = []
    for sentence in read(treebank):
        comments = sentence.table.data.decode()
        pieces += [
            "\n\n" if "# newpar" in comments else " ",
            re.search("# text = (.*)", comments)[1],
        ]
    return "".join(pieces).strip() + "\n"


def prose(path: Path) -> Path:
    """The Bible's first verses, a paragraph each."""
    verses, count = [], 0
    for verse in (verse for book in bibles.bible("en").values() for verse in book.values()):
        verses.append(verse)
        count += len(re.findall(r"\w+|[^\w\s]", verse))
        if count >= TOKENS:
            break
    path.write_text("\n\n".join(verses) + "\n", "utf-8")
    return path


def _speed(folder: Path) -> Iterator[Row]:
    text, peers = prose(folder / "prose.txt"), {"spaCy's blank tokenizer": _BLANK}
    for module in iter_modules():
        if module.name.startswith("en_core_web_sm"):
            peers["spaCy's small model"] = _SMALL.format(module.name)
    commands = [[sys.executable, "-c", _SPACY.format(each), text] for each in peers.values()]
    ours, *theirs = best(fstmwe("analyze", text, "--to", "conllu"), *commands)
    for name, other in zip(peers, theirs, strict=True):
        ratio = f"{other.seconds / ours.seconds:.1f} times its rate"
        yield Row(
            "300k tokens, raw text to `conllu`", shown(ours), f"{name}, {shown(other)}", ratio
        )
