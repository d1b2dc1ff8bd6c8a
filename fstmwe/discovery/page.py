"""A page on which to keep, reject or reword each candidate, and to save the list."""

import hashlib
import json
import os
from collections.abc import Iterator

from fstmwe.corpus.html.concordance import place
from fstmwe.corpus.html.page import opening
from fstmwe.corpus.html.sentence import safe
from fstmwe.corpus.tables import counted
from fstmwe.counting.corpora import Row, Table
from fstmwe.counting.writers import summary
from fstmwe.discovery.search import Discovery
from fstmwe.files import encoded

_KEYS = {"y": "keep", "n": "reject", "e": "reword", "u": "undo", "↓ ↑": "move", "s": "save"}


def write_html(found: Discovery) -> Iterator[bytes]:
    return map(encoded, _page(found))


def _page(found: Discovery) -> Iterator[str]:
    yield opening("Review candidates", ["review.css"], "review.js")
    table = found.table
    if table is None or not found.rows:
        yield "<header><h1>No candidates</h1></header>\n</body>\n</html>\n"
        return
    # The browser keeps the verdicts under the corpus's name, so a new page of it has them too.
    corpus = hashlib.sha256(encoded("\n".join(map(os.path.abspath, table.corpus.paths))))
    keys = " ".join(f"<span><kbd>{key}</kbd> {does}</span>" for key, does in _KEYS.items())
    yield (
        f"<header><h1>Review candidates</h1><p>{safe(summary(table.corpus))}</p></header>\n"
        f'<nav><p>{keys}</p><output aria-live="polite"></output>'
        '<button id="save">Save the list</button></nav>\n'
        f'<main data-corpus="{corpus.hexdigest()[:16]}" '
        f'data-earlier="{safe(json.dumps(found.verdicts))}">\n'
    )
    yield from (_candidate(row, table) for row in found.rows)
    yield "</main>\n</body>\n</html>\n"


def _candidate(row: Row, table: Table) -> str:
    text, lines = safe(row["expression"]), table.corpus.examples.lines[row["expression"]]
    values = [row["kind"], row["frequency"], row["range"], round(row["score"], 4)]
    facts = f"{counted(row['frequency'], 'use')} in {counted(row['range'], 'document')}"
    facts += "; listed already" * bool(row["listed"])
    shown = "".join(f"<tr>{place(each.file, each.line)}{each.cells}</tr>\n" for each in lines)
    return (
        f'<article tabindex="-1" data-candidate="{text}" '
        f'data-values="{safe(json.dumps(values))}"><div><input value="{text}" dir="auto" '
        'tabindex="-1" aria-label="Expression" spellcheck="false">'
        f'<span class="note">{row["kind"]}, {facts}</span>'
        '<button value="yes" tabindex="-1">Keep</button>'
        '<button value="no" tabindex="-1">Reject</button>'
        f'</div><table lang="" dir="{lines[0].direction}">\n{shown}</table></article>\n'
    )
