"""Aligns the words of two analyses of one text by their characters, as in the CoNLL 2018 task."""

import os
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import product
from operator import attrgetter
from typing import NamedTuple

from fstmwe.blocks.values import Token
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import StrPath
from fstmwe.learn.annotations import Annotated, Indices, read_annotated
from fstmwe.learn.writing import Written, written_tokens

_OPENING = attrgetter("opening")


class Place(NamedTuple):
    """Offsets in the text without its white space. The words of a contraction share theirs."""

    start: int
    end: int
    is_in_contraction: bool
    #: Its own start, which is later in a contraction that spells its words out, as "didn't" does.
    opening: int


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

    def token(self, word: int) -> Token:
        sentence, index = self.positions[word]
        return self.sentences[sentence].sentence.tokens[index]

    def word_at(self, offset: int) -> int:
        return bisect_right(self.places, offset, key=_OPENING) - 1

    def shared_words(self, other: "Analysis") -> Iterator[tuple[Token, Token]]:
        return ((self.token(one), other.token(its)) for one, its in _word_pairs(self, other))

    def _word_opened_by(self, other: "Analysis", word: int) -> int:
        """Where a contraction's words open together, the first stands for the first, and so on."""
        opening = other.places[word].opening
        rank = word - bisect_left(other.places, opening, key=_OPENING)
        return min(bisect_left(self.places, opening, key=_OPENING) + rank, self.word_at(opening))

    def with_mwes_of(self, other: "Analysis") -> Iterator[tuple[Annotated, dict[Indices, str]]]:
        """Each sentence, and the other's MWEs in its words. A word stands for the one it opens."""
        found: list[dict[Indices, str]] = [{} for _ in self.sentences]
        first, numbers = 0, {its: one for one, its in _word_pairs(self, other)}
        for each in other.sentences:
            for indices, category in each.mwes.items():
                marked = [first + index for index in indices]
                words = [numbers.get(word, self._word_opened_by(other, word)) for word in marked]
                positions = sorted({self.positions[word] for word in words})
                sentence = positions[0][0]
                found[sentence][tuple(at for own, at in positions if own == sentence)] = category
            first += len(each.sentence.tokens)
        return zip(self.sentences, found, strict=True)


def _places(text: str, tokens: list[Token], offset: int) -> Iterator[Place]:
    forms = ["".join(token.form.split()) for token in tokens]
    is_spelled_out = "".join(forms) == text
    opening = offset
    for form in forms:
        yield Place(offset, offset + len(text), len(forms) > 1, opening)
        opening += len(form) * is_spelled_out


def _word_pairs(gold: Analysis, predicted: Analysis) -> Iterator[tuple[int, int]]:
    """Words are the same if their places are, and around a contraction if their forms are."""
    theirs, ours = gold.places, predicted.places
    one = other = 0
    while one < len(theirs) and other < len(ours):
        if theirs[one].is_in_contraction or ours[other].is_in_contraction:
            left, right = _multiword_span(theirs, ours, one, other)
            forms = [
                ["".join(analysis.token(word).form.lower().split()) for word in words]
                for analysis, words in ((gold, left), (predicted, right))
            ]
            yield from ((left[a], right[b]) for a, b in _common_subsequence(*forms))
            one, other = left.stop, right.stop
        elif theirs[one] == ours[other]:
            yield one, other
            one, other = one + 1, other + 1
        elif theirs[one].start <= ours[other].start:
            one += 1
        else:
            other += 1


def _multiword_span(
    theirs: list[Place], ours: list[Place], one: int, other: int
) -> tuple[range, range]:
    """Each side's words over a contraction, and over all those that overlap it in turn."""
    sides, firsts = (theirs, ours), [one, other]
    contraction = theirs[one] if theirs[one].is_in_contraction else ours[other]
    for side, place in enumerate((theirs[one], ours[other])):
        firsts[side] += not place.is_in_contraction and place.start < contraction.start
    stops, end = list(firsts), contraction.end
    while True:
        heads = [(own[stops[at]], at) for at, own in enumerate(sides) if stops[at] < len(own)]
        if not any(e.start < end if e.is_in_contraction else e.end <= end for e, _ in heads):
            return range(firsts[0], stops[0]), range(firsts[1], stops[1])
        place, side = min(heads, key=lambda head: head[0].start)
        stops[side] += 1
        end = max(end, place.end) if place.is_in_contraction else end


def _common_subsequence(theirs: list[str], ours: list[str]) -> Iterator[tuple[int, int]]:
    """The indices of a longest one. On a tie the gold word is passed over, as in UD's scorer."""
    # For each pair of places: the length that is still to be had from there on.
    rest = [[0] * (len(ours) + 1) for _ in range(len(theirs) + 1)]
    for a, b in product(reversed(range(len(theirs))), reversed(range(len(ours)))):
        is_same = theirs[a] == ours[b]
        rest[a][b] = rest[a + 1][b + 1] + 1 if is_same else max(rest[a + 1][b], rest[a][b + 1])
    a = b = 0
    while rest[a][b]:
        if theirs[a] == ours[b]:
            yield a, b
            a, b = a + 1, b + 1
        elif rest[a + 1][b] == rest[a][b]:
            a += 1
        else:
            b += 1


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
