"""Puts MWEs among a stream's readings."""

import re
from collections.abc import Iterable, Iterator
from functools import partial

from fstmwe.blocks.interpretation import Change
from fstmwe.blocks.joined import joined_words
from fstmwe.blocks.tags import is_syntax
from fstmwe.blocks.units import plain_lemma
from fstmwe.blocks.values import Reading, Sentence
from fstmwe.corpus.cg3 import lines
from fstmwe.corpus.cohorts import Cohort, Syntax, each_changed, write_cohorts
from fstmwe.corpus.headings import start_tag
from fstmwe.corpus.joining import Joint
from fstmwe.corpus.style import Style


def write_cg3(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    marked = partial(each_changed, changed=_changed)
    syntax = Syntax("cg3", _cohort, "\n", marked, _joined, partial(start_tag, "text"))
    return write_cohorts(sentences, syntax, style)


def _cohort(form: str, readings: tuple[Reading, ...], is_spaced: bool) -> Cohort:
    cohort = Cohort("", f'"<{_escaped(form)}>"\n', (), "")
    return cohort._replace(
        readings=tuple(_with_sub_readings(joined_words(e), cohort) for e in readings)
    )


def _with_sub_readings(words: list[Reading], cohort: Cohort) -> str:
    """As CG-3 has them by default: the last of the joined words is on top."""
    return "".join("\t" * depth + _written(word, cohort) for depth, word in enumerate(words[::-1]))


def _changed(cohort: Cohort, change: Change) -> Cohort:
    own = [_marked(each, change.marks) for each in cohort.readings]
    added = [_written(each, cohort) for each in change.added]
    if change.keeps_readings:
        readings = [*own, *(each for each in added if each not in own)]
    else:  # text between readings goes after them, where CG-3 too would put it
        earlier = lines.split("".join(own))
        readings = added + [line for line in earlier if not lines.READING.match(line)]
    pieces = [cohort.head, *readings]
    head, *readings = [*map(_ended, pieces[:-1]), pieces[-1]]
    return cohort._replace(head=head, readings=tuple(readings))


def _joined(cohorts: list[Cohort], joints: dict[int, list[Joint]]) -> tuple[list[Cohort], str]:
    """Text between cohorts stays, and a unit keeps its head's mapping and dependency tags."""
    joined, left_over = list[Cohort](), ""
    for at, cohort in enumerate(cohorts):
        is_gone = joints.get(at) == []
        left_over += "" if is_gone and cohort.before.isspace() else cohort.before
        for each in [cohort] if at not in joints else [_unit(e, cohort) for e in joints[at]]:
            joined.append(each._replace(before=left_over))
            left_over = ""
    return joined, left_over


def _unit(joint: Joint, head: Cohort) -> Cohort:
    """Only Apertium's analyzers, whose tags are in small letters, mark a verb group."""
    syntax = list(filter(is_syntax, "".join(head.readings[:1]).split()))
    ending = "\r\n" if "\r\n" in head.head else "\n"
    readings = []
    for lemma, tags in joint.analyses:
        own = lemma if "".join(tags[:1]).islower() else plain_lemma(lemma)
        words = [Reading(own, None, tags), *joint.clitics]
        words[-1] = words[-1]._replace(tags=(*words[-1].tags, *syntax))
        readings.append(_with_sub_readings(words, head))
    return Cohort("", f'"<{_escaped(joint.form)}>"{ending}', tuple(readings), "")


def _ended(line: str) -> str:
    """The input's last line may have had no end."""
    return line if line.endswith(("\n", "\r")) else line + "\n"


def _written(reading: Reading, cohort: Cohort) -> str:
    indentation = lines.indentation(cohort.readings[-1]) if cohort.readings else "\t"
    names = ["_".join(name.split()) for name in reading.tags or filter(None, [reading.pos])]
    items = [f'"{_escaped(reading.lemma or lines.form_of(cohort.head))}"', *names]
    return indentation + " ".join(items) + ("\r\n" if "\r\n" in cohort.head else "\n")


def _marked(reading: str, marks: tuple[str, ...]) -> str:
    end = len(re.split(r"[\r\n\0]", reading)[0])
    return " ".join([reading[:end], *marks]) + reading[end:]


def _escaped(text: str) -> str:
    return re.sub(r"[\r\n]", " ", text).replace("\\", "\\\\").replace('"', '\\"')
