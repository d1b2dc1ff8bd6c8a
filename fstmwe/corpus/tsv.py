"""A table with one row for each MWE, for spreadsheets and for `cut | sort | uniq -c`."""

from collections.abc import Iterable, Iterator

from fstmwe.blocks.values import Sentence
from fstmwe.corpus.escaping import visible
from fstmwe.corpus.headings import fields_text
from fstmwe.corpus.pretty import note_lines, split_words
from fstmwe.corpus.spacing import spaced_forms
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
    "document",
    "fields",
    "sentence_text",
)
_FORMULA_STARTS = ("=", "+", "-", "@")


def write_tsv(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    continuity = style.continuity
    yield continuity.header(tsv_row(_COLUMNS))
    for sentence in (each for each in sentences if each.tokens):
        continuity.count += 1
        # It is no cell's text, since a part's placeholder must not be made visible.
        number = continuity.number(continuity.count).encode() + b"\t"
        shared = _of_sentence(sentence) if sentence.mwes else b""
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
            )[:-1]
            + shared
            for mwe in sentence.mwes
        )


def _of_sentence(sentence: Sentence) -> bytes:
    fields, origin = sentence.fields, sentence.origin
    fields.pop("file", None)
    document = "" if origin is None else origin.document or 1
    text = sentence.excerpt.text if sentence.excerpt else "".join(spaced_forms(sentence))
    return b"\t" + tsv_row((document, fields_text(fields), text))


def tsv_row(cells: Iterable[str | float]) -> bytes:
    return encoded("\t".join(map(_cell, cells)) + "\n")


def _cell(text: str | float) -> str:
    if not isinstance(text, str):
        return str(text)
    text = visible(" ".join(text.split()))
    if text.startswith(_FORMULA_STARTS):  # or a spreadsheet would evaluate it
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
