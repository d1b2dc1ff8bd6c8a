"""Two processes against one, and ten times the corpus or the lexicon."""

import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from benchmarks.timing import Row, Run, data, fstmwe, run, shown

_ROUNDS = 3
_FORM = re.compile(rb"^\d+\t[^\t]+", re.MULTILINE)


def rows(folder: Path) -> Iterator[Row]:
    lexicons = [data("usas/mwe-en.tsv"), data("usas/semantic_lexicon_en.tsv")]
    grammar, train = folder / "usas.fst", data("corpora/en_ewt-ud-train.conllu").read_bytes()
    run(fstmwe("compile", *lexicons, "-o", grammar))

    for copies in (5, 50):
        with (folder / f"{copies}.conllu").open("wb") as corpus:
            corpus.writelines([train] * copies)

    def analysis(copies: int, jobs: int) -> Run:
        options = ["-g", grammar, "--to", "cupt", "--jobs", jobs]
        return run(fstmwe("analyze", folder / f"{copies}.conllu", *options), cores=jobs)

    rounds = [[analysis(5, 1), analysis(50, 1), analysis(50, 2)] for _ in range(_ROUNDS)]
    small, large, shared = map(min, zip(*rounds, strict=True))
    ratio = f"{large.seconds / shared.seconds:.2f} times its rate"
    yield Row("`--jobs 2`, 10M tokens", shown(shared), f"`--jobs 1`, {shown(large)}", ratio)
    yield _growth("10M tokens", large, "1M tokens", small)

    with (folder / "new.conllu").open("wb") as corpus:
        numbers = count()
        for _ in range(5):
            corpus.write(_FORM.sub(lambda form: b"%s%d" % (form[0], next(numbers)), train))
    new = run(fstmwe("analyze", folder / "new.conllu", "-g", grammar, "--to", "jsonl"))
    yield Row("1M tokens in which no word repeats, to `jsonl`", shown(new))

    header, *templates = lexicons[0].read_text().splitlines(keepends=True)
    times = []
    for copies in (1, 10):
        # A different first letter for each copy keeps them from merging.
        lines = [letter + line for letter in "abcdefghij"[:copies] for line in templates]
        (folder / "lexicon.tsv").write_text("".join([header, *lines]))
        times.append(run(fstmwe("compile", folder / "lexicon.tsv", "-o", folder / "large.fst")))
    yield _growth("compile 190k templates", times[1], "19k templates", times[0])


def _growth(work: str, large: Run, other: str, small: Run) -> Row:
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    ratio = f"{time:.1f} times the time, {memory:.2f} times the memory"
    return Row(work, shown(large), f"{other}, {shown(small)}", ratio)
