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

    runs, theirs = [], 0.0
    for _ in range(ROUNDS):
        runs.append(run(fstmwe("analyze", train, "-g", grammar, "--to", "cupt")))
        theirs = max(theirs, _pymusas_rate(*lexicons, train))
    yield Row(
        "EWT train, CoNLL-U to cupt",
        shown(min(runs)),
        f"PyMUSAS, {theirs:,.0f} tokens/s",
        f"{TRAIN_TOKENS / min(runs).seconds / theirs:,.0f} times its rate",
    )


def _pymusas_rate(*paths: Path) -> float:
    command = [sys.executable, "-W", "ignore", "-m", "benchmarks.pymusas_rate", *paths]
    return float(subprocess.run(command, capture_output=True, check=True).stdout)
