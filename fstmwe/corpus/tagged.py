"""`word_POS` tokens, a sentence a line."""

from collections.abc import Iterator

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import split_lines
from fstmwe.values import Sentence, Token


def read_tagged(blocks: Iterator[bytes], name: str) -> Iterator[Sentence]:
    for number, line in enumerate(split_lines(blocks, name), 1):
        tokens = []
        for piece in line.split():
            form, _, pos = piece.rpartition("_")
            if not form:
                raise FstmweError(
                    f"{quoted(piece)} is not word_POS; add its tag, or use --from text",
                    name,
                    number,
                )
            tokens.append(Token(form, None, pos or None))
        if tokens:
            yield Sentence(tokens, [], name, number)
