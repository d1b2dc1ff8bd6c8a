"""`word_POS` tokens, a sentence a line."""

from collections.abc import Iterator

from fstmwe.blocks.values import Word
from fstmwe.corpus.streams import Parsed, StreamSentence
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import line_batches


def read_tagged(pieces: Iterator[bytes], name: str) -> Iterator[StreamSentence | None]:
    before = 0
    for lines in line_batches(pieces, name):
        for number, line in enumerate(lines, before + 1):
            for text in (words := line.split()):
                if text.rfind("_") < 1:
                    message = f"{quoted(text)} is not word_POS; add its tag, or use --from text"
                    raise FstmweError(message, name, number)
            if words:
                yield StreamSentence(words, _word, number)
        before += len(lines)
        yield None


def _word(text: str) -> Parsed:
    form, _, pos = text.rpartition("_")
    return Word(form, None, pos or None), None
