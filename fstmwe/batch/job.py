"""What is to be done with each input."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fstmwe import hooks
from fstmwe.corpus.formats import render_utf8
from fstmwe.grammar import Compat, Grammar
from fstmwe.values import Sentence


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

    def rendered(self, sentences: Iterable[Sentence]) -> Iterator[bytes]:
        return render_utf8(
            sentences, self.output_format, colour=self.colour, keep_readings=self.keep_readings
        )

    def analysed(self, grammar: Grammar, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        if self.spacy_model is not None:
            sentences = hooks.provided("spacy_tagging")(sentences, self.spacy_model)
        return grammar.analyze(
            sentences,
            all_matches=self.all_matches,
            max_gap=self.max_gap,
            compat=self.compat,
            min_score=self.min_score,
            use_model=self.use_model,
        )
