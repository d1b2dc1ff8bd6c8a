"""The English USAS lexicons on UD English EWT, against PyMUSAS."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import ROUNDS, Row, best, data, fstmwe, run, shown

TRAIN_TOKENS = 204_577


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
    commands = [fstmwe("analyze", each, "-g", grammar, "--to", "cupt") for each in (train, million)]
    rounds, theirs = [], 0.0
    for _ in range(ROUNDS):
        rounds.append([run(each) for each in (*commands, ["cut", "-f2-4", million])])
        theirs = max(theirs, _pymusas_rate(*lexicons, train))
    once, five_times, cut = map(min, zip(*rounds, strict=True))
    peer = f"PyMUSAS, {theirs:,.0f} tokens/s"
    for work, ours, copies in (("EWT train", once, 1), ("1M tokens", five_times, 5)):
        ratio = copies * TRAIN_TOKENS / ours.seconds / theirs
        yield Row(f"{work}, CoNLL-U to cupt", shown(ours), peer, f"{ratio:,.0f} times its rate")
    ratio = f"{five_times.seconds / cut.seconds:.1f} times its time"
    yield Row("the same", shown(five_times), f"`cut -f2-4`, {shown(cut)}", ratio)


def _pymusas_rate(*paths: Path) -> float:
    command = [sys.executable, "-W", "ignore", "-m", "benchmarks.pymusas_rate", *paths]
    return float(subprocess.run(command, capture_output=True, check=True).stdout)
