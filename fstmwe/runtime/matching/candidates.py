# cython: language_level=3
"""A sentence's matches, to which each stage adds what it has found."""

from fstmwe.arrays import Ints, Record, Records
from fstmwe.artifact.records import Trait
from fstmwe.runtime.matching.divisions import Divisions, Piece
from fstmwe.runtime.matching.match import Match
from fstmwe.runtime.words.entries import Entries, Entry

#: What a candidate has in place of a site, if no model judges it, or the model has no use for it.
UNJUDGED: int = -1
UNUSED: int = -2

_VARIANT: int = Trait.VARIANT


class Candidate(Record):
    """An entry, and the tokens that match it."""

    number: int
    entry: Entry
    quality: int
    #: Lower is better.
    tiebreak: int
    #: Its first and last token, and all of them in the order of the text, as a range of `tokens`.
    first: int
    last: int
    start: int
    end: int
    #: Its pieces in the order of the entry, as a range of `pieces`.
    first_piece: int
    end_piece: int
    #: From a model: the number of its site, its score or -1, and whether that is high enough.
    site: int
    score: float
    is_allowed: bool
    is_favoured: bool
    #: Whether a model has put it forward beside a lexicon.
    is_proposed: bool
    #: From USAS: a wildcard's word lacks the meaning that it would be given.
    is_doubted: bool
    #: The vocabulary's number for those that it is reported with.
    tags: int


class Candidates:
    """Those of one sentence, with three lists of their numbers."""

    def __init__(self, divisions: Divisions, entries: Entries) -> None:
        self.divisions, self.entries = divisions, entries
        self.all, self.tokens, self.pieces = Records(Candidate), Ints(), Ints()
        #: The matches, best first; those still in the running; and those to be reported.
        self.ranked, self.contenders, self.chosen = Ints(), Ints(), Ints()
        #: The sentence's tokens, and whether a model scores it.
        self.first: int = 0
        self.end: int = 0
        self.is_scored: bool = False

    def clear(self, first: int, end: int) -> None:
        self.all.size = self.tokens.size = self.pieces.size = 0
        self.first, self.end, self.is_scored = first, end, False

    def add(self, entry: Entry, quality: int, pieces: Ints, has_strayed: bool) -> None:
        """`pieces` are in the order of the text. `has_strayed` if the way led over alternatives."""
        places = self.entries.places(entry.number) if entry.traits & _VARIANT else None
        self.add_arranged(entry, quality, entry.weight, pieces, places, has_strayed)

    def add_arranged(
        self,
        entry: Entry,
        quality: int,
        tiebreak: int,
        pieces: Ints,
        places: list[int] | None,
        has_strayed: bool,
    ) -> None:
        """`places` tells where each piece stands in the entry, with -1 for one of context."""
        start, first_piece, count = self.tokens.size, self.pieces.size, pieces.size
        is_arranged: bool = places is not None and len(places) == count
        self.pieces.resize(first_piece + count, 0)
        kept: int = 0
        is_changed: bool = False
        # The pieces of units with spaces that it has, and that those units have.
        taken: int = 0
        wanted: int = 0
        for index in range(count):
            place: int = places[index] if is_arranged and places is not None else index
            if place < 0:
                continue
            piece: Piece = self.divisions.pieces.at(pieces.at[index])
            self.pieces.at[first_piece + place], kept = piece.number, kept + 1
            last = self.tokens.at[self.tokens.size - 1] if self.tokens.size > start else -3
            if has_strayed:
                is_changed |= piece.is_alternative or piece.follows_mark
                taken += piece.unit_length > 0
                wanted += piece.unit_length if last != piece.first else 0
                if piece.follows_hyphen and last == piece.first - 2:
                    self.tokens.append(piece.first - 1)
            for token in range(max(piece.first, last + 1), piece.end):
                self.tokens.append(token)
        self.pieces.size = first_piece + kept
        # A unit is taken whole, and a bare wildcard would take any piece of anything.
        is_sound = taken == wanted and (taken > 0 or entry.spelled_words >= kept)
        if has_strayed and not (is_changed and is_sound):
            self.tokens.size, self.pieces.size = start, first_piece
            return
        candidate: Candidate = self.all.add()
        candidate.number, candidate.entry, candidate.tags = self.all.size - 1, entry, entry.tags
        candidate.quality, candidate.tiebreak = quality, tiebreak
        candidate.start, candidate.end = start, self.tokens.size
        candidate.first, candidate.last = self.tokens.at[start], self.tokens.at[candidate.end - 1]
        candidate.first_piece, candidate.end_piece = first_piece, self.pieces.size
        candidate.site, candidate.score, candidate.is_allowed = UNJUDGED, -1, True

    def at(self, numbers: Ints, index: int) -> Candidate:
        candidate: Candidate = self.all.at(numbers.at[index])
        return candidate

    def piece(self, candidate: Candidate, place: int) -> Piece:
        piece: Piece = self.divisions.pieces.at(self.pieces.at[candidate.first_piece + place])
        return piece

    def compare_tokens(self, one: Candidate, other: Candidate) -> int:
        """Negative if the first comes earlier in the text, and 0 if they have the same tokens."""
        tokens, ours, theirs = self.tokens.at, one.end - one.start, other.end - other.start
        for place in range(min(ours, theirs)):
            if tokens[one.start + place] != tokens[other.start + place]:
                return -1 if tokens[one.start + place] < tokens[other.start + place] else 1
        return ours - theirs

    def has_same_tokens(self, numbers: Ints, candidate: Candidate) -> bool:
        """Whether one of these has its tokens."""
        index: int = 0
        while index < numbers.size and self.compare_tokens(self.at(numbers, index), candidate):
            index += 1
        return index < numbers.size

    def match(self, number: int) -> Match:
        candidate: Candidate = self.all.at(number)
        tokens = self.tokens.values(candidate.start, candidate.end)
        row = self.entries.row(candidate.entry.number)
        return Match(number, row, tokens, candidate.site, candidate.score, candidate.is_doubted)
