"""A group of spaCy spans that stays right when tokens are merged or split."""

import struct
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import srsly
from spacy.tokens import Span, SpanGroup

# How spaCy saves a span: its id, knowledge base id and label, its tokens, and its characters.
_SAVED_SPAN = struct.Struct(">QQQllll")


class AlignedSpans(SpanGroup):
    """spaCy's retokenizer leaves a group's token indices as they were. Its offsets stay right."""

    def __getitem__(self, number: int) -> Span:
        with suppress(IndexError):
            span: Span = super().__getitem__(number)
            if (span[0].idx, span[-1].idx + len(span[-1])) == (span.start_char, span.end_char):
                return span
        self._realign()
        span = super().__getitem__(number)
        return span

    def __iter__(self) -> Iterator[Span]:
        return map(self.__getitem__, range(len(self)))

    def to_bytes(self) -> bytes:
        self._realign()
        return super().to_bytes()

    def copy(self, doc: Any = None) -> SpanGroup:
        self._realign()
        return super().copy(doc)

    def _realign(self) -> None:
        """The offsets come from the saved form, since a span beyond the end cannot be taken out."""
        for number, saved in enumerate(srsly.msgpack_loads(super().to_bytes())["spans"]):
            span_id, kb_id, label, _, _, start, end = _SAVED_SPAN.unpack(saved)
            span = self.doc.char_span(start, end, label, kb_id, None, "expand", span_id)
            if span is not None:
                self[number] = span  # type: ignore[index]  # spaCy's stubs lack it
