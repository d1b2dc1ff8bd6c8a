"""Puts MWEs among a stream's readings."""

import re
from collections.abc import Iterable, Iterator
from functools import partial

from fstmwe.blocks.interpretation import Change
from fstmwe.blocks.joined import joined_words
from fstmwe.blocks.values import Reading, Sentence
from fstmwe.corpus.cg3 import lines
from fstmwe.corpus.cohorts import Cohort, Syntax, each_changed, write_cohorts
from fstmwe.corpus.style import Style


def write_cg3(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    syntax = Syntax("cg3", _cohort, "\n", partial(each_changed, changed=_changed))
    return write_cohorts(sentences, syntax, style.keep_readings)


def _cohort(form: str, readings: tuple[Reading, ...], is_spaced: bool) -> Cohort:
    cohort = Cohort("", f'"<{_escaped(form)}>"\n', (), "")
    return cohort._replace(readings=tuple(_with_sub_readings(each, cohort) for each in readings))


def _with_sub_readings(reading: Reading, cohort: Cohort) -> str:
    """As CG-3 has them by default: the last of the joined words is on top."""
    words = reversed(joined_words(reading))
    return "".join("\t" * depth + _written(word, cohort) for depth, word in enumerate(words))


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
