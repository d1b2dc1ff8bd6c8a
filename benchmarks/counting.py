"""`count` beside `analyze --to cupt`, with the English USAS lexicons."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks import bibles
from benchmarks.timing import Row, best, data, fstmwe, run, shown


def rows(folder: Path) -> Iterator[Row]:
    lexicons = [data("usas/mwe-en.tsv"), data("usas/semantic_lexicon_en.tsv")]
    grammar, million, text = (folder / each for each in ("usas.fst", "million.conllu", "bible.txt"))
    run(fstmwe("compile", *lexicons, "--language", "en", "-o", grammar))
    million.write_bytes(data("corpora/en_ewt-ud-train.conllu").read_bytes() * 5)
    books = bibles.bible("en").values()
    text.write_text("".join(f"{verse}\n\n" for book in books for verse in book.values()), "utf-8")
    units = ("mwe", "tag", "lemma")
    for name, corpus in (("1M tokens of CoNLL-U", million), ("the Bible as raw text", text)):
        counts = (fstmwe("count", corpus, "-g", grammar, "--by", by, "--to", "tsv") for by in units)
        cupt, *results = best(fstmwe("analyze", corpus, "-g", grammar, "--to", "cupt"), *counts)
        for by, result in zip(units, results, strict=True):
            ratio = f"{result.seconds / cupt.seconds:.2f} times its time"
            yield Row(f"{name}, by {by}", shown(result), f"`--to cupt`, {shown(cupt)}", ratio)
