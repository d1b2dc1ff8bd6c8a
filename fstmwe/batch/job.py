"""What is to be done with each input."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

from fstmwe import hooks
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import add_sentence, sentences_of
from fstmwe.blocks.values import Origin, Sentence
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.formats import (
    PARAGRAPHS,
    RAW_TEXT,
    STREAMS,
    check_join,
    read_blocks,
    render_blocks,
)
from fstmwe.corpus.spacing import START, Place
from fstmwe.corpus.streams import gathered
from fstmwe.corpus.style import Style
from fstmwe.corpus.subcorpus import Conditions, picked
from fstmwe.errors import FstmweError
from fstmwe.grammar import Compat, Grammar
from fstmwe.runtime.recognizer import Recognizer
from fstmwe.runtime.stages import ALL_DETAILS, UNITS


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
    #: The document and the fields that are in force where it starts.
    origin: Origin | None = None
    where: Conditions = ()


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
    join: bool = False
    listed_only: bool = False
    text_field: str | None = None
    #: The path of a table.
    metadata: str | None = None
    where: Conditions = ()

    def check(self, grammar: Grammar) -> None:
        """Raises if the options do not suit the grammar, or the spaCy model cannot be loaded."""
        self._recognizer(grammar)
        self._tagged(())
        check_join(self.output_format, self.join, self.keep_readings or self.all_matches)

    def analysed(self, grammar: Grammar, part: Part) -> Iterator[Any]:
        """What `rendered` takes, which here is blocks."""
        recognizer = self._recognizer(grammar)
        recognizer.pipeline.warns = not part.lines and not part.place.offset
        blocks = self._read(part, recognizer.pipeline.block)
        blocks = picked(blocks, part.where) if part.where else blocks
        return self._analysed(blocks, grammar, recognizer)

    def _analysed(
        self, blocks: Iterator[Block], grammar: Grammar, recognizer: Recognizer
    ) -> Iterator[Any]:
        return recognizer.analysed(blocks, self.all_matches, self._details())

    def tokenizer(self, grammar: Grammar) -> Any:
        """What makes the one that ends raw text's sentences. For spaCy the rules alone do."""
        return None if self.spacy_model else grammar.compiled.tokenizer

    def _details(self) -> int:
        """cupt shows neither tokens' tags nor MWEs' lemmas, and few formats show their heads."""
        if self.output_format in (*STREAMS, "html"):
            return ALL_DETAILS
        return 0 if self.output_format == "cupt" else ALL_DETAILS - UNITS

    def rendered(self, blocks: Iterable[Any], continuity: Continuity) -> Iterator[bytes]:
        style = Style(self.colour, self.keep_readings, continuity, self.join)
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
            listed_only=self.listed_only,
        )

    def _tagged(self, sentences: Iterable[Sentence]) -> Iterable[Sentence]:
        if self.spacy_model is not None:
            sentences = hooks.provided("spacy_tagging")(sentences, self.spacy_model)
        return sentences

    def _read(self, part: Part, block: Block) -> Iterator[Block]:
        """A reader counts lines from the start of the part, so they are moved."""
        unreadable: list[FstmweError] = []
        pieces = chain(filter(None, [part.preface]), _watched(part.pieces, unreadable))
        shift = part.lines - part.preface.count(b"\n")
        try:
            for each in self._blocks(pieces, part, block):
                each.shift(shift)
                yield each
        except FstmweError as error:
            if unreadable:  # its line is counted from the start of the input
                raise unreadable[0] from None
            line = error.line and error.line + shift
            raise FstmweError(error.message, error.source, line) from None

    def _blocks(self, pieces: Iterator[bytes], part: Part, block: Block) -> Iterator[Block]:
        name, format, skipped = part.name, part.format, part.preface.count(b"\n")
        if self.spacy_model is None or format not in (*RAW_TEXT, PARAGRAPHS):
            return read_blocks(pieces, format, name, block, part.place, skipped, part.origin)
        untagged = read_blocks(pieces, format, name, Block(), part.place, 0, part.origin)
        batches = (chain(self._tagged(sentences_of([each])), [None]) for each in untagged)
        return gathered(chain.from_iterable(batches), add_sentence, name, block)


def _watched(pieces: Iterable[bytes], errors: list[FstmweError]) -> Iterator[bytes]:
    try:
        yield from pieces
    except FstmweError as error:
        errors.append(error)
        raise
