"""`count` on `varied.txt` in each format of documents, and `concordance` beside it."""

import csv
import json
import textwrap
import zipfile
from collections.abc import Iterator
from html import escape
from pathlib import Path

from benchmarks.timing import Row, best, data, fstmwe, shown

_WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_CUE_WIDTH = 80
_QUERIES = ("give up", "take sth for granted", "paint the/a house")


def rows(folder: Path) -> Iterator[Row]:
    text = data("text/varied.txt")
    paths = list(_written(text.read_text("utf-8").split("\n\n"), folder))
    commands = {path.suffix: fstmwe("count", path, "--to", "tsv") for path in paths}
    commands |= {f"concordance of {each}": fstmwe("concordance", each, text) for each in _QUERIES}
    plain, *results = best(fstmwe("count", text, "--to", "tsv"), *commands.values(), rounds=3)
    for name, result in zip(commands, results, strict=True):
        ratio = f"{result.seconds / plain.seconds:.2f} times its time"
        yield Row(name, shown(result), f"`count` of plain text, {shown(plain)}", ratio)


def _written(paragraphs: list[str], folder: Path) -> Iterator[Path]:
    """A paragraph is a row, and in markup its first word has a tag."""

    def saved(extension: str, text: str) -> Path:
        (path := folder / f"varied.{extension}").write_text(text, "utf-8")
        return path

    pairs = [escape(each, quote=False).partition(" ")[::2] for each in paragraphs]
    body = "".join(f"<p><i>{first}</i> {rest}</p>\n" for first, rest in pairs)
    yield saved("html", body)
    yield saved("xml", f"<TEI><teiHeader/><text><body>{body}</body></text></TEI>")
    yield saved("md", "".join(f"*{first}* {rest}\n\n" for first, rest in pairs))
    run = "<w:r><w:rPr><w:lang w:val='en-GB'/></w:rPr><w:t>{} </w:t></w:r>".format
    body = "".join(f"<w:p>{run(first)}{run(rest)}</w:p>" for first, rest in pairs)
    with zipfile.ZipFile(folder / "varied.docx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", f"<w:document xmlns:w='{_WORD}'>{body}</w:document>")
    yield folder / "varied.docx"
    cues = enumerate(line for each in paragraphs for line in textwrap.wrap(each, _CUE_WIDTH))
    yield saved(
        "srt", "".join(f"{at}\n00:00:01,{at % 1000:03} --> 00:00:02,000\n{e}\n\n" for at, e in cues)
    )
    records = [{"id": at, "text": each} for at, each in enumerate(paragraphs)]
    yield saved("jsonl", "".join(json.dumps(each) + "\n" for each in records))
    with open(folder / "varied.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("id", "text"), *enumerate(paragraphs)])
    yield folder / "varied.csv"
