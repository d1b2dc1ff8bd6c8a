"""What the CG-3 and Apertium streams share: words with several readings, amid text to be kept."""

from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from typing import NamedTuple

from fstmwe.arrays import Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import mwes_at
from fstmwe.blocks.interpretation import Change, changes, own_readings
from fstmwe.blocks.values import Origin, Reading, Word
from fstmwe.corpus.glue import find_glue
from fstmwe.corpus.headings import document_fields, is_headed
from fstmwe.corpus.joining import Joint, joints
from fstmwe.corpus.style import Style
from fstmwe.corpus.texts import remembered
from fstmwe.files import encoded

MAX_PENDING = 4_000_000


class Layout(NamedTuple):
    """A sentence as its stream had it."""

    format: str
    #: Its cohorts at the odd places, and the text around them at the even ones.
    pieces: list[str]
    #: The words that have no space before them, where the stream shows that.
    glued: set[int]

    @property
    def word_count(self) -> int:
        return len(self.pieces) // 2


class Syntax(NamedTuple):
    """How a format writes cohorts. The pieces are a layout's, and are changed where they lie."""

    format: str
    #: For a sentence of another format: a cohort from its form and its readings, and the space
    #: between two.
    cohort: Callable[[str, tuple[Reading, ...]], str]
    space: str
    #: Puts MWEs among the pieces. It is given what finds the changes, and `keep_readings`.
    mark: Callable[[list[str], Callable[[bool], dict[int, Change]], bool], None]
    #: Puts these units in the place of these tokens.
    join: Callable[[list[str], dict[int, list[Joint]]], None]
    #: For a document of another format: its fields, as text that a pipeline passes on.
    heading: Callable[[dict[str, str]], str]


def write_cohorts(blocks: Iterable[Block], syntax: Syntax, style: Style) -> Iterator[bytes]:
    last: Origin | None = None
    for block in blocks:
        texts = []
        for sentence in range(block.sentence_count()):
            first, end = block.firsts.values(sentence, sentence + 2)
            layout, origin = block.layouts[sentence], block.origins[sentence]
            if layout and layout.format == syntax.format and layout.word_count == end - first:
                pieces = list(layout.pieces)
            else:
                pieces = _new_pieces(block, sentence, syntax)
                if origin is not None and origin is not last and is_headed(origin):
                    heading = encoded(syntax.heading(document_fields(origin)) + "\n")
                    texts.append(style.continuity.document(origin.key, heading))
                last = origin
            _add_mwes(block, sentence, pieces, syntax, style)
            texts.append(encoded("".join(pieces)))
        yield b"".join(texts)


def _new_pieces(block: Block, sentence: int, syntax: Syntax) -> list[str]:
    def cohort(key: tuple[int, str | None]) -> str:
        word = block.vocabulary.analysis(key[0])
        readings = own_readings(word, key[1]) or (Reading("*" + word.form, None),)
        return syntax.cohort(word.form, readings)

    tokens, are_glued = range(*block.firsts.values(sentence, sentence + 2)), Ints()
    if not tokens:
        return []
    feats = map(block.feats, tokens) if block.syntax().has(tokens[0]) else repeat(None)
    keys = zip(map(block.use, tokens), feats, strict=False)
    pieces = [""] * (2 * len(tokens)) + ["\n"]
    pieces[1::2] = remembered(block.vocabulary, syntax.cohort, keys, cohort)
    if syntax.space:
        find_glue(block, sentence, are_glued)
        pieces[2:-1:2] = ["" if each else syntax.space for each in are_glued.values(1, len(tokens))]
    return pieces


def _add_mwes(block: Block, sentence: int, pieces: list[str], syntax: Syntax, style: Style) -> None:
    def word(index: int) -> Word:
        return block.analysis(first + index)

    (first,) = block.firsts.values(sentence, sentence + 1)
    if not (mwes := mwes_at(block, sentence, first)):
        return
    if style.join:
        syntax.join(pieces, joints(mwes, word))
    else:
        syntax.mark(
            pieces, lambda keeps: changes(enumerate(mwes, 1), word, keeps), style.keep_readings
        )
