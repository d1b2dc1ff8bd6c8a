# cython: language_level=3
"""Whether a template's USAS tags are to replace those of its words, and what its `Df` stands for.

They replace them where its spelled words carry its meaning. A bare wildcard can be anything, so
if no content word is spelled, or if it stands for a full verb, its word must have that meaning
itself: `*_NOUN and *_NOUN` is about time in "days and weeks", and not in "cats and dogs".
"""

from fstmwe.arrays import Ints, NumberTable
from fstmwe.artifact.records import Row
from fstmwe.blocks import fields
from fstmwe.blocks.block import Block
from fstmwe.blocks.tags import universal
from fstmwe.blocks.vocabulary import Numbering
from fstmwe.lexicon.template import wildcard_places
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.usas.semantic_tags import SemanticTags
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.word_table import WordTable

_SPELLED_WORDS: int = Row._fields.index("spelled_words")
_KNOWN: int = 1
# What a list of tags has, and what a word is.
_MEANING: int = 2
_DEFAULT: int = 4
_CONTENT: int = 2
_FULL_VERB: int = 4
_FUNCTION_WORDS = ("ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "PUNCT", "SCONJ")
_MOST_WORDS: int = 60


class Meanings:
    def __init__(
        self, block: Block, words: WordTable, entries: Entries, found: Candidates, own: SemanticTags
    ) -> None:
        self._block, self._words, self._entries, self._found = block, words, entries, found
        self._own = own
        self._tag_lists: Numbering = block.vocabulary.tag_lists
        #: Whether the single words have USAS tags, which other tags are then no rivals of.
        self.are_used: bool = words.grammar.has_usas_words and not words.is_pymusas
        self._list_traits, self._word_traits = Ints(), Ints()
        # By entry: a bit for each bare wildcard. The others are by two lists of tags.
        self._wildcards, self._agreements, self._filled = (
            NumberTable(),
            NumberTable(),
            NumberTable(),
        )

    def keep_credible(self, ranked: Ints, kept: Ints) -> None:
        kept.size = 0
        for index in range(ranked.size):
            if self.is_credible(ranked.at[index]):
                kept.append(ranked.at[index])

    def is_credible(self, candidate: int) -> bool:
        found, entry = self._found, self._found.entries.at[candidate]
        start, end = found.word_starts.at[candidate], found.word_ends.at[candidate]
        if self._entries.field(entry, _SPELLED_WORDS) >= end - start or not self.are_used:
            return True
        tags = self._entries.tags(entry)
        if not self._traits(tags) & _MEANING or end - start > _MOST_WORDS:
            return True
        wildcards, traits = self._bare(entry), 0
        for place in range(start, end):
            if not wildcards >> (place - start) & 1:
                traits |= self._of_word(self._block.words.at[found.tokens.at[place]])
        if traits & _CONTENT and self._traits(tags) & _DEFAULT:
            return True
        for place in range(start, end):
            word = self._block.words.at[found.tokens.at[place]]
            is_doubted = not traits & _CONTENT or self._of_word(word) & _FULL_VERB
            if wildcards >> (place - start) & 1 and is_doubted and not self._agree(tags, word):
                return False
        return True

    def has_meaning(self, candidate: int) -> bool:
        return self._traits(self._entries.tags(self._found.entries.at[candidate])) & _MEANING != 0

    def prefer_kinds(self, kinds: Ints, contenders: Ints) -> None:
        """Where the same words have both, the MWE shows its kind, and the tokens its meaning."""
        count, contenders.size = contenders.size, 0
        for index in range(count):
            candidate = contenders.at[index]
            for other in range(kinds.size if self.has_meaning(candidate) else 0):
                kind = kinds.at[other]
                if not (self._found.compare_tokens(kind, candidate) or self.has_meaning(kind)):
                    break
            else:
                contenders.append(candidate)

    def meaning(self, candidate: int) -> int:
        """Its tags, less any kind that a duplicate entry has added."""
        tags = self.with_defaults(candidate, self._entries.tags(self._found.entries.at[candidate]))
        meaning = self._filled.get(tags << 30)
        if meaning < 0:
            meaning = self._tag_lists.number(
                tuple(filter(fields.is_meaning, self._tag_lists.values[tags]))
            )
            self._filled.put(tags << 30, meaning)
        return meaning

    def with_defaults(self, candidate: int, tags: int) -> int:
        if not self._traits(tags) & _DEFAULT or self._words.is_pymusas:
            return tags
        found, lists = self._found, self._tag_lists
        bare, partial = wildcard_places(self._entries.row(found.entries.at[candidate]).text)
        place: int = found.word_starts.at[candidate] + [*bare, *partial, 0][0]
        token = found.tokens.at[min(place, found.word_ends.at[candidate] - 1)]
        own = self._own.of_word(self._block.words.at[token])
        filled = self._filled.get(tags << 30 | own + 1)
        if filled < 0:
            filled = lists.number(fields.with_defaults(lists.values[tags], lists.values[own]))
            self._filled.put(tags << 30 | own + 1, filled)
        return filled

    def _traits(self, tags: int) -> int:
        if tags >= self._list_traits.size:
            self._list_traits.resize(2 * tags + 1, 0)
        if not self._list_traits.at[tags]:
            texts = self._tag_lists.values[tags]
            has_meaning: bool = any(map(fields.is_meaning, texts))
            has_default: bool = any(map(fields.has_default, texts))
            self._list_traits.at[tags] = _KNOWN | _MEANING * has_meaning | _DEFAULT * has_default
        return self._list_traits.at[tags]

    def _bare(self, entry: int) -> int:
        bits = self._wildcards.get(entry)
        if bits < 0:
            places = wildcard_places(self._entries.row(entry).text)[0]
            bits = sum([2**place for place in places if place < _MOST_WORDS])
            self._wildcards.put(entry, bits)
        return bits

    def _of_word(self, word: int) -> int:
        if word >= self._word_traits.size:
            self._word_traits.resize(self._words.initials.size, 0)
        if not self._word_traits.at[word]:
            tags = self._tag_lists.values[self._own.of_word(word)]
            pos = universal(self._words.analyses[word].pos)
            is_content: bool = fields.is_content(tags[0]) and pos not in _FUNCTION_WORDS
            is_verb: bool = pos == "VERB" and fields.GRAMMATICAL not in tags
            self._word_traits.at[word] = _KNOWN | _CONTENT * is_content | _FULL_VERB * is_verb
        return self._word_traits.at[word]

    def _agree(self, tags: int, word: int) -> bool:
        own = self._own.of_word(word)
        verdict = self._agreements.get(tags << 30 | own)
        if verdict < 0:
            verdict = not _fields(self._tag_lists.values[tags]).isdisjoint(
                _fields(self._tag_lists.values[own])
            )
            self._agreements.put(tags << 30 | own, verdict)
        return verdict > 0


def _fields(tags: tuple[str, ...]) -> set[str]:
    """One kind of name is as good as another."""
    codes = set[str]().union(*map(fields.codes, tags))
    return codes | fields.NAMES if codes & fields.NAMES else codes
