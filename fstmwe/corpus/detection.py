"""Tells an input's format from its name and its first lines."""

import re
from collections.abc import Iterator
from itertools import chain

from fstmwe.files import without_compression

_DETECTION_WINDOW = 1 << 16
_CONLL_EXTENSIONS = (".conllu", ".conllup", ".cupt")
_CONLL_LINE = re.compile(
    r"#\s*(global\.columns|sent_id|source_sent_id|newdoc id|text)\s*=|\d+([-.]\d+)?(\t[^\t]*){3}"
)
_TAGGED_WORD = re.compile(r"\S+_([A-Za-z][\w$+@-]*|[^\w\s]+)")
_APERTIUM_UNIT = re.compile(
    r"(?<!\\)\^[^$^\n/<]*(?:/[^$\n]*?(?:<[^$\n]+>|(?<=/)\*[^$\n]+)|<[^$\n]+>)[^$\n]*\$"
)
_COHORT = re.compile(r'"<.+>"(?!\S)')
_MARKUP = re.compile(r"\s*(?:<[^<>]*>|\[.*)?\s*")


def detected(blocks: Iterator[bytes], name: str) -> tuple[str, Iterator[bytes]]:
    """The format, and all the blocks again. No more is read than it takes to decide."""
    head, format = (
        b"",
        "conllu" if without_compression(name.lower()).endswith(_CONLL_EXTENSIONS) else None,
    )
    while format is None:
        block = next(blocks, b"")
        head += block
        is_all = not block or len(head) >= _DETECTION_WINDOW
        format = _format(head[:_DETECTION_WINDOW].decode(errors="replace"), is_all)
    return format, chain([head], blocks) if head else blocks


def _format(head: str, is_all: bool) -> str | None:
    """Goes by the first line that is not blank, a comment or markup."""
    lines = re.split(r"\r\n?|\n", head)
    for number, line in enumerate(lines, 1):
        if _APERTIUM_UNIT.search(line[:2000]) and "\t" not in line.partition("^")[0].strip():
            return "apertium"
        if number == len(lines) and not is_all:
            return None
        if _CONLL_LINE.match(line):
            return "conllu"
        if _COHORT.match(line):
            return "cg3"
        if not line.startswith("#") and not _MARKUP.fullmatch(line):
            break
    words = next((line.split() for line in lines if line.strip()), [])
    tagged = sum(bool(_TAGGED_WORD.fullmatch(word)) for word in words)
    # A lone file_name is text, and a lone Hello_INTJ is not.
    is_evident = tagged > 1 or (len(words) == 1 and words[0].rpartition("_")[2].isupper())
    return "tagged" if tagged * 2 > len(words) and is_evident else "text"
