"""JSON Lines, or one JSON array of objects. Each object is a document, as a table's row is."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from fstmwe.documents.paragraphs import MAX_TEXT, Paragraphs
from fstmwe.documents.prose import SAMPLE, text_column
from fstmwe.documents.rows import Lines
from fstmwe.documents.tables import add_row
from fstmwe.errors import FstmweError

#: Its line, and its values by their names.
Record = tuple[int, dict[str, str]]

_BETWEEN = re.compile(r"[\s,\[\]]*")
# A number is a label here, and stays as it is written.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str, strict=False)


def read_json(pieces: Iterator[bytes], paragraphs: Paragraphs) -> Iterator[bool]:
    lines = Lines(pieces, paragraphs.name)
    lines.fetch_sample(1)
    records, sample = _records(lines), list[Record]()
    for record in records:
        sample += [record] if record else []
        if len(sample) == SAMPLE or (sample and not record):
            break
    if not sample:
        return
    rows = [values for _, values in sample]
    names = list(dict.fromkeys(chain.from_iterable(rows)))
    column = text_column(names, rows, paragraphs.text_field, paragraphs.name, sample[0][0])
    for record in chain(sample, [None], records):
        if record is None:
            yield lines.has_paused
        else:
            add_row(paragraphs, record[1], column, record[0])


def _records(lines: Lines) -> Iterator[Record | None]:
    """None comes before any wait for more."""
    is_first = True
    while lines.in_hand or lines.fetch():
        while lines.in_hand:
            if not (text := lines.take().strip()):
                continue
            line = lines.number
            if is_first and (text[0] == "[" or text[-1] != "}"):
                text = _with_the_rest(text, lines)
            yield from _objects(text, lines.name, line)
            is_first = False
        yield None


def _with_the_rest(first: str, lines: Lines) -> str:
    texts, length = [first], 0
    while lines.peek() is not None:
        texts.append(lines.take())
        if (length := length + len(texts[-1])) > MAX_TEXT:
            cause = f"it is over {MAX_TEXT:,} characters; put each object on one line"
            raise FstmweError(cause, lines.name)
    return "\n".join(texts)


def _objects(text: str, name: str, first_line: int) -> Iterator[Record]:
    end, start, line = 0, 0, first_line
    while (between := _BETWEEN.match(text, end)) and between.end() < len(text):
        line, start = line + text.count("\n", start, between.end()), between.end()
        try:
            value, end = _DECODER.raw_decode(text, start)
            values = _flattened(value, "") if isinstance(value, dict) else None
        except json.JSONDecodeError as error:
            cause = f"not valid JSON at column {error.colno}: {error.msg.removesuffix(' at')}"
            raise FstmweError(cause, name, first_line + error.lineno - 1) from None
        except RecursionError:
            raise FstmweError("the JSON nests too deeply", name, line) from None
        if values is None:
            raise FstmweError('expected an object, such as {"text": "..."}', name, line)
        yield line, values


def _flattened(values: dict[str, Any], prefix: str) -> dict[str, str]:
    """An inner object's names follow a dot, and a list's texts are paragraphs."""
    flat = {}
    for name, value in values.items():
        if isinstance(value, str):
            flat[prefix + name] = value
        elif isinstance(value, dict):
            flat |= _flattened(value, f"{prefix}{name}.")
        elif isinstance(value, list) and all(isinstance(each, str) for each in value):
            flat[prefix + name] = "\n\n".join(value)
        elif isinstance(value, list):  # of records, which are neither text nor a label
            flat[prefix + name] = f"[{len(value)}]"
        else:
            flat[prefix + name] = "" if value is None else json.dumps(value)
    return flat
