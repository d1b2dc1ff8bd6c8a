"""What is to be done with each input."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

from fstmwe import hooks
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import blocks_of, sentences_of
from fstmwe.blocks.values import Sentence
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.formats import (
    BLOCK_READERS,
    RAW_TEXT,
    read_blocks,
    read_sentences,
    render_blocks,
)
from fstmwe.corpus.spacing import START, Place
from fstmwe.corpus.style import Style
from fstmwe.errors import FstmweError
from fstmwe.grammar import Compat, Grammar
from fstmwe.runtime.pipeline import ALL_DETAILS
from fstmwe.runtime.recognizer import Recognizer


class Part(NamedTuple):
    """An input, or some of its sentences."""

    name: str
    format: str
    #: A list can be sent to another process. Anything else is live, and is read as it comes.
    pieces: Iterable[bytes]
    #: The lines before it.
    lines: int = 0
    place: Place = START
    #: Sentences that tell the reader of the columns, as the start of the file would have.
    preface: bytes = b""


class Job(NamedTuple):
    """The options of `fstmwe analyze`."""

    output_format: str = "pretty"
    input_format: str | None = None
    encoding: str | None = None
    all_matches: bool = False
    max_gap: int | None = None
    compat: Compat = None
    min_score: float | None = None
    use_model: bool = True
    spacy_model: str | None = None
    colour: bool = False
    keep_readings: bool = False
    use_tagger: bool = True
    only: tuple[str, ...] = ()
    without: tuple[str, ...] = ()
    categories: str | None = None

    def check(self, grammar: Grammar) -> None:
        """Raises if the options do not suit the grammar, or the spaCy model cannot be loaded."""
        self._recognizer(grammar)
        self._tagged(())

    def analysed(self, grammar: Grammar, part: Part) -> Iterator[Block]:
        recognizer = self._recognizer(grammar)
        recognizer.pipeline.warns = not part.lines and not part.place.offset
        has_values = part.format not in BLOCK_READERS or self.spacy_model is not None
        blocks = self._read(part, recognizer.pipeline.block)
        details = ALL_DETAILS if has_values else self._details()
        return recognizer.analysed(blocks, self.all_matches, details)

    def tokenizer(self, grammar: Grammar) -> Any:
        """What makes the one that ends raw text's sentences. For spaCy the rules alone do."""
        return None if self.spacy_model else grammar.compiled.tokenizer

    def _details(self) -> int:
        """cupt shows neither tokens' tags nor MWEs' lemmas."""
        return 0 if self.output_format == "cupt" else ALL_DETAILS

    def rendered(self, blocks: Iterable[Block], continuity: Continuity) -> Iterator[bytes]:
        style = Style(self.colour, self.keep_readings, continuity)
        return render_blocks(blocks, self.output_format, style)

    def _recognizer(self, grammar: Grammar) -> Recognizer:
        return grammar.recognizer(
            max_gap=self.max_gap,
            compat=self.compat,
            min_score=self.min_score,
            use_model=self.use_model,
            use_tagger=self.use_tagger,
            only=self.only,
            without=self.without,
            categories=self.categories,
        )

    def _tagged(self, sentences: Iterable[Sentence]) -> Iterable[Sentence]:
        if self.spacy_model is not None:
            sentences = hooks.provided("spacy_tagging")(sentences, self.spacy_model)
        return sentences

    def _read(self, part: Part, block: Block) -> Iterator[Block]:
        """A reader counts lines from the start of the part, so they are moved."""
        unreadable: list[FstmweError] = []
        pieces = chain(filter(None, [part.preface]), _watched(part.pieces, unreadable))
        preface_lines = part.preface.count(b"\n")
        shift = part.lines - preface_lines
        try:
            for each in self._blocks(pieces, part, block):
                if each.sentence_count() and each.lines.values(0, 1)[0] > preface_lines:
                    each.shift(shift)
                    yield each
        except FstmweError as error:
            if unreadable:  # its line is counted from the start of the input
                raise unreadable[0] from None
            line = error.line and error.line + shift
            raise FstmweError(error.message, error.source, line) from None

    def _blocks(self, pieces: Iterator[bytes], part: Part, block: Block) -> Iterator[Block]:
        if part.format not in BLOCK_READERS:
            sentences: Iterable[Sentence] = read_sentences(pieces, part.format, part.name, Block())
        elif self.spacy_model and part.format in RAW_TEXT:
            sentences = sentences_of(
                read_blocks(pieces, part.format, part.name, Block(), part.place)
            )
        else:
            return read_blocks(pieces, part.format, part.name, block, part.place)
        return blocks_of(self._tagged(sentences), block)


def _watched(pieces: Iterable[bytes], errors: list[FstmweError]) -> Iterator[bytes]:
    try:
        yield from pieces
    except FstmweError as error:
        errors.append(error)
        raise
