"""A sentence in HTML. Each MWE has a line beneath it, solid at its words and dotted in its gaps."""

import re
from collections.abc import Mapping
from html import escape
from itertools import groupby

from fstmwe.blocks.values import Mwe, Sentence, Token
from fstmwe.corpus.escaping import visible
from fstmwe.corpus.pretty import named_tags, tags_text
from fstmwe.corpus.spacing import glued

#: Lines beneath one another. A match that finds no room is still marked and described.
MAX_LANES = 8

_COLOURS = 6  # as in sentence.css
_LETTER = re.compile(r"[^\W\d_]")
_RIGHT_TO_LEFT = re.compile(
    "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
)


def safe(text: str) -> str:
    """A user's text, fit for an element or a quoted attribute."""
    return escape(visible(text))


def direction(sentence: Sentence) -> str:
    return direction_of("".join([token.form for token in sentence.tokens]))


def direction_of(text: str) -> str:
    """That of most letters, since a Persian sentence may well open with a Latin name."""
    count = len(_RIGHT_TO_LEFT.findall(text))
    return "rtl" if count and 2 * count > len(_LETTER.findall(text)) else "ltr"


def marked_sentence(sentence: Sentence) -> str:
    mwes, lanes, names = sentence.mwes, _lanes(sentence.mwes), sentence.tag_names
    # Token i has the place 2i, and the space after it 2i + 1.
    pieces, joined = [], glued(sentence)
    owners: list[list[int]] = [[] for _ in range(2 * len(sentence.tokens))]
    crossing: list[list[int]] = [[] for _ in owners]
    for number, mwe in enumerate(mwes):
        words = set(mwe.tokens)
        places = {2 * at for at in words} | {2 * at + 1 for at in words if at + 1 in words}
        for place in places:
            owners[place].append(number)
        if number in lanes:
            for place in range(min(places), max(places) + 1):
                crossing[place].append(number)
    for index, token in enumerate(sentence.tokens):
        pieces.append(safe(token.written) if owners[2 * index] else _free_word(token, names))
        pieces.append("" if index + 1 in joined or index + 1 == len(sentence.tokens) else " ")
    markup = []
    for (own, drawn), group in groupby(range(len(pieces)), lambda at: (owners[at], crossing[at])):
        run = list(group)
        text = "".join(pieces[run[0] : run[-1] + 1])
        text += _scores([mwes[number] for number in own if 2 * mwes[number].tokens[-1] in run])
        for number in drawn:
            classes = "fstmwe-line" if number in own else "fstmwe-line fstmwe-gap"
            style = f"--lane:{lanes[number]};{_colour(number)}"
            text = f'<span class="{classes}" style="{style}">{text}</span>'
        shown = {number: mwes[number] for number in own}
        markup.append(_part(text, shown, run, names) if own else text)
    way = direction(sentence)
    depth = f' style="--lanes:{max(lanes.values())}"' if any(lanes.values()) else ""
    return f'<p class="fstmwe-text" lang="" dir="{way}"{depth}>{"".join(markup)}</p>'


def _lanes(mwes: list[Mwe]) -> dict[int, int]:
    """By each MWE's number. Short ones lie nearest the text, so a gap's line passes under them."""
    taken: list[set[int]] = [set() for _ in range(MAX_LANES)]
    spans = [range(mwe.tokens[0], mwe.tokens[-1] + 1) for mwe in mwes]
    lanes = {}
    for number in sorted(range(len(mwes)), key=lambda number: len(spans[number])):
        for lane, tokens in enumerate(taken):
            if tokens.isdisjoint(spans[number]):
                tokens.update(spans[number])
                lanes[number] = lane
                break
    return lanes


def _free_word(token: Token, names: Mapping[str, str]) -> str:
    if not token.tags:
        return safe(token.written)
    return f'<span title="{safe(named_tags(token.tags, names))}">{safe(token.written)}</span>'


def _scores(mwes: list[Mwe]) -> str:
    scores = " ".join([f"{mwe.score:.2f}" for mwe in mwes if mwe.score is not None])
    return f'<sup class="fstmwe-score" dir="ltr">{scores}</sup>' if scores else ""


def _part(text: str, mwes: dict[int, Mwe], places: list[int], names: Mapping[str, str]) -> str:
    """A run of words that belong to the same MWEs. The keyboard stops where one of them starts."""
    starts = any(2 * mwe.tokens[0] >= places[0] for mwe in mwes.values())
    card = "".join([_description(number, mwe, names) for number, mwe in mwes.items()])
    return (
        f'<mark class="fstmwe-part" tabindex="{0 if starts else -1}" '
        f'data-mwes="{" ".join(map(str, mwes))}" style="{_colour(min(mwes))}">{text}'
        f'<span class="fstmwe-card" role="tooltip" dir="ltr" hidden>{card}</span></mark>'
    )


def _description(number: int, mwe: Mwe, names: Mapping[str, str]) -> str:
    facts = {
        "tags": tags_text(mwe, names),
        "entry": mwe.entry,
        "proposed": "by the model; no lexicon lists it" * mwe.proposed,
        "value": mwe.value,
        "features": " ".join([f"{name}={value}" for name, value in mwe.feats.items()]),
        "score": None if mwe.score is None else f"{mwe.score:.2f}",
    }
    rows = "".join(
        f"<i>{safe(name)}</i> <bdi>{safe(text)}</bdi> "
        for name, text in (*mwe.notes.items(), *facts.items())
        if text
    )
    return f'<span style="{_colour(number)}"><b><bdi>{safe(mwe.lemma)}</bdi></b> {rows}</span>'


def _colour(number: int) -> str:
    return f"--ink:var(--ink{number % _COLOURS})"
