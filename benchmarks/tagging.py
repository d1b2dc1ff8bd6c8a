"""Words, sentences, UPOS and lemmas from raw text, and the speed of that beside spaCy."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from pkgutil import iter_modules

from benchmarks.timing import Row, Run, best, data, fstmwe, run, shown
from fstmwe import load, read
from fstmwe.learn import evaluate

_MEASURES = ("words", "sentences", "upos", "lemmas")
_FILES = 1000
_BLANK = "spacy.blank('en')"
_SMALL = "__import__('{}').load(exclude=['parser', 'ner', 'senter'])"
_SPACY = "import spacy, sys; sum(map(len, {}.pipe(open(sys.argv[1]).read().split('\\n\\n'))))"
_API = """
import fstmwe, sys
sum(len(each.mwes) for each in fstmwe.load("en").analyze(open(sys.argv[1]).read()))
"""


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


def _speed(folder: Path) -> Iterator[Row]:
    text, peers = data("text/varied.txt"), {"spaCy's blank tokenizer": _BLANK}
    for module in iter_modules():
        if module.name.startswith("en_core_web_sm"):
            peers["spaCy's small model"] = _SMALL.format(module.name)
    commands = [[sys.executable, "-c", _SPACY.format(each), text] for each in peers.values()]
    command = fstmwe("analyze", text, "--to", "conllu")
    ours, api, *theirs = best(command, [sys.executable, "-c", _API, text], *commands, rounds=3)
    for name, other in zip(peers, theirs, strict=True):
        yield _compared("`varied.txt` to `conllu`", ours, name, other)
    yield _compared("the same through `Grammar.analyze`", api, "the command", ours)
    two, one = best([*command, "--jobs", 2], command, cores=2, rounds=3)
    yield _compared("the same with `--jobs 2`", two, "one process", one)
    many, one = best(
        fstmwe("analyze", _in_files(text, folder), "--to", "conllu"), command, rounds=3
    )
    yield _compared(f"the same in {_FILES:,} files", many, "one file", one)
    (tenfold := folder / "tenfold.txt").write_bytes(10 * text.read_bytes())
    yield Row("ten times the file", shown(run(fstmwe("analyze", tenfold, "--to", "conllu"))))


def _in_files(text: Path, folder: Path) -> Path:
    paragraphs = text.read_bytes().split(b"\n\n")
    (files := folder / "files").mkdir()
    for number in range(_FILES):
        first, end = (len(paragraphs) * each // _FILES for each in (number, number + 1))
        (files / f"{number:04}.txt").write_bytes(b"\n\n".join(paragraphs[first:end]))
    return files


def _compared(work: str, ours: Run, peer: str, theirs: Run) -> Row:
    ratio = f"{theirs.seconds / ours.seconds:.2f} times its rate"
    return Row(work, shown(ours), f"{peer}, {shown(theirs)}", ratio)
