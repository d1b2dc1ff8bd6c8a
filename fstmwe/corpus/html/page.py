"""The page around the sentences, and a sentence for a notebook."""

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from fstmwe.blocks.values import Sentence
from fstmwe.corpus.html.frequencies import Frequencies
from fstmwe.corpus.html.sentence import marked_sentence, safe
from fstmwe.corpus.style import Style
from fstmwe.files import encoded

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


def opening(title: str, styles: Iterable[str], script: str) -> str:
    """A page up to its content. The others name files beside this one."""
    rules = "".join(map(_asset, ["base.css", *styles]))
    return _OPENING.format(title=title, style=rules, script=_asset(script))


def write_html(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    head = opening("Multiword expressions", ["sentence.css", "page.css"], "page.js")
    yield encoded(head + _HEADER)
    frequencies, source = Frequencies(), None
    for number, sentence in enumerate((each for each in sentences if each.tokens), 1):
        if sentence.source != source:
            source = sentence.source
            yield encoded(f"<h2><bdi>{safe(source or '')}</bdi></h2>\n")
        frequencies.add(sentence, number)
        line = f' title="line {sentence.line}"' if sentence.line else ""
        yield encoded(
            f'<div class="row" id="s{number}"><span class="number"{line}>{number}</span>'
            f"{marked_sentence(sentence)}</div>\n"
        )
    yield b"</main>\n"
    yield from map(encoded, frequencies.table())
    yield b"</body>\n</html>\n"


def fragment(sentence: Sentence) -> str:
    """For a notebook. It has no script, and its styles reach nothing outside it."""
    style = _asset("sentence.css")
    markup = f'<div class="fstmwe"><style>{style}</style>{marked_sentence(sentence)}</div>'
    return encoded(markup).decode()


@cache
def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
