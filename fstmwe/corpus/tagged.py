"""`word_POS` tokens, a sentence a line."""

from collections.abc import Iterator

from fstmwe.blocks.values import Sentence, Token
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import split_lines


def read_tagged(pieces: Iterator[bytes], name: str) -> Iterator[Sentence]:
    for number, line in enumerate(split_lines(pieces, name), 1):
        tokens = []
        for word in line.split():
            form, _, pos = word.rpartition("_")
            if not form:
                raise FstmweError(
                    f"{quoted(word)} is not word_POS; add its tag, or use --from text",
                    name,
                    number,
                )
            tokens.append(Token(form, None, pos or None))
        if tokens:
            yield Sentence(tokens, [], name, number)
