"""Tells an input's format from its name and its first lines."""

import re
from collections.abc import Iterator
from itertools import chain

from fstmwe.documents.detection import EXTENSIONS, document_format
from fstmwe.files import without_compression
from fstmwe.regex import regex

_DETECTION_WINDOW = 1 << 16
_EXTENSIONS = {"conllu": (".conllu", ".conllup", ".cupt"), "vertical": (".vrt", ".vert")}
_CONLL_LINE = regex(
    r"#\s*(global\.columns|sent_id|source_sent_id|newdoc id|text)\s*=|\d+([-.]\d+)?(\t[^\t]*){3}"
)
_CONLL_ROW = regex(r"1(\t[^\t]+){9}")
_TAGGED_WORD = regex(r"\S+_([A-Za-z][\w$+@-]*|[^\w\s]+)")
_APERTIUM_UNIT = regex(
    r"(?<!\\)\^[^$^\n/<]*(?:/[^$\n]*?(?:<[^$\n]+>|(?<=/)\*[^$\n]+)|<[^$\n]+>)[^$\n]*\$"
    r"|(?<!\\)\^\*\w+\$"
)
_COHORT = regex(r'"<.+>"(?!\S)')
_MARKUP = regex(r"\s*(?:<[^<>]*>|\[.*)?\s*")
_VERTICAL_DECLARATION = regex(r"<!--\s*#vrt\s")
_STRUCTURE = regex(r'\s*<[/!?]?[^\W\d](?:"[^"]*"|[^\t<>])*+>\s*')
# A word, and perhaps columns, of which the first is too short to be a sentence.
_VERTICAL_ROW = regex(r"\S+(?:\t[^\t ]*(?: [^\t ]+)?(?:\t.*)?)?")
_IN_TAGS = regex(r"\S</\w|\w>[^\s<]")
_VERTICAL_ROWS = 3


def detected(
    pieces: Iterator[bytes], name: str, text_field: str | None = None
) -> tuple[str, Iterator[bytes]]:
    """The format, and all the pieces again. No more is read than it takes to decide."""
    head, name = b"", without_compression(name.lower())
    by_name = (each for each, ends in (_EXTENSIONS | EXTENSIONS).items() if name.endswith(ends))
    format = next(by_name, None)
    while format is None:
        piece = next(pieces, None)
        head += piece or b""
        is_all = piece is None or len(head) >= _DETECTION_WINDOW
        text = head[:_DETECTION_WINDOW].decode(errors="replace")
        if head.startswith(b"PK\3\4"):  # any other archive has been refused
            format = "docx"
        elif guess := _format(text := text.replace("\ufeff", ""), is_all):
            format = document_format(text, name, guess, is_all, text_field)
    return format, chain([head], pieces) if head else pieces


def _format(head: str, is_all: bool) -> str | None:
    """Goes by the first line that is not blank, a comment or markup."""
    lines = re.split(r"\r\n?|\n", head)
    has_structure = False
    for number, line in enumerate(lines, 1):
        before, caret, _ = line.partition("^")
        if caret and _APERTIUM_UNIT.search(line[:2000]) and "\t" not in before.strip():
            return "apertium"
        if number == len(lines) and not is_all:
            return None
        if _VERTICAL_DECLARATION.match(line):
            return "vertical"
        if _CONLL_LINE.match(line) and not has_structure:
            return "conllu"
        if _COHORT.match(line):
            return "cg3"
        if _STRUCTURE.fullmatch(line):
            has_structure = True
        elif not line.startswith("#") and not _MARKUP.fullmatch(line):
            if any(map(_CONLL_ROW.match, lines[number : number + 10])) and not has_structure:
                return "conllu"  # below a title, which the reader will point at
            whole = lines[number - 1 : None if is_all else -1]
            is_vertical = _is_vertical(whole, has_structure, is_all)
            if is_vertical is not False:
                return "vertical" if is_vertical else None
            break
    words = next((line.split() for line in lines if line.strip()), [])
    tagged = sum(bool(_TAGGED_WORD.fullmatch(word)) for word in words)
    # A lone file_name is text, and a lone Hello_INTJ is not.
    is_evident = tagged > 1 or (len(words) == 1 and words[0].rpartition("_")[2].isupper())
    return "tagged" if tagged * 2 > len(words) and is_evident else "text"


def _is_vertical(lines: list[str], has_structure: bool, is_all: bool) -> bool | None:
    """Whether the lines open with tokens in columns; None if it takes more lines to tell."""
    rows = 0
    for line in lines:
        if line.strip() == "</s>" or (rows > 1 and not line):
            return True
        if not line.strip() or _STRUCTURE.fullmatch(line):
            continue
        is_row = "\t" in line or (has_structure and not _IN_TAGS.search(line))
        if not (is_row and _VERTICAL_ROW.fullmatch(line)):
            return False
        rows += 1
        if rows == _VERTICAL_ROWS or (has_structure and "\t" in line):
            return True
    return rows > 1 if is_all else None
