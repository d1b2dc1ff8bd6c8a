# cython: language_level=3
"""The distinct clumps of a text, each divided into tokens once, and found again by its bytes."""

from fstmwe.arrays import Buffer, Ints, KeyTable, Record, Records, Small
from fstmwe.text.habits import Closing, Edges, Opening
from fstmwe.text.spelling import composed, places_before_composing
from fstmwe.text.tokenizer import Tokenizer, is_ascii

#: In bytes. A million tokens of varied English need about two thirds of it.
CAPACITY: int = 32 << 20
#: What a token is of the text that it spans: all of it, or a word of a contraction.
AS_WRITTEN, FIRST_WORD, LATER_WORD = range(3)

# A key's share of its table when that is emptiest.
_BYTES_FOR_A_KEY: int = 48


class Span(Record):
    """A token of a clump."""

    #: The reader's, for the form's number in its vocabulary.
    word: Small
    #: In characters from the start of the clump.
    start: Small
    end: Small
    following: "Span"
    #: In `Clumps.texts`.
    form_start: Small
    form_end: Small
    share: Small


class Clump(Record):
    """What raw text has between white space, with its tokens."""

    first: Span
    count: Small
    #: The reader's, for the generation of the vocabulary in which the tokens have their numbers.
    numbered_in: Small
    #: Whether it is divided otherwise where its stop ends a sentence.
    end_matters: bool
    #: These four are filled in by `SentenceEnds`, each when it is first needed.
    traits: Small
    tail_key: int
    opening: Opening
    closing: Closing
    #: In `Clumps.texts`.
    text_start: Small
    text_end: Small
    #: That of its stop; and the same text as it is divided for another fate, if any has been.
    fate: Small
    other: "Clump"


class Clumps:
    """A cache of clumps and all that is kept for them. A full one is replaced as a whole."""

    def __init__(self, tokenizer: Tokenizer) -> None:
        self.tokenizer = tokenizer
        self._has_contractions: bool = bool(tokenizer.contractions)
        self._keys, self._cuts = KeyTable(), Ints()
        # Those of each key, and those with other fates.
        self._usual, self._others, self._spans = Records(Clump), Records(Clump), Records(Span)
        self.edges = Edges()
        #: As UTF-8.
        self.texts = Buffer()
        #: It has no text, and stands for what is before a sentence.
        self.nothing: Clump = self._others.add()

    def byte_count(self) -> int:
        """At most. The texts are also among the keys, and both arrays grow by doubling."""
        clumps = _bytes_in(self._usual) + _bytes_in(self._others) + _bytes_in(self._spans)
        edges = _bytes_in(self.edges.openings) + _bytes_in(self.edges.closings)
        return clumps + edges + _BYTES_FOR_A_KEY * self._usual.size + 4 * self.texts.size

    def find(self, data: Buffer, start: int, end: int) -> Clump:
        number = self._keys.number(data, start, end)
        if number == self._usual.size:
            self._usual.add()
        clump: Clump = self._usual.at(number)
        if not clump.text_end:
            clump.text_start = self.texts.size
            self.texts.add(data, start, end)
            clump.text_end = self.texts.size
            self._divide(clump)
        return clump

    def with_fate(self, clump: Clump, fate: int) -> Clump:
        while clump.fate != fate:
            if not clump.other:
                other: Clump = self._others.add()
                other.text_start, other.text_end = clump.text_start, clump.text_end
                other.fate = fate
                self._divide(other)
                clump.other = other
            clump = clump.other
        return clump

    def text(self, clump: Clump) -> str:
        return self._decoded(clump.text_start, clump.text_end)

    def form(self, span: Span) -> str:
        return self._decoded(span.form_start, span.form_end)

    def forms(self, text: str) -> list[str]:
        data = Buffer()
        data.add_bytes(encoded(text))
        clump: Clump = self.find(data, 0, data.size)
        span: Span = clump.first
        forms = []
        while span:
            forms.append(self.form(span))
            span = span.following
        return forms

    def _decoded(self, start: int, end: int) -> str:
        if self.texts.is_ascii(start, end):
            return self.texts.text(start, end)
        return self.texts.piece(start, end).decode("utf-8", "surrogatepass")

    def _divide(self, clump: Clump) -> None:
        """As it would be with its accents composed, though it keeps its own spelling."""
        text, cuts = self.text(clump), self._cuts
        is_plain: bool = is_ascii(text)
        letters: str = text if is_plain else composed(text)
        places: list[int] | None = None if letters == text else places_before_composing(text)
        clump.end_matters = self.tokenizer.cut(letters, clump.fate, cuts)
        start: int = 0
        for end in range(1, cuts.size):
            if not cuts.at[end]:
                continue
            if is_plain and not self._has_contractions:
                span: Span = self._add_span(clump, start, end)
                span.form_start, span.form_end = clump.text_start + start, clump.text_start + end
            elif places is None:
                self._add_words(clump, letters[start:end], letters[start:end], start)
            else:
                written = text[places[start] : places[end]]
                self._add_words(clump, letters[start:end], written, places[start])
            start = end

    def _add_words(self, clump: Clump, letters: str, written: str, start: int) -> None:
        if not (written and letters.strip("\u200b\ufeff")):
            return
        contractions = self.tokenizer.contractions
        words = contractions.get(letters.lower()) if contractions else None
        if words and letters[0].isupper():
            words = [words[0].capitalize(), *words[1:]]
        for index, form in enumerate(words or [written]):
            span: Span = self._add_span(clump, start, start + len(written))
            span.share = LATER_WORD if index else FIRST_WORD if words else AS_WRITTEN
            span.form_start = self.texts.size
            self.texts.add_bytes(encoded(form))
            span.form_end = self.texts.size

    def _add_span(self, clump: Clump, start: int, end: int) -> Span:
        span: Span = self._spans.add()
        span.start, span.end = start, end
        if clump.count:
            last: Span = self._spans.at(self._spans.size - 2)
            last.following = span
        else:
            clump.first = span
        clump.count += 1
        return span


def encoded(text: str) -> bytes:
    """A string from Python may have half of a surrogate pair."""
    return text.encode("utf-8", "surrogatepass")


def _bytes_in(records: Records) -> int:
    return records.size * records.width
