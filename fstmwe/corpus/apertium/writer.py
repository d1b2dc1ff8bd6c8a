"""Puts MWEs into a stream, in the way that its next stage can take."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from fstmwe.blocks.interpretation import Change
from fstmwe.blocks.joined import joined_words
from fstmwe.blocks.values import Reading, Sentence
from fstmwe.corpus.apertium.units import NO_SURFACE, TAG
from fstmwe.corpus.cohorts import Cohort, Syntax, each_changed, write_cohorts
from fstmwe.corpus.headings import fields_text
from fstmwe.corpus.joining import Joint
from fstmwe.corpus.style import Style

_RESERVED = re.compile(r"[\\^$/<>@\[\]{}]")
_BOUND_BLANK = re.compile(r"(?<!\\)\[\[(?!/\])((?:\\.|[^\\\[\]])*)\]\]\Z")


def write_apertium(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    syntax = Syntax("apertium", _cohort, "\n", _marked, _joined, _heading)
    return write_cohorts(sentences, syntax, style)


def _heading(fields: dict[str, str]) -> str:
    return f"[# {_escaped(fields_text(fields))}]"


def _cohort(form: str, readings: tuple[Reading, ...], is_spaced: bool) -> Cohort:
    words = map(joined_words, readings)
    written = tuple("/" + "+".join([_written(word, form) for word in each]) for each in words)
    return Cohort(" " * is_spaced, "^" + _escaped(form), written, "$")


def _marked(sentence: Sentence, cohorts: list[Cohort], keep_readings: bool) -> Iterator[Cohort]:
    if all(cohort.head == NO_SURFACE for cohort in cohorts):
        return each_changed(sentence, cohorts, True, _with_blank)
    changed = _with_passive_reading if keep_readings else _with_readings
    return each_changed(sentence, cohorts, keep_readings, changed)


def _with_readings(cohort: Cohort, change: Change) -> Cohort:
    own = [_with_tags(each, change.marks) for each in cohort.readings if change.keeps_readings]
    added = ["/" + _written(each) for each in change.added]
    readings = [*own, *(each for each in added if each not in own)]
    if cohort.head == NO_SURFACE:
        readings[0] = readings[0].removeprefix("/")
    return cohort._replace(readings=tuple(readings))


def _with_passive_reading(cohort: Cohort, change: Change) -> Cohort:
    """apertium-tagger passes over a unit's last reading if it has a star, and over no other."""
    ours = "+".join(map(_written, change.added))
    *earlier, last = cohort.readings or ("",)
    if not last.endswith(ours):  # as after an earlier run
        last += ("+" if last.startswith("/*") else "/*") + ours
    return cohort._replace(readings=(*earlier, last))


def _with_blank(cohort: Cohort, change: Change) -> Cohort:
    """After the tagger a changed unit fails in the dictionaries, and a word-bound blank passes."""
    before, *items = _parted(cohort.before)  # a unit has only one
    for reading in change.added:
        place = [tag for tag in reading.tags if tag.startswith(("mwe:", "part:"))]
        lemma = "mwe-lemma:" + (reading.lemma or "").replace(" ", "_")
        names = dict.fromkeys([*place, lemma, *reading.tags])
        if (item := _escaped(" ".join(names))) not in "".join(items):
            items.append(item)
    return cohort._replace(before=before + _bound_blank(items))


def _joined(cohorts: list[Cohort], joints: dict[int, list[Joint]]) -> tuple[list[Cohort], str]:
    """The blank before a word that goes passes to the next, and its bound blank to its unit."""
    joined, left_over = list[Cohort](), None
    for at, cohort in enumerate(cohorts):
        blank, bound = _parted(cohort.before)
        blank = blank if left_over is None else _one_blank(left_over, blank)
        left_over = None
        if at not in joints:
            joined.append(cohort._replace(before=blank + _bound_blank([bound])))
        elif not joints[at]:
            left_over = blank
        for joint in joints.get(at, ()):
            own = _bound_blank([_parted(cohorts[each].before)[1] for each in joint.tokens])
            joined.append(_unit(joint, blank + own, cohort.head != NO_SURFACE))
            blank = " "
    return joined, "" if left_over in (None, " ") else str(left_over)


def _parted(before: str) -> tuple[str, str]:
    """The blank, and what its word-bound blank holds."""
    bound = _BOUND_BLANK.search(before) if before.endswith("]]") else None
    return (before[: bound.start()], bound[1]) if bound else (before, "")


def _bound_blank(items: list[str]) -> str:
    return f"[[{'; '.join(dict.fromkeys(filter(None, items)))}]]" if any(items) else ""


def _one_blank(one: str, other: str) -> str:
    return other if one == " " else one if other == " " and not one else one + other


def _unit(joint: Joint, before: str, has_surface: bool) -> Cohort:
    """After the tagger its fixed words precede its tags, as `apertium-pretransfer` has them."""
    clitics, readings = "".join("+" + _written(each) for each in joint.clitics), []
    for lemma, tags in joint.analyses:
        opening, mark, rest = (
            _escaped(lemma).partition("#") if has_surface else (_escaped(lemma), "", "")
        )
        readings.append(opening + _brackets(tags) + clitics + mark + rest)
    if not has_surface:
        return Cohort(before, NO_SURFACE, (readings[0],), "$")
    return Cohort(before, "^" + _escaped(joint.form), tuple("/" + each for each in readings), "$")


def _written(reading: Reading, form: str = "") -> str:
    lemma = _escaped(form if reading.lemma is None else reading.lemma)
    return lemma + _brackets(reading.tags or tuple(filter(None, [reading.pos])))


def _with_tags(reading: str, names: tuple[str, ...]) -> str:
    ends = (tag.end() for tag in TAG.finditer(reading) if tag[1] is not None)
    end = max(ends, default=len(reading))
    return reading[:end] + _brackets(names) + reading[end:]


def _brackets(names: Iterable[str]) -> str:
    return "".join(f"<{_escaped(name)}>" for name in names)


@lru_cache(4096)
def _escaped(text: str) -> str:
    return _RESERVED.sub(r"\\\g<0>", text)
