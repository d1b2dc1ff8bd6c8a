"""A table with one row for each MWE, for spreadsheets and for `cut | sort | uniq -c`."""

from collections.abc import Iterable, Iterator

from fstmwe.blocks.values import Sentence
from fstmwe.corpus.pretty import note_lines, split_words, visible
from fstmwe.corpus.style import Style
from fstmwe.files import encoded

_COLUMNS = (
    "sentence",
    "tokens",
    "text",
    "lemma",
    "tags",
    "entry",
    "file",
    "line",
    "score",
    "notes",
    "proposed",
)
_FORMULA_STARTS = ("=", "+", "-", "@")


def write_tsv(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    continuity = style.continuity
    yield continuity.header(tsv_row(_COLUMNS))
    for sentence in (each for each in sentences if each.tokens):
        continuity.count += 1
        # It is no cell's text, since a part's placeholder must not be made visible.
        number = continuity.number(continuity.count).encode() + b"\t"
        yield b"".join(
            number
            + tsv_row(
                (
                    " ".join(map(str, mwe.tokens)),
                    split_words(sentence, mwe),
                    mwe.lemma,
                    " ".join(mwe.tags),
                    mwe.entry,
                    sentence.source or "",
                    str(sentence.line or ""),
                    "" if mwe.score is None else str(mwe.score),
                    " | ".join(note_lines(mwe)),
                    "yes" * mwe.proposed,
                )
            )
            for mwe in sentence.mwes
        )


def tsv_row(cells: Iterable[str | float]) -> bytes:
    return encoded("\t".join(map(_cell, cells)) + "\n")


def _cell(text: str | float) -> str:
    if not isinstance(text, str):
        return str(text)
    text = " ".join(text.split())
    text = text if text.isprintable() else visible(text)
    if text.startswith(_FORMULA_STARTS):  # or a spreadsheet would evaluate it
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
