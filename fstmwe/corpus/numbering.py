"""What a writer carries from sentence to sentence, so that outputs made apart can be joined."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from fstmwe.corpus.conll_reader import CONLLU, last_declaration
from fstmwe.corpus.tables import declaration

_PLACEHOLDER = re.compile(rb"\0([0-9]+)\0")  # no numbered format can hold a NUL
_NUMBERED = ("tsv", "conllu", "cupt")
_DECLARATION = b"# global.columns = "


class _Placeholders:
    def __init__(self) -> None:
        self.count = 0


_in_use: ContextVar[_Placeholders | None] = ContextVar("placeholders", default=None)


class Numbering:
    """A writer's count of its sentences."""

    def __init__(self) -> None:
        self._placeholders = _in_use.get()

    def text(self, number: int) -> str:
        return str(number) if self._placeholders is None else f"\0{number}\0"

    def reach(self, total: int) -> None:
        if self._placeholders is not None:
            self._placeholders.count = total


@contextmanager
def placeholders() -> Iterator[_Placeholders]:
    """Within it, writers leave sentence numbers for a `Joiner` to fill in."""
    token = _in_use.set(numbers := _Placeholders())
    try:
        yield numbers
    finally:
        _in_use.reset(token)


class Joiner:
    def __init__(self, format: str) -> None:
        self._format = format
        self._numbered = 0
        self._header: bytes | None = None
        self.is_empty = True

    def continued(self, output: bytes, numbered: int) -> bytes:
        """The output as it would be if its writer had also written all that came before."""
        self.is_empty &= not output
        if self._format not in _NUMBERED:
            return output
        before, self._numbered = self._numbered, self._numbered + numbered
        if b"\0" in output:
            output = _PLACEHOLDER.sub(lambda match: b"%d" % (int(match[1]) + before), output)
        if not output:
            return output
        previous, first = self._header, output[: output.find(b"\n") + 1]
        if self._format == "tsv":
            self._header = first
        else:
            if previous is not None and not first.startswith(_DECLARATION):
                first = declaration(CONLLU)
                output = first + output
            self._header = last_declaration(output)
        return output[len(first) :] if first == previous else output
