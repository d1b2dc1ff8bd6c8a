# cython: language_level=3
"""Whether a template's USAS tags are to replace those of its words, and what its `Df` stands for.

They replace them where its spelled words carry its meaning. A bare wildcard can be anything, so
if no content word is spelled, or if it stands for a full verb, its word must have that meaning
itself: `*_NOUN and *_NOUN` is about time in "days and weeks", and not in "cats and dogs".
"""

from functools import lru_cache

from fstmwe.arrays import Ints, NumberTable
from fstmwe.blocks import fields
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.vocabulary import Numbering, Vocabulary
from fstmwe.runtime.matching.candidates import Candidate, Candidates
from fstmwe.runtime.selection.ranking import Ranking
from fstmwe.runtime.usas.token_tags import TokenTags
from fstmwe.runtime.words.entries import Entry
from fstmwe.text.templates import wildcard_places

_KNOWN: int = 1
# What a list of tags has, and what a word is.
_MEANING: int = 2
_DEFAULT: int = 4
_IDIOM: int = 8
_CONTENT: int = 2
_FULL_VERB: int = 4
_FUNCTION_WORDS = ("ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "PUNCT", "SCONJ")
_MOST_WORDS: int = 60
# The kinds of MWE whose words do not mean what they do alone.
_IDIOM_TAGS = frozenset(["VID", "IDIOM"])


class Meanings:
    """The stages that weigh a template's USAS tags against those of its words."""

    def __init__(
        self, vocabulary: Vocabulary, found: Candidates, own: TokenTags, ranking: Ranking
    ) -> None:
        self._vocabulary, self._found, self._own, self._ranking = vocabulary, found, own, ranking
        self._tag_lists: Numbering = vocabulary.tag_lists
        self._list_traits, self._meaningful, self._chosen = Ints(), Ints(), Ints()
        # By two lists of tags.
        self._agreements, self._filled = NumberTable(), NumberTable()

    def keep_credible(self) -> None:
        found, contenders, count = self._found, self._found.contenders, self._found.contenders.size
        contenders.size = 0
        for index in range(count):
            candidate = found.at(contenders, index)
            candidate.is_doubted = not self._is_credible(candidate)
            if not candidate.is_doubted:
                contenders.append(candidate.number)

    def _is_credible(self, candidate: Candidate) -> bool:
        found, entry, count = (
            self._found,
            candidate.entry,
            candidate.end_piece - candidate.first_piece,
        )
        if entry.spelled_words >= count or count > _MOST_WORDS or not self._has_meaning(candidate):
            return True
        wildcards, traits = self._bare(entry), 0
        for place in range(count):
            if not wildcards >> place & 1:
                traits |= self._of_word(found.piece(candidate, place).use)
        if traits & _CONTENT and self._traits(entry.tags) & _DEFAULT:
            return True
        for place in range(count):
            use = found.piece(candidate, place).use
            is_doubted = not traits & _CONTENT or self._of_word(use) & _FULL_VERB
            if wildcards >> place & 1 and is_doubted and not self._agree(entry.tags, use):
                return False
        return True

    def _has_meaning(self, candidate: Candidate) -> bool:
        return self._traits(candidate.entry.tags) & _MEANING != 0

    def prefer_kinds(self) -> None:
        """Where the same words have both, the MWE shows its kind, and the tokens its meaning."""
        found, contenders, kinds = self._found, self._found.contenders, self._chosen
        count, contenders.size, kinds.size = contenders.size, 0, 0
        for index in range(found.ranked.size):
            candidate = found.at(found.ranked, index)
            if candidate.is_favoured and not self._has_meaning(candidate):
                kinds.append(candidate.number)
        for index in range(count):
            candidate = found.at(contenders, index)
            if not (self._has_meaning(candidate) and found.has_same_tokens(kinds, candidate)):
                contenders.append(candidate.number)

    def spread(self) -> None:
        """They are selected among themselves, so that no kind of MWE takes their words."""
        found, self._meaningful.size = self._found, 0
        for index in range(found.ranked.size):
            candidate = found.at(found.ranked, index)
            if candidate.is_allowed and not candidate.is_doubted and self._has_meaning(candidate):
                self._meaningful.append(candidate.number)
        self._ranking.disjoint(self._meaningful, self._chosen)
        for index in range(self._chosen.size):
            candidate = found.at(self._chosen, index)
            self._own.give(candidate, self._meaning(candidate))
        for index in range(found.chosen.size):
            candidate = found.at(found.chosen, index)
            if self._traits(candidate.tags) & _IDIOM and not self._is_explained(candidate):
                self._own.give(candidate, self._tag_lists.number((fields.UNMATCHED,)))

    def _is_explained(self, idiom: Candidate) -> bool:
        """Whether a template gives it a meaning. That may lack a word, such as a last "of"."""
        found = self._found
        words = set(found.tokens.values(idiom.start, idiom.end))
        for index in range(self._chosen.size):
            candidate = found.at(self._chosen, index)
            shared = words.intersection(found.tokens.values(candidate.start, candidate.end))
            if len(shared) >= max(len(words) - 1, 2):
                return True
        return False

    def _meaning(self, candidate: Candidate) -> int:
        """Its tags, less any kind that a duplicate entry has added."""
        tags = self._with_defaults(candidate, candidate.entry.tags)
        meaning = self._filled.get(tags << 30)
        if meaning < 0:
            meanings = tuple(filter(fields.is_meaning, self._tag_lists.values[tags]))
            meaning = self._tag_lists.number(meanings)
            self._filled.put(tags << 30, meaning)
        return meaning

    def fill_defaults(self) -> None:
        for index in range(self._found.chosen.size):
            candidate = self._found.at(self._found.chosen, index)
            candidate.tags = self._with_defaults(candidate, candidate.tags)

    def _with_defaults(self, candidate: Candidate, tags: int) -> int:
        if not self._traits(tags) & _DEFAULT:
            return tags
        lists, last = self._tag_lists, candidate.end_piece - candidate.first_piece - 1
        bare, partial = wildcard_places(self._found.entries.row(candidate.entry.number).text)
        own = self._own.of(self._found.piece(candidate, min([*bare, *partial, 0][0], last)).use)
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
            self._list_traits.at[tags] |= 0 if _IDIOM_TAGS.isdisjoint(texts) else _IDIOM
        return self._list_traits.at[tags]

    def _bare(self, entry: Entry) -> int:
        if entry.bare_wildcards < 0:
            places = wildcard_places(self._found.entries.row(entry.number).text)[0]
            entry.bare_wildcards = sum([2**place for place in places if place < _MOST_WORDS])
        return entry.bare_wildcards

    def _of_word(self, use: Use) -> int:
        if not use.meaning_traits:
            tags = self._tag_lists.values[self._own.of(use)]
            pos = self._vocabulary.strings.text(self._vocabulary.universal(use.pos))
            is_content: bool = fields.is_content(tags[0]) and pos not in _FUNCTION_WORDS
            is_verb: bool = pos == "VERB" and fields.GRAMMATICAL not in tags
            use.meaning_traits = _KNOWN | _CONTENT * is_content | _FULL_VERB * is_verb
        return use.meaning_traits

    def _agree(self, tags: int, use: Use) -> bool:
        own = self._own.of(use)
        verdict: int = self._agreements.get(tags << 30 | own)
        if verdict < 0:
            verdict = not _fields(self._tag_lists.values[tags]).isdisjoint(
                _fields(self._tag_lists.values[own])
            )
            self._agreements.put(tags << 30 | own, verdict)
        return verdict > 0


@lru_cache(4096)
def _fields(tags: tuple[str, ...]) -> set[str]:
    """One sort of name is as good as another."""
    codes = set[str]().union(*map(fields.codes, tags))
    return codes | fields.NAMES if codes & fields.NAMES else codes
