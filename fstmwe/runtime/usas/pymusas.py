# cython: language_level=3
"""How PyMUSAS 0.4's `RuleBasedTagger` matches and ranks, for checking a migration."""

from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.values import Word
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.runtime.matching.candidates import Candidate, Candidates
from fstmwe.runtime.selection.ranking import Ranking
from fstmwe.runtime.usas.token_tags import TokenTags
from fstmwe.runtime.words import quality
from fstmwe.runtime.words.speller import Speller

_DEFAULT_TAGS = {"punc": ("PUNCT",), "num": ("N1",)}


class Pymusas:
    """Its ways of spelling a word, of ranking matches and of tagging, each in place of our own."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        speller: Speller,
        found: Candidates,
        ranking: Ranking,
        tags: TokenTags,
    ) -> None:
        self._vocabulary, self._speller, self._found = vocabulary, speller, found
        self._ranking, self._tags = ranking, tags

    def spell(self, number: int) -> None:
        use: Use = self._vocabulary.uses.at(number)
        word, spellings = self._vocabulary.word(use.lexeme_number), self._speller.spellings
        first = spellings.all.size
        for bit, text in _spellings(word).items():
            # For MWEs, but not for single words, PyMUSAS lower-cases the POS along with the word.
            pos = (word.pos or "").lower() if bit >= quality.LOWER_FORM else word.pos or ""
            spellings.add(self._vocabulary.strings.number(text), bit, False, self._classes(pos))
        classes = len(self._speller.classifier.of_pos("").alone.classes)
        use.gap_classes = spellings.place(bytes(classes))  # it has no gaps
        spellings.give(use, first)

    def _classes(self, pos: str) -> int:
        return self._speller.spellings.place(self._speller.classifier.of_pos(pos).alone.as_written)

    def rank(self) -> None:
        found = self._found
        self._ranking.start()
        for number in range(found.all.size):
            candidate: Candidate = found.all.at(number)
            row, words = found.entries.row(candidate.entry.number), []
            for place in range(candidate.end_piece - candidate.first_piece):
                words.append(self._vocabulary.word(found.piece(candidate, place).use.lexeme_number))
            if bit := _agreement(row, words, candidate.quality):
                self._ranking.admit(number, [row.wildcards > 0, -len(words), row.wildcards, bit])
                candidate.tiebreak = -row.spelled_characters  # it leaves that to a set's order
        self._ranking.finish()

    def fill(self, number: int) -> None:
        use: Use = self._vocabulary.uses.at(number)
        pos, tags = self._vocabulary.strings.text(use.pos), self._tags
        own: tuple[str, ...] = _DEFAULT_TAGS.get(pos, ("Z99",))
        for classes in (self._classes(pos), tags.every_class):
            tags.find(use, classes, True)
            known = []
            for index in range(tags.matches.size):
                row = self._found.entries.row(tags.matches.at[index])
                rank = quality.SPELLING_RANKS[tags.qualities.at[index]]
                known += [(rank, -row.pymusas_row, row.pymusas_tags)] * (row.pymusas_row >= 0)
            if known and min(known)[2].split():
                own = tuple(min(known)[2].split())
                break
        use.own_tags = use.usual_tags = self._vocabulary.tag_lists.number(own)


def _agreement(row: Row, words: list[Word], bits: int) -> int:
    """The one spelling in which PyMUSAS would make the match, or 0."""
    # It joins words with spaces and underscores, so its wildcards match neither.
    for bit in (quality.FORM, quality.LEMMA, quality.LOWER_FORM, quality.LOWER_LEMMA):
        if bits & bit and row.pymusas_row >= 0 and not row.traits & Trait.PROPOSED:
            joined = " ".join([f"{_spellings(word)[bit]}_{word.pos}" for word in words])
            if _separators(joined) == _separators(row.text):
                return bit
    return 0


def _spellings(word: Word) -> dict[int, str]:
    form, lemma = word.form, word.lemma or word.form
    return {
        quality.FORM: form,
        quality.LEMMA: lemma,
        quality.LOWER_FORM: form.lower(),
        quality.LOWER_LEMMA: lemma.lower(),
    }


def _separators(text: str) -> int:
    return text.count("_") + text.count(" ")
