"""What a writer carries from sentence to sentence, so that outputs made apart can be joined."""


class Continuity:
    """An output's count of sentences, and the header and the document that are in force."""

    def __init__(self, is_part: bool = False) -> None:
        #: A part of an output has placeholders for what depends on the parts before it.
        self.is_part = is_part
        self.has_placeholders = False
        #: Of the sentences that have been numbered.
        self.count = 0
        self._header: bytes | None = None
        self._document, self._closing = "", b""

    def number(self, count: int) -> str:
        self.has_placeholders = self.is_part
        return f"\0#{count}\0" if self.is_part else str(count)

    def header(self, line: bytes, is_implied: bool = False) -> bytes:
        """The line, unless it is in force already. An implied one is so where none has come."""
        if self.is_part:
            self.has_placeholders = True
            line, is_implied = b"\0%s%s\0" % (b"?" if is_implied else b"!", line), False
        if line == self._header or (is_implied and self._header is None):
            return b""
        self._header = line
        return line

    def document(self, key: str, opening: bytes, closing: bytes = b"") -> bytes:
        """If it is another than the last: what closes that one, and then the opening."""
        if key == self._document:
            return b""
        self._document = key
        if self.is_part:
            self.has_placeholders = True
            return b"\0>%s\1%s\1%s\0" % (key.encode(), opening, closing)
        earlier, self._closing = self._closing, closing
        return earlier + opening

    def ending(self) -> bytes:
        """Of the whole output."""
        return self._closing

    def continued(self, output: bytes, part: "Continuity") -> bytes:
        """A part's output, as it would be if its writer had also written all that came before."""
        if part.has_placeholders:
            pieces: list[bytes | memoryview] = []
            view, start = memoryview(output), 0
            # No format that has placeholders can hold a NUL. `split` would take far longer.
            while (opening := output.find(0, start)) >= 0:
                closing = output.index(0, opening + 1)
                pieces += view[start:opening], self._filled(output[opening + 1 : closing])
                start = closing + 1
            output = b"".join([*pieces, view[start:]])
        self.count += part.count
        return output

    def _filled(self, placeholder: bytes) -> bytes:
        sign, text = placeholder[:1], placeholder[1:]
        if sign == b">":
            key, opening, closing = text.split(b"\1")
            return self.document(key.decode(), opening, closing)
        return b"%d" % (self.count + int(text)) if sign == b"#" else self.header(text, sign == b"?")
