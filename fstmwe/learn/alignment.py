"""Aligns the words of two analyses of one text by their characters, as in the CoNLL 2018 task."""

import os
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from fstmwe.blocks.values import Token
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import StrPath
from fstmwe.learn.annotations import Annotated, Indices, read_annotated
from fstmwe.learn.writing import Written, written_tokens


class Place(NamedTuple):
    """Offsets in the text without its white space. The words of a contraction share theirs."""

    start: int
    end: int
    #: In a contraction, the word's number there and its form.
    part: tuple[int, str] | None = None


class Analysis:
    def __init__(self, path: StrPath, sentences: list[Annotated], with_ranges: bool) -> None:
        self.path, self.sentences = os.fspath(path), sentences
        #: For each word: its place, and its sentence and index there.
        self.places: list[Place] = []
        self.positions: list[tuple[int, int]] = []
        self.sentence_spans: set[tuple[int, int]] = set()
        pieces, offset = [], 0
        for number, each in enumerate(sentences):
            tokens, start = each.sentence.tokens, offset
            words = (Written(token.form, at, at + 1, True) for at, token in enumerate(tokens))
            for text, first, end, _ in written_tokens(each.sentence) if with_ranges else words:
                pieces.append("".join(text.split()))
                self.places += _places(pieces[-1], tokens[first:end], offset)
                offset += len(pieces[-1])
            self.positions += ((number, index) for index in range(len(tokens)))
            self.sentence_spans.add((start, offset))
        self.text = "".join(pieces)
        self._numbers = {place: number for number, place in enumerate(self.places)}

    def token(self, word: int) -> Token:
        sentence, index = self.positions[word]
        return self.sentences[sentence].sentence.tokens[index]

    def word_at(self, offset: int) -> int:
        return bisect_right(self.places, offset, key=lambda place: place.start) - 1

    def shared_words(self, other: "Analysis") -> Iterator[tuple[Token, Token]]:
        for number, place in enumerate(other.places):
            if place in self._numbers:
                yield self.token(self._numbers[place]), other.token(number)

    def with_mwes_of(self, other: "Analysis") -> Iterator[tuple[Annotated, dict[Indices, str]]]:
        """Each sentence, and the other's MWEs in its words. A word stands for the one it opens."""
        found: list[dict[Indices, str]] = [{} for _ in self.sentences]
        first = 0
        for each in other.sentences:
            for indices, category in each.mwes.items():
                places = [other.places[first + index] for index in indices]
                words = [self._numbers.get(place, self.word_at(place.start)) for place in places]
                positions = sorted({self.positions[word] for word in words})
                sentence = positions[0][0]
                found[sentence][tuple(at for own, at in positions if own == sentence)] = category
            first += len(each.sentence.tokens)
        return zip(self.sentences, found, strict=True)


def _places(text: str, tokens: list[Token], offset: int) -> Iterator[Place]:
    forms = ["".join(token.form.split()) for token in tokens]
    is_spelled_out = "".join(forms) == text
    for number, form in enumerate(forms):
        if is_spelled_out:
            yield Place(offset, offset := offset + len(form))
        else:
            yield Place(offset, offset + len(text), (number, form.lower()))


def aligned(gold: StrPath, predicted: StrPath) -> tuple[Analysis, Analysis]:
    files = [(path, list(read_annotated(path, needs_mwes=False))) for path in (gold, predicted)]
    if not (files[0][1] or files[1][1]):
        raise FstmweError("there is no sentence to score", os.fspath(gold))
    theirs, ours = (Analysis(*each, with_ranges=True) for each in files)
    if theirs.text == ours.text:
        return theirs, ours
    without = [Analysis(*each, with_ranges=False) for each in files]  # one may have dropped them
    if without[0].text == without[1].text:
        return without[0], without[1]
    raise _difference(theirs, ours)


def _difference(theirs: Analysis, ours: Analysis) -> FstmweError:
    shorter, longer = sorted([theirs, ours], key=lambda each: len(each.text))
    pairs = enumerate(zip(theirs.text, ours.text, strict=False))
    offset = next((at for at, (one, other) in pairs if one != other), len(shorter.text))
    if offset == len(shorter.text):
        number, _ = longer.positions[longer.word_at(offset)]
        message = f"{_name(longer, number)} is not in {shorter.path}, which ends before it"
        return FstmweError(message, longer.path, longer.sentences[number].sentence.line)
    expected, found = theirs.word_at(offset), ours.word_at(offset)
    (number, _), (own, index) = theirs.positions[expected], ours.positions[found]
    return FstmweError(
        f"{_name(theirs, number)} differs from {theirs.path}:"
        f"{theirs.sentences[number].sentence.line}: word {index + 1} is "
        f"{quoted(ours.token(found).form)} here and {quoted(theirs.token(expected).form)} there",
        ours.path,
        ours.sentences[own].sentence.line,
    )


def _name(analysis: Analysis, number: int) -> str:
    table = analysis.sentences[number].sentence.table
    lines = table.data.decode().split("\n") if table else []
    names = [line.split()[-1] for line in lines if line.startswith("#") and "sent_id" in line]
    return f"sentence {number + 1}" + (f" ({quoted(names[0])})" if names else "")
