"""The English USAS lexicons on UD English EWT, against PyMUSAS."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import ROUNDS, Row, best, data, fstmwe, run, shown


def rows(folder: Path) -> Iterator[Row]:
    lexicons = [data("usas/mwe-en.tsv"), data("usas/semantic_lexicon_en.tsv")]
    train, grammar = data("corpora/en_ewt-ud-train.conllu"), folder / "usas.fst"
    yield Row(
        "compile both English USAS lexicons",
        shown(run(fstmwe("compile", *lexicons, "-o", grammar))),
    )

    sentence = folder / "sentence.txt"
    sentence.write_text("She looked the word up.\n")
    yield Row(
        "one sentence, start to exit", shown(*best(fstmwe("analyze", sentence, "-g", grammar)))
    )

    million = folder / "million.conllu"
    million.write_bytes(train.read_bytes() * 5)
    varied = folder / "varied.conllu"
    run(fstmwe("analyze", data("text/varied.txt"), "--to", "conllu", "-o", varied))
    for name, corpus, formats in (
        ("1M tokens", million, ("conllu", "jsonl", "cupt")),
        ("`varied.txt` tagged", varied, ("conllu",)),
    ):
        yield from _analyses(name, corpus, formats, grammar, lexicons)


def _analyses(
    name: str, corpus: Path, formats: tuple[str, ...], grammar: Path, lexicons: list[Path]
) -> Iterator[Row]:
    tokens = len(re.findall(rb"^\d+\t", corpus.read_bytes(), re.MULTILINE))
    commands = [fstmwe("analyze", corpus, "-g", grammar, "--to", each) for each in formats]
    rounds, theirs = [], 0.0
    for _ in range(ROUNDS):
        rounds.append([run(each) for each in (*commands, ["cut", "-f2-4", corpus])])
        theirs = max(theirs, _pymusas_rate(*lexicons, corpus))
    *results, cut = map(min, zip(*rounds, strict=True))
    for format, ours in zip(formats, results, strict=True):
        peer = f"PyMUSAS, {theirs:,.0f} tokens/s"
        ratio = f"{tokens / ours.seconds / theirs:,.0f} times its rate"
        if format == "cupt":  # it has no tags of single words, so it is less than PyMUSAS's work
            peer = f"`cut -f2-4`, {shown(cut)}"
            ratio = f"{ours.seconds / cut.seconds:.1f} times its time"
        yield Row(f"{name}, CoNLL-U to `{format}`", shown(ours), peer, ratio)


def _pymusas_rate(*paths: Path) -> float:
    command = [sys.executable, "-W", "ignore", "-m", "benchmarks.pymusas_rate", *paths]
    return float(subprocess.run(command, capture_output=True, check=True).stdout)
