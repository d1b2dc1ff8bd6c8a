"""The page around the sentences, and a sentence for a notebook."""

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from fstmwe.blocks.values import Origin, Sentence
from fstmwe.corpus.headings import document_fields, fields_text
from fstmwe.corpus.html.frequencies import Frequencies
from fstmwe.corpus.html.sentence import marked_sentence, safe
from fstmwe.corpus.style import Style
from fstmwe.files import encoded

#: Of a table of results. A browser is slow with more.
MAX_ROWS = 10_000

# The policy keeps the page off the network, whatever it holds.
_OPENING = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
<script>
{script}</script>
</head>
<body class="fstmwe">
"""
_HEADER = """<header><h1>Multiword expressions</h1>
<p>A dotted line joins the parts of a split one. Point or tab to one for its entry.</p>
<a href="#frequencies">Go to frequencies</a></header>
<main>
"""


def opening(title: str, styles: Iterable[str], *scripts: str) -> str:
    """A page up to its content. The others name files beside this one."""
    rules = "".join(map(_asset, ["base.css", *styles]))
    return _OPENING.format(title=title, style=rules, script="".join(map(_asset, scripts)))


def write_html(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    head = opening("Multiword expressions", ["sentence.css", "page.css"], "page.js")
    yield encoded(head + _HEADER)
    frequencies, document = Frequencies(), None
    for number, sentence in enumerate((each for each in sentences if each.tokens), 1):
        origin = sentence.origin or Origin()
        if (sentence.source, origin.key) != document:
            document = sentence.source, origin.key
            yield encoded(_heading(sentence.source or "", origin))
        frequencies.add(sentence, number)
        line = f' title="line {sentence.line}"' if sentence.line else ""
        said = safe(fields_text(origin.of_passage))
        aside = f'<bdi class="passage">{said}</bdi>' if said else ""
        yield encoded(
            f'<div class="row" id="s{number}"><span class="number"{line}>{number}</span>'
            f"{marked_sentence(sentence)}{aside}</div>\n"
        )
    yield b"</main>\n"
    yield from map(encoded, frequencies.table())
    yield b"</body>\n</html>\n"


def _heading(file: str, origin: Origin) -> str:
    fields = {name: value for name, value in document_fields(origin).items() if name != "file"}
    rest = f" | <bdi>{safe(fields_text(fields))}</bdi>" if fields else ""
    return f"<h2><bdi>{safe(file)}</bdi>{rest}</h2>\n"


def fragment(sentence: Sentence) -> str:
    """For a notebook. It has no script, and its styles reach nothing outside it."""
    style = _asset("sentence.css")
    markup = f'<div class="fstmwe"><style>{style}</style>{marked_sentence(sentence)}</div>'
    return encoded(markup).decode()


@cache
def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
