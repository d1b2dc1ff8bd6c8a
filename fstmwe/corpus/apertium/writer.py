"""Puts MWEs into a stream, in the way that its next stage can take."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from fstmwe.blocks.block import Block
from fstmwe.blocks.interpretation import Change
from fstmwe.blocks.joined import joined_words
from fstmwe.blocks.values import Reading
from fstmwe.corpus.apertium.units import NO_SURFACE, TAG, fields_of
from fstmwe.corpus.cohorts import Syntax, write_cohorts
from fstmwe.corpus.headings import fields_text
from fstmwe.corpus.joining import Joint
from fstmwe.corpus.style import Style

_RESERVED = re.compile(r"[\\^$/<>@\[\]{}]")
_BOUND_BLANK = re.compile(r"(?<!\\)\[\[(?!/\])((?:\\.|[^\\\[\]])*)\]\]\Z")


def write_apertium(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    return write_cohorts(blocks, Syntax("apertium", _cohort, " ", _mark, _join, _heading), style)


def _heading(fields: dict[str, str]) -> str:
    return f"[# {_escaped(fields_text(fields))}]"


def _cohort(form: str, readings: tuple[Reading, ...]) -> str:
    words = map(joined_words, readings)
    written = ["+".join([_written(word, form) for word in each]) for each in words]
    return "/".join(["^" + _escaped(form), *written]) + "$"


def _mark(pieces: list[str], changes: Callable[[bool], dict[int, Change]], keeps_all: bool) -> None:
    if all(fields_of(unit)[0] == NO_SURFACE for unit in pieces[1::2]):
        for at, change in changes(True).items():
            pieces[2 * at] = _with_bound_blank(pieces[2 * at], change)
        return
    changed = _with_passive_reading if keeps_all else _with_readings
    for at, change in changes(keeps_all).items():
        pieces[2 * at + 1] = changed(*fields_of(pieces[2 * at + 1]), change) + "$"


def _with_readings(head: str, readings: tuple[str, ...], change: Change) -> str:
    own = [_with_tags(each, change.marks) for each in readings if change.keeps_readings]
    added = ["/" + _written(each) for each in change.added]
    text = "".join([*own, *[each for each in added if each not in own]])
    return head + (text.removeprefix("/") if head == NO_SURFACE else text)


def _with_passive_reading(head: str, readings: tuple[str, ...], change: Change) -> str:
    """apertium-tagger passes over a unit's last reading if it has a star, and over no other."""
    ours = "+".join(map(_written, change.added))
    *earlier, last = readings or ("",)
    if not last.endswith(ours):  # as after an earlier run
        last += ("+" if last.startswith("/*") else "/*") + ours
    return "".join([head, *earlier, last])


def _with_bound_blank(blank: str, change: Change) -> str:
    """After the tagger a changed unit fails in the dictionaries, and a word-bound blank passes."""
    before, *items = _parted(blank)  # a unit has only one
    for reading in change.added:
        place = [tag for tag in reading.tags if tag.startswith(("mwe:", "part:"))]
        lemma = "mwe-lemma:" + (reading.lemma or "").replace(" ", "_")
        names = dict.fromkeys([*place, lemma, *reading.tags])
        if (item := _escaped(" ".join(names))) not in "".join(items):
            items.append(item)
    return before + _bound_blank(items)


def _join(pieces: list[str], joints: dict[int, list[Joint]]) -> None:
    """The blank before a word that goes passes to the next, and its bound blank to its unit."""
    bounds, left_over = {at: _parted(pieces[2 * at])[1] for at in joints}, None
    for at in range(len(pieces) // 2):
        if at not in joints and left_over is None:
            continue
        blank, bound = _parted(pieces[2 * at])
        blank = blank if left_over is None else _one_blank(left_over, blank)
        left_over = blank if joints.get(at) == [] else None
        if at not in joints:
            pieces[2 * at] = blank + _bound_blank([bound])
            continue
        has_surface = fields_of(pieces[2 * at + 1])[0] != NO_SURFACE
        units = [
            _bound_blank([bounds[each] for each in joint.tokens]) + _unit(joint, has_surface)
            for joint in joints[at]
        ]
        pieces[2 * at : 2 * at + 2] = blank if units else "", " ".join(units)
    if left_over not in (None, " "):
        pieces[-1] = f"{left_over}{pieces[-1]}"


def _parted(before: str) -> tuple[str, str]:
    """The blank, and what its word-bound blank holds."""
    bound = _BOUND_BLANK.search(before) if before.endswith("]]") else None
    return (before[: bound.start()], bound[1]) if bound else (before, "")


def _bound_blank(items: list[str]) -> str:
    return f"[[{'; '.join(dict.fromkeys(filter(None, items)))}]]" if any(items) else ""


def _one_blank(one: str, other: str) -> str:
    return other if one == " " else one if other == " " and not one else one + other


def _unit(joint: Joint, has_surface: bool) -> str:
    """After the tagger its fixed words precede its tags, as `apertium-pretransfer` has them."""
    clitics, readings = "".join("+" + _written(each) for each in joint.clitics), []
    for lemma, tags in joint.analyses:
        opening, mark, rest = (
            _escaped(lemma).partition("#") if has_surface else (_escaped(lemma), "", "")
        )
        readings.append(opening + _brackets(tags) + clitics + mark + rest)
    fields = [_escaped(joint.form), *readings] if has_surface else readings[:1]
    return f"^{'/'.join(fields)}$"


def _written(reading: Reading, form: str = "") -> str:
    lemma = _escaped(form if reading.lemma is None else reading.lemma)
    return lemma + _brackets(reading.tags or tuple(filter(None, [reading.pos])))


def _with_tags(reading: str, names: tuple[str, ...]) -> str:
    if not names:
        return reading
    ends = (tag.end() for tag in TAG.finditer(reading) if tag[1] is not None)
    end = max(ends, default=len(reading))
    return reading[:end] + _brackets(names) + reading[end:]


@lru_cache(4096)
def _brackets(names: tuple[str, ...]) -> str:
    return "".join(f"<{_escaped(name)}>" for name in names)


@lru_cache(4096)
def _escaped(text: str) -> str:
    return _RESERVED.sub(r"\\\g<0>", text)
