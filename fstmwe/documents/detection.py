"""Tells a document's format from its name and its opening."""

import re

from fstmwe.documents.prose import USUAL_NAMES

#: No content speaks against these.
EXTENSIONS = {
    "html": (".html", ".htm", ".xhtml"),
    "markdown": (".md", ".markdown", ".rmd", ".qmd"),
    "srt": (".srt", ".vtt"),
    "jsonl": (".jsonl", ".ndjson", ".json"),
}

_PROLOGUE = r"(?:\s|<\?[^>]*>|<!--.*?-->)*+"
_PAGE = rf"(?is){_PROLOGUE}<(?:!doctype\s+html|html|head|body)[\s>]"
_TEI = r"<(?:\w+:)?(?:TEI|TEI\.2|teiCorpus|teiHeader)[\s>]"
_ELEMENT = rf"(?s){_PROLOGUE}<([a-zA-Z][\w:-]*)(?:\s[^<>]*)?>.*</\1>"
_TOKEN_ROW = r"(?m)^[^<\s]+\t[^\t\s<]"
_CUE = r"WEBVTT(?!\S)|\d+\s*\n\s*\d+:\d+:\d+[,.]\d+\s*-->"
_OBJECT = r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:'
_PROSE_CELL = r"(?m)^[^#\n].*? [^\s]++ [^\s]++ \S"
_NAMES = r'[\w". -]*+(?:[\t,;|](?! )[\w". -]*+)+'
_BOOK = r"(?im)^\*\*\* ?START OF TH(?:E|IS) PROJECT GUTENBERG"


def document_format(
    head: str, name: str, guess: str, is_all: bool, text_field: str | None
) -> str | None:
    """`guess` is the format of tokens that it resembles, or `text`. None asks for more of it."""
    head = head.lstrip().replace("\r\n", "\n").replace("\r", "\n")
    first, _, rest = head.partition("\n")
    has_columns = guess in ("vertical", "conllu")
    if guess in ("apertium", "cg3"):
        return guess
    if head.startswith("<") and not name.endswith((".csv", ".tsv")):
        return _markup_format(head, name, guess)
    if first[:1] in "{[W0123456789":
        if re.match(_OBJECT, head) or re.match(_CUE, head):
            return "jsonl" if head[0] in "{[" else "srt"
        if (
            not is_all
            and "\n" not in rest.lstrip("{ \n")
            and re.fullmatch(r"\d+|[\[{]", first.strip())
        ):
            return None
    if name.endswith(".csv") or _has_header(head, text_field):
        return "csv"
    if name.endswith((".tsv", ".tab")):
        return guess if has_columns and not re.search(_PROSE_CELL, head) else "tsv"
    if guess == "text" and "GUTENBERG" in head.upper():
        is_titled = "Project Gutenberg" in first and "ebook" in first.lower()
        return (
            "gutenberg" if re.search(_BOOK, head) else None if is_titled and not is_all else guess
        )
    return guess


def _markup_format(head: str, name: str, guess: str) -> str:
    is_page, is_tei = re.match(_PAGE, head), re.search(_TEI, head)
    if guess in ("vertical", "conllu") and (re.search(_TOKEN_ROW, head) or not (is_page or is_tei)):
        return guess
    if not is_page and (is_tei or head.startswith("<?xml") or name.endswith((".xml", ".tei"))):
        return "xml"
    return "html" if is_page or (guess == "text" and re.match(_ELEMENT, head)) else guess


def _has_header(head: str, text_field: str | None) -> bool:
    """One that names the text's column, with no space before it, as prose would have."""
    names = "|".join(map(re.escape, [text_field] if text_field else USUAL_NAMES))
    lines = head.split("\n", 50)[: 50 if text_field else 1]
    cell = rf'(?i)(?:^|[\t,;|])"?(?:{names})"?(?:[\t,;|](?! )|$)'
    headers = (line for line in lines if len(line) < 5000 and re.search(cell, line))
    if text_field:
        return any(headers)
    # A vertical file's first word may be one of those names.
    is_table = "\t" not in lines[0] or re.search(_PROSE_CELL, head)
    return bool(is_table) and any(re.fullmatch(_NAMES, each) for each in headers)
