"""What a grammar knows of words, for reading a list in its language."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache

from fstmwe.artifact.records import Trait
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Reading, Sentence, Token, Word
from fstmwe.lexicon.entries import FLEXIBLE, SPLIT
from fstmwe.runtime.recognizer import Recognizer, Recognizers
from fstmwe.runtime.stages import Stages
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.text.clumps import Clumps
from fstmwe.text.languages import NamedLanguage, by_code
from fstmwe.text.patterns import NOUN_PHRASE

_MOST_WORDS_KNOWN = 0.7
_REMEMBERED = 20_000


class GrammarKnowledge:
    """Its morphology answers first, and then its tagger. See `lexicon.lists.dictionary`."""

    def __init__(self, grammar: CompiledGrammar) -> None:
        self._grammar = grammar
        self._analyzer = None if grammar.morphology is None else grammar.morphology.analyzer()
        self._recognizer = Recognizer(Recognizers(grammar, Stages), 0)
        self._tokenizer = grammar.tokenizer()
        self._readings = lru_cache(_REMEMBERED)(self._find_readings)
        self._tagged = lru_cache(_REMEMBERED)(self._tag)
        self.parts_of_speech = lru_cache(_REMEMBERED)(self._parts_of_speech)

    def _parts_of_speech(self, word: str) -> frozenset[str]:
        return frozenset(universal(each.pos) or "X" for each in self._readings(word))

    def lemmas(self, word: str, pos: str | None) -> list[str]:
        readings = self._readings(word)
        if pos is not None and not readings:
            return list(filter(None, [self._tagged(word, pos).lemma]))
        own = (each for each in readings if pos in (None, universal(each.pos)))
        return [each.lemma.lower() for each in own if each.lemma]

    def forms(self, lemma: str) -> list[str]:
        return []

    def forms_to_store(self, words: Iterable[str]) -> dict[str, Sequence[str]]:
        return {}

    def likeliest_language(self) -> NamedLanguage | None:
        """The one whose commonest words it knows, for a grammar that does not say."""
        shares = {
            each: sum(map(bool, map(self._readings, each.common_words))) / len(each.common_words)
            for each in by_code().values()
        }
        best, second = sorted(shares, key=shares.__getitem__, reverse=True)[:2]
        return best if shares[best] > max(_MOST_WORDS_KNOWN, shares[second]) else None

    def tokens(self, clump: str) -> list[str]:
        return Clumps(self._tokenizer).forms(clump)

    def kinds(self, words: tuple[str, ...]) -> frozenset[str]:
        """With `FLEXIBLE` if it has another order, and `SPLIT` if it holds an object."""
        text, analyzer = " ".join(words), self._analyzer
        readings = analyzer.known_readings(text) if analyzer is not None and words[1:] else ()
        tags = [each.pos for each in readings if each.pos]
        is_plain_verb = "VERB" in map(universal, tags)  # which says nothing of its syntax
        return frozenset([*self._listed(text), *tags * (not is_plain_verb)])

    def _listed(self, text: str) -> Iterator[str]:
        for row in map(self._grammar.records.row, self._rows.get(text.replace(" ", "\t"), ())):
            if not row.traits & (Trait.PROPOSED | Trait.EXCEPTION):
                places = [place for place in row.places if place >= 0]
                tags = [*(row.kind or row.tags).split(), *[FLEXIBLE] * (places != sorted(places))]
                is_split = f"{{{NOUN_PHRASE}}}" in (row.shape or row.text) and "VPC" not in tags
                yield from (*tags, *[SPLIT] * is_split)

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        return self._grammar.records.numbers_by("words")

    def _find_readings(self, word: str) -> tuple[Reading, ...]:
        if self._analyzer is not None:
            return self._analyzer.known_readings(word)
        tagged = self._tagged(word, None)
        return () if tagged.is_guessed or not tagged.pos else (Reading(tagged.lemma, tagged.pos),)

    def _tag(self, word: str, pos: str | None) -> Word:
        self._recognizer.match(Sentence([Token(word, None, pos)]))
        return self._recognizer.pipeline.block.analysis(0)
