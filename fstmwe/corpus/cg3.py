"""The Constraint Grammar stream: a `"<form>"` line, then an indented line for each reading."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from fstmwe import tags
from fstmwe.corpus.cohorts import MAX_PENDING, Cohort, Layout, Syntax, write_cohorts
from fstmwe.corpus.text import MAX_SENTENCE_TOKENS
from fstmwe.errors import FstmweError
from fstmwe.files import decoded
from fstmwe.values import Reading, Sentence, Token

_LINE = re.compile(r"[^\r\n\0]*+(?:\r\n|\n|\0|\r(?=[^\n]))")
_HEAD = re.compile(r'"<(.*?)>"(?!\S)')
_READING = re.compile(r'([ \t]+)"(.*?)"(?![^\s\0])([^\0]*)')
_BOUNDARY = re.compile(r"\s*$|<STREAMCMD:(?:FLUSH|EXIT)>|</s>|.*\0")
_STOP = re.compile(r"[.!?…]+")


def read_cg3(blocks: Iterator[bytes], name: str) -> Iterator[Sentence]:
    """A full stop's cohort, a blank line, `</s>`, a flush command or a NUL ends a sentence."""
    cohorts: list[Cohort] = []
    text, first_line, size = "", 1, 0  # `text` is what follows the last cohort
    for number, line in enumerate(_lines(blocks, name), 1):
        is_head = bool(_HEAD.match(line))
        size += len(line)
        if is_head and cohorts and (_ends_sentence(cohorts) or size > MAX_PENDING):
            yield _sentence(cohorts, text, name, first_line)
            cohorts, text, size = [], "", 0
        if is_head:
            first_line = first_line if cohorts else number
            cohorts.append(Cohort(text, line, (), ""))
            text = ""
        elif cohorts and _READING.match(line):
            cohorts[-1], text = _with_reading(cohorts[-1], text, line), ""
            if size > 2 * MAX_PENDING:
                raise FstmweError(f"a cohort is over {MAX_PENDING:,} characters", name, number)
        else:
            text += line
        if (not is_head and _BOUNDARY.match(line)) or len(text) > MAX_PENDING:
            yield _sentence(cohorts, text, name, first_line)
            cohorts, text, size = [], "", 0
    if cohorts or text:
        yield _sentence(cohorts, text, name, first_line)


def _lines(blocks: Iterator[bytes], name: str) -> Iterator[str]:
    """With their own ends."""
    text = ""
    for chunk in decoded(blocks, name, allows_nul=True):
        text, position = text + chunk, 0
        while line := _LINE.match(text, position):
            position = line.end()
            yield line[0]
        text = text[position:]
        if len(text) > MAX_PENDING:
            raise FstmweError(f"a line is over {MAX_PENDING:,} characters", name)
    yield from filter(None, [text])


def _with_reading(cohort: Cohort, between: str, line: str) -> Cohort:
    """A line that is indented further is a sub-reading of the one above."""
    if not cohort.readings:
        return cohort._replace(head=cohort.head + between, readings=(line,))
    *earlier, last = cohort.readings
    if _indentation(line) > _indentation(last):
        return cohort._replace(readings=(*earlier, last + between + line))
    return cohort._replace(readings=(*earlier, last + between, line))


def _indentation(line: str) -> int:
    return len(line) - len(line.lstrip(" \t"))


def _ends_sentence(cohorts: list[Cohort]) -> bool:
    return len(cohorts) >= MAX_SENTENCE_TOKENS or bool(_STOP.fullmatch(_form(cohorts[-1])))


def _form(cohort: Cohort) -> str:
    head = _HEAD.match(cohort.head)
    return _unescaped(head[1]) if head else ""


def _sentence(cohorts: list[Cohort], after: str, name: str, line: int) -> Sentence:
    tokens = [
        tags.with_readings(
            _form(each), tuple(filter(None, map(_reading, each.readings)))
        ).occurrence()
        for each in cohorts
    ]
    return Sentence(tokens, (), name, line, layout=Layout("cg3", cohorts, after))


def _reading(text: str) -> Reading | None:
    """The innermost sub-reading is the stem. None stands for an unknown word."""
    levels = [match for line in reversed(text.splitlines()) if (match := _READING.match(line))]
    if not levels:
        return None
    names = tuple(chain.from_iterable(level[3].split() for level in levels))
    lemma = _unescaped(levels[0][2]).replace("# ", " ")
    if names in ((), ("?",)) and (lemma.startswith("*") or names):
        return None
    return tags.reading(lemma, names, text.strip())


def _unescaped(text: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", text) if "\\" in text else text


def write_cg3(sentences: Iterable[Sentence]) -> Iterator[bytes]:
    return write_cohorts(sentences, Syntax("cg3", _cohort, "\n", _written, _marked))


def _cohort(token: Token, previous: Token | None) -> Cohort:
    return Cohort("", f'"<{_escaped(token.form)}>"\n', (), "")


def _written(reading: Reading, cohort: Cohort) -> str:
    last = cohort.readings[-1] if cohort.readings else cohort.head
    start = "" if last.endswith(("\n", "\r")) else "\n"
    indentation = last[: _indentation(last)] or "\t"
    names = ["_".join(name.split()) for name in reading.tags or filter(None, [reading.pos])]
    fields = [f'"{_escaped(reading.lemma or _form(cohort))}"', *names]
    return start + indentation + " ".join(fields) + ("\r\n" if "\r\n" in last else "\n")


def _marked(reading: str, marks: tuple[str, ...]) -> str:
    end = len(re.split(r"[\r\n\0]", reading)[0])
    return f"{reading[:end]} {' '.join(marks)}{reading[end:]}"


def _escaped(text: str) -> str:
    return re.sub(r"[\r\n]", " ", text).replace("\\", "\\\\").replace('"', '\\"')
