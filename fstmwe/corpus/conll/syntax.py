"""Columns, declarations and sentence ends."""

import re

CONLLU = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
MWE_COLUMN = "PARSEME:MWE"
CUPT = (*CONLLU, MWE_COLUMN)
DECLARATION = re.compile(rb"#[ \t]*global\.columns[ \t]*=(.*)\n")

_BLANK_LINE = re.compile(rb"\n[^\S\n]*(?=\n)")


def declaration(columns: tuple[str, ...]) -> bytes:
    return f"# global.columns = {' '.join(columns)}\n".encode()


def last_sentence_end(data: bytes, start: int) -> int:
    """Where the last blank line after `start` ends, or 0."""
    blanks = list(_BLANK_LINE.finditer(data, max(data.rfind(b"\n\n", start), start)))
    return blanks[-1].end() + 1 if blanks else 0


def place_of(column: str, columns: tuple[str, ...]) -> int:
    return columns.index(column) if column in columns else -1
