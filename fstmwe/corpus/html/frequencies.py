"""The page's frequency table, whose rows open into concordance lines. Its size is bounded."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from fstmwe.blocks.values import Sentence
from fstmwe.corpus.html.concordance import cells, clipped
from fstmwe.corpus.html.sentence import direction, safe
from fstmwe.corpus.pretty import named_tags
from fstmwe.corpus.spacing import spaced_forms

MAX_EXPRESSIONS = 20_000
MAX_LINES_EACH = 25
#: In all. Past it, an expression gets only its first line.
MAX_LINES = 50_000

_LABEL_LENGTH = 200


@dataclass(slots=True)
class _Row:
    """What the table of frequencies shows of one expression."""

    lemma: str
    direction: str
    count: int = 0
    lines: list[str] = field(default_factory=list)


class Frequencies:
    """Matches with the same tags, and the same lemma in any case, are one expression."""

    def __init__(self) -> None:
        self._rows: dict[tuple[str, str], _Row] = {}
        self._sentences = self._matches = self._unlisted = self._lines = 0

    def add(self, sentence: Sentence, number: int) -> None:
        self._sentences += 1
        self._matches += len(sentence.mwes)
        words: list[str] = []
        way = ""
        for mwe in sentence.mwes:
            lemma = clipped(mwe.lemma, _LABEL_LENGTH)
            key = (lemma.lower(), clipped(named_tags(mwe.tags, sentence.tag_names), _LABEL_LENGTH))
            if key not in self._rows:
                if len(self._rows) >= MAX_EXPRESSIONS:
                    self._unlisted += 1
                    continue
                way = way or direction(sentence)
                self._rows[key] = _Row(lemma, way)
            row = self._rows[key]
            row.count += 1
            if len(row.lines) < (MAX_LINES_EACH if self._lines < MAX_LINES else 1):
                words = words or spaced_forms(sentence)
                link = f'<th><a href="#s{number}">{number}</a></th>'
                row.lines.append(f"<tr>{link}{cells(words, mwe.tokens)}</tr>\n")
                self._lines += 1

    def table(self) -> Iterator[str]:
        totals = [
            _counted(self._matches, "match", "matches"),
            _counted(len(self._rows), "expression", "expressions"),
            _counted(self._sentences, "sentence", "sentences"),
        ]
        yield (
            '<aside id="frequencies" tabindex="-1"><h2>Frequencies</h2>\n'
            f'<p class="note">{" · ".join(totals)}</p>\n'
        )
        if self._unlisted:
            yield (
                f'<p class="note">Only the first {MAX_EXPRESSIONS:,} expressions are listed, which '
                f"leaves out {_counted(self._unlisted, 'match', 'matches')}.</p>\n"
            )
        if self._rows:
            yield (
                '<input type="search" dir="auto" placeholder="Filter by word or tag" '
                'aria-label="Filter by word or tag">\n<div class="heading">'
                "<span>Expression</span><span>Tags</span><span>Count</span></div>\n"
            )
        ranked = sorted(self._rows.items(), key=lambda item: (-item[1].count, item[0]))
        for (_, tags), row in ranked:
            shown = f"The first {len(row.lines):,} of {row.count:,}."
            yield (
                f'<details><summary style="--share:{row.count / ranked[0][1].count:.0%}">'
                f"<span><bdi>{safe(row.lemma)}</bdi></span> <span>{safe(tags)}</span> "
                f"<span>{row.count:,}</span></summary>"
                f'<table lang="" dir="{row.direction}">\n{"".join(row.lines)}</table>'
                + (f'<p class="note">{shown}</p>' if len(row.lines) < row.count else "")
                + "</details>\n"
            )
        yield "</aside>\n"


def _counted(count: int, one: str, several: str) -> str:
    return f"{count:,} {one if count == 1 else several}"
