# cython: language_level=3
"""The stages that give each token the tags of its one-word entries, or of its MWE."""

from collections.abc import Callable

from fstmwe.arrays import Ints, Records
from fstmwe.artifact import labels
from fstmwe.artifact.labels import ENTRY
from fstmwe.blocks.block import Block
from fstmwe.blocks.fields import UNMATCHED
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.vocabulary import Numbering, Vocabulary
from fstmwe.runtime.matching.candidates import Candidate, Candidates
from fstmwe.runtime.words import quality
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.entries import Entry
from fstmwe.runtime.words.quality import PERFECT, POS_AS_WRITTEN
from fstmwe.runtime.words.spellings import OWN_CLASSES, Spellings
from fstmwe.runtime.words.transducer import Transducer

_SPELLING_RANKS: bytes = quality.SPELLING_RANKS


class TokenTags:
    """Looks words up among the one-word entries. `fill` gives the use with a number its tags."""

    def __init__(
        self, block: Block, grammar: CompiledGrammar, spellings: Spellings, found: Candidates
    ) -> None:
        self._block, self._spellings, self._found = block, spellings, found
        self._vocabulary: Vocabulary = block.vocabulary
        self._uses: Records = block.vocabulary.uses
        self._tag_lists: Numbering = block.vocabulary.tag_lists
        self._transducer: Transducer = grammar.transducer
        self._region: int = grammar.region(labels.SINGLE_WORDS)
        self.every_class: int = spellings.place(grammar.every_class)
        self.fill: Callable[[int], None] = self.fill_as_listed
        #: The entries that the last word to be looked up matches, and the quality of each.
        self.matches, self.qualities = Ints(), Ints()

    def add(self) -> None:
        block = self._block
        for token in range(self._found.first, self._found.end):
            use: Use = self._uses.at(block.uses.at[token])
            if use.usual_tags < 0:
                self.fill(use.number)
            block.tags.at[token] = use.usual_tags

    def spread(self) -> None:
        for index in range(self._found.chosen.size):
            candidate = self._found.at(self._found.chosen, index)
            self.give(candidate, candidate.tags)

    def give(self, candidate: Candidate, tags: int) -> None:
        for place in range(candidate.start, candidate.end if tags else 0):
            self._block.tags.at[self._found.tokens.at[place]] = tags

    def of(self, use: Use) -> int:
        if use.usual_tags < 0:
            self.fill(use.number)
        return use.own_tags

    def fill_as_listed(self, number: int) -> None:
        use: Use = self._uses.at(number)
        self.find(use, OWN_CLASSES, True)
        use.own_tags = use.usual_tags = self._best()

    def fill_with_defaults(self, number: int) -> None:
        """For a lexicon that is to tag every token."""
        use: Use = self._uses.at(number)
        self.find(use, OWN_CLASSES, True)
        if not self.matches.size:  # a tagger's POS is too often wrong to leave a known word bare
            self.find(use, self.every_class, False)
        tags = self._best()
        if not tags:
            strings = self._vocabulary.strings
            tags = self._tag_lists.number(
                _default(strings.text(use.lexeme.form), strings.text(use.pos))
            )
        use.own_tags = use.usual_tags = tags

    def listed(self, text: str) -> tuple[str, ...]:
        """The tags of a spelling, whatever its POS."""
        spellings, first = self._spellings, self._spellings.all.size
        spellings.add(self._vocabulary.strings.number(text), PERFECT, False, self.every_class)
        self._find(first, first + 1, OWN_CLASSES, False)
        spellings.all.size = first
        tags: tuple[str, ...] = self._tag_lists.values[self._best()]
        return tags

    def find(self, use: Use, classes: int, with_wildcards: bool) -> None:
        self._find(use.first_spelling, use.end_spelling, classes, with_wildcards)

    def _find(self, first: int, end: int, classes: int, with_wildcards: bool) -> None:
        transducer, spellings = self._transducer, self._spellings
        spellings.walk(self._region, first, end, classes)
        self.matches.size = self.qualities.size = 0
        for index in range(spellings.reached.size):
            state = spellings.reached.at[index]
            for arc in range(transducer.first(state), transducer.end(state)):
                if transducer.output(arc) >= ENTRY:
                    entry = self._found.entries.stored(transducer.output(arc) - ENTRY)
                    if with_wildcards or not entry.wild_words:
                        self.matches.append(entry.number)
                        self.qualities.append(spellings.reached_qualities.at[index])

    def _best(self) -> int:
        """Keeps only the best matches. Their tags are merged, as for an untagged word."""
        matches, count = self.matches, self.matches.size
        matches.size = least = tags = 0
        for index in range(count):
            entry: Entry = self._found.entries.all.at(matches.at[index])
            bits = self.qualities.at[index]
            rank = 8 * (2 * entry.wild_words + (not bits & POS_AS_WRITTEN)) + _SPELLING_RANKS[bits]
            if not matches.size or rank < least:
                matches.size, least, tags = 0, rank, entry.tags
            if rank == least:
                matches.append(entry.number)
        return tags if matches.size < 2 else self.joined(0)

    def joined(self, first: int) -> int:
        """These tags, and then those of the matches in the order of the lexicon."""
        others = []
        for index in range(self.matches.size):
            entry: Entry = self._found.entries.all.at(self.matches.at[index])
            others.append((entry.stored, self._tag_lists.values[entry.tags]))
        tags = [*self._tag_lists.values[first], *[tag for _, own in sorted(others) for tag in own]]
        return self._tag_lists.number(tuple(dict.fromkeys(tags)))


def _default(form: str, pos: str) -> tuple[str, ...]:
    if pos.upper() in ("PUNCT", "PUNC") or not (pos or any(map(str.isalnum, form))):
        return ("PUNCT",)
    if pos.upper() == "NUM" or form.replace(",", "").replace(".", "").isdecimal():
        return ("N1",)
    return (UNMATCHED,)
