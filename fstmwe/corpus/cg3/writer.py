"""Puts MWEs among a stream's readings."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial

from fstmwe.blocks.block import Block
from fstmwe.blocks.interpretation import Change
from fstmwe.blocks.joined import joined_words
from fstmwe.blocks.tags import is_syntax
from fstmwe.blocks.units import plain_lemma
from fstmwe.blocks.values import Reading
from fstmwe.corpus.cg3 import lines
from fstmwe.corpus.cg3.lines import Cohort
from fstmwe.corpus.cohorts import Syntax, write_cohorts
from fstmwe.corpus.headings import start_tag
from fstmwe.corpus.joining import Joint
from fstmwe.corpus.style import Style

# The words of MWEs repeat more than others do.
_parsed = lru_cache(4096)(lines.cohort)


def write_cg3(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    syntax = Syntax("cg3", _cohort, "", _mark, _join, partial(start_tag, "text"))
    return write_cohorts(blocks, syntax, style)


def _cohort(form: str, readings: tuple[Reading, ...]) -> str:
    bare = Cohort(f'"<{_escaped(form)}>"\n', [], [])
    return bare.head + "".join([_with_sub_readings(joined_words(each), bare) for each in readings])


def _with_sub_readings(words: list[Reading], cohort: Cohort) -> str:
    """As CG-3 has them by default: the last of the joined words is on top."""
    return "".join(["\t" * at + _written(word, cohort) for at, word in enumerate(words[::-1])])


def _mark(pieces: list[str], changes: Callable[[bool], dict[int, Change]], keeps_all: bool) -> None:
    for at, change in changes(keeps_all).items():
        pieces[2 * at + 1] = _changed(_parsed(pieces[2 * at + 1]), change)


def _changed(cohort: Cohort, change: Change) -> str:
    own = [_marked(each, change.marks) if change.marks else each for each in cohort.readings]
    added = [_written(each, cohort) for each in change.added]
    if change.keeps_readings:
        readings = [*own, *[each for each in added if each not in own]]
    else:  # text between readings goes after them, where CG-3 too would put it
        earlier = lines.split("".join(own))
        readings = added + [line for line in earlier if not lines.READING.match(line)]
    *earlier, last = cohort.head, *readings
    return "".join(map(_ended, earlier)) + last


def _join(pieces: list[str], joints: dict[int, list[Joint]]) -> None:
    """Text between cohorts stays, and a unit keeps its head's mapping and dependency tags."""
    for at, units in joints.items():
        pieces[2 * at + 1] = "".join([_unit(each, _parsed(pieces[2 * at + 1])) for each in units])
        if not units and pieces[2 * at].isspace():
            pieces[2 * at] = ""


def _unit(joint: Joint, head: Cohort) -> str:
    """Only Apertium's analyzers, whose tags are in small letters, mark a verb group."""
    syntax = list(filter(is_syntax, "".join(head.readings[:1]).split()))
    ending = "\r\n" if "\r\n" in head.head else "\n"
    readings = []
    for lemma, tags in joint.analyses:
        own = lemma if "".join(tags[:1]).islower() else plain_lemma(lemma)
        words = [Reading(own, None, tags), *joint.clitics]
        words[-1] = words[-1]._replace(tags=(*words[-1].tags, *syntax))
        readings.append(_with_sub_readings(words, head))
    return f'"<{_escaped(joint.form)}>"{ending}' + "".join(readings)


def _ended(line: str) -> str:
    """The input's last line may have had no end."""
    return line if line.endswith(("\n", "\r")) else line + "\n"


def _written(reading: Reading, cohort: Cohort) -> str:
    indentation = lines.indentation(cohort.readings[-1]) if cohort.readings else "\t"
    lemma = _escaped(reading.lemma or lines.form_of(cohort.head))
    tags = _tags_text(reading.tags or tuple(filter(None, [reading.pos])))
    return f'{indentation}"{lemma}"{tags}' + ("\r\n" if "\r\n" in cohort.head else "\n")


@lru_cache(4096)
def _tags_text(names: tuple[str, ...]) -> str:
    return "".join([" " + "_".join(name.split()) for name in names])


def _marked(reading: str, marks: tuple[str, ...]) -> str:
    end = len(re.split(r"[\r\n\0]", reading)[0])
    return " ".join([reading[:end], *marks]) + reading[end:]


def _escaped(text: str) -> str:
    return text.replace("\r", " ").replace("\n", " ").replace("\\", "\\\\").replace('"', '\\"')
