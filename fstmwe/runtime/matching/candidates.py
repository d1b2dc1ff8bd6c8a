# cython: language_level=3
"""A sentence's matches, before selection."""

from fstmwe.arrays import Ints

#: One as Python values: its entry, quality and tiebreak, its tokens, and its words.
Listed = tuple[int, int, int, list[int], list[int]]


class Candidates:
    def __init__(self) -> None:
        self.count: int = 0
        #: For each: its entry, its quality, and what breaks a tie, where lower is better.
        self.entries, self.qualities, self.tiebreaks = Ints(), Ints(), Ints()
        #: Its tokens in the order of the text, as a range of `tokens`.
        self.starts, self.ends = Ints(), Ints()
        #: Its words in the order of the entry. They differ for free order and for joined units.
        self.word_starts, self.word_ends = Ints(), Ints()
        self.tokens = Ints()

    def clear(self) -> None:
        self.count = self.tokens.size = 0

    def add(self, entry: int, quality: int, tiebreak: int, length: int) -> int:
        """Gives the place in `tokens` from which the caller is to write them."""
        number, start = self.count, self.tokens.size
        if number == self.entries.size:
            for column in (self.entries, self.qualities, self.tiebreaks, self.starts, self.ends):
                column.append(0)
            self.word_starts.append(0)
            self.word_ends.append(0)
        self.tokens.resize(start + length, 0)
        self.entries.at[number], self.qualities.at[number] = entry, quality
        self.tiebreaks.at[number] = tiebreak
        self.starts.at[number] = self.word_starts.at[number] = start
        self.ends.at[number] = self.word_ends.at[number] = start + length
        self.count += 1
        return start

    def add_listed(self, candidate: Listed) -> None:
        entry, quality, tiebreak, tokens, words = candidate
        start = self.add(entry, quality, tiebreak, len(tokens) + len(words))
        for place, token in enumerate(tokens + words):
            self.tokens.at[start + place] = token
        self.ends.at[self.count - 1] = self.word_starts.at[self.count - 1] = start + len(tokens)

    def rearrange(self, number: int, places: list[int]) -> None:
        """Drops a variant's words of context, and lists the others in the order of its entry."""
        start, words = self.starts.at[number], self.tokens.size
        end: int = start
        self.tokens.resize(words + len(places), 0)
        for index in range(len(places)):
            place: int = places[index]
            if place >= 0:
                self.tokens.at[end] = self.tokens.at[words + place] = self.tokens.at[start + index]
                end += 1
        self.ends.at[number] = end
        self.word_starts.at[number], self.word_ends.at[number] = words, words + end - start

    def listed(self, number: int) -> Listed:
        tokens = self.tokens.values(self.starts.at[number], self.ends.at[number])
        words = self.tokens.values(self.word_starts.at[number], self.word_ends.at[number])
        quality, tiebreak = self.qualities.at[number], self.tiebreaks.at[number]
        return self.entries.at[number], quality, tiebreak, list(tokens), list(words)

    def first(self, number: int) -> int:
        return self.tokens.at[self.starts.at[number]]

    def last(self, number: int) -> int:
        return self.tokens.at[self.ends.at[number] - 1]

    def length(self, number: int) -> int:
        return self.ends.at[number] - self.starts.at[number]

    def compare_tokens(self, one: int, other: int) -> int:
        """Negative if the first comes earlier in the text, and 0 if they have the same tokens."""
        ours, theirs = self.starts.at[one], self.starts.at[other]
        for place in range(min(self.length(one), self.length(other))):
            if self.tokens.at[ours + place] != self.tokens.at[theirs + place]:
                return -1 if self.tokens.at[ours + place] < self.tokens.at[theirs + place] else 1
        return self.length(one) - self.length(other)
