"""Streams XML through expat. Nothing is fetched, and no entity can multiply."""

from collections.abc import Callable, Iterable, Iterator
from html.entities import html5
from xml.parsers import expat

from fstmwe.errors import FstmweError, quoted
from fstmwe.files.reading import decoded

#: Enough for a character or a short word, which editions do declare.
LONGEST_ENTITY = 16


class XmlParser:
    """Calls three functions: for a start tag, for an end tag and for text."""

    def __init__(self, name: str, has_namespaces: bool = False) -> None:
        """With namespaces, a name is its URI, a space and the local name."""
        self._name, self._skipped = name, 0
        self._expat = parser = expat.ParserCreate("UTF-8", " " if has_namespaces else None)
        parser.buffer_text = parser.specified_attributes = True
        parser.UseForeignDTD(True)  # so that an undeclared entity comes to us
        parser.EntityDeclHandler, parser.SkippedEntityHandler = self._declared, self._undeclared

    def handle(
        self,
        start: Callable[[str, dict[str, str]], object],
        end: Callable[[str], object],
        text: Callable[[str], object],
    ) -> None:
        self._expat.StartElementHandler, self._expat.EndElementHandler = start, end
        self._expat.CharacterDataHandler = self._text = text

    @property
    def line(self) -> int:
        """Of a tag's start, or of a text's end."""
        return self._expat.CurrentLineNumber + self._skipped

    def parse(self, pieces: Iterable[bytes]) -> Iterator[bool]:
        """After each piece it yields whether that was a pause."""
        held, size, given = list[bytes](), 0, 0
        try:
            for text in decoded(pieces, self._name):
                if not (given or size):  # XML allows nothing before its declaration
                    self._skipped += text.count("\n", 0, len(text) - len(text.lstrip()))
                    text = text.lstrip()
                held.append(text.encode())
                size += len(held[-1])
                # expat reads an unfinished tag again each time, so a long one gets larger pieces.
                if size >= given - self._expat.CurrentByteIndex or not text:
                    self._expat.Parse(b"".join(held))
                    held, size, given = [], 0, given + size
                    yield not text
            self._expat.Parse(b"".join(held), True)
        except expat.ExpatError as error:
            cause = f"it is not well-formed XML: {expat.ErrorString(error.code)}"
            raise FstmweError(cause, self._name, error.lineno + self._skipped) from None
        yield False

    def _declared(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None or len(value) > LONGEST_ENTITY or "&" in value[:-1] or is_parameter:
            does = "names another file" if value is None else "expands"
            cause = f"it declares an entity that {does}, {quoted(name)}; write that out"
            raise FstmweError(cause, self._name, self.line)

    def _undeclared(self, name: str, is_parameter: bool) -> None:
        """A DTD in another file nearly always has HTML's."""
        if f"{name};" not in html5:
            cause = f"the entity {quoted(name)} is not declared in this file; write it out"
            raise FstmweError(cause, self._name, self.line)
        self._text(html5[f"{name};"])
