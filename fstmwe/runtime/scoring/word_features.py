# cython: language_level=3
"""What the context model can know of a word, each fact as a 32-bit hash or a small number.

Stored models depend on these, so a change here needs a new format version.
"""

from collections.abc import Collection

from fstmwe.arrays import Ints, NumberTable, Records
from fstmwe.blocks.block import Block
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.strings import ALPHA, DIGIT, EMPTY, UPPER, Look, Strings
from fstmwe.blocks.tags import universal
from fstmwe.linear import Weights, letters_key, mixed, text_key
from fstmwe.runtime.words.readings import Readings
from fstmwe.text.spelling import composed

#: With a lemma's hash, the keys of how many lexicon entries it opens and closes, and of its class.
OPENS, CLOSES, WORD_CLASS = range(1001, 1004)
#: With the hash of a form in small letters, the key of how often it has a capital.
CAPITALS = 1004
#: With a lemma's hash, the keys of its supersense as a noun and as a verb, such as "artifact".
NOUN_SENSE, VERB_SENSE = range(1008, 1010)
UNKNOWN, NEVER, SELDOM, OFTEN, MOSTLY = range(5)

#: Shapes.
IN_CAPITALS, CAPITALISED, IN_SMALL_LETTERS, NUMERAL, SYMBOL = range(1, 6)
#: What a word can be in a noun phrase.
OUTSIDE, DETERMINER, MODIFIER, NOUN, PROPER_NOUN, PRONOUN, LINK = range(7)

_JOINING_MARKS = "-&.'/"
# A treebank may give these a hyphen's lemma, though they part words and do not join them.
_DASHES = "—―"
_VERB_KEY: int = text_key("VERB")
_CONJUNCTION_KEY: int = text_key("CCONJ")
_ROLES = {
    "DET": DETERMINER,
    "ADJ": MODIFIER,
    "NUM": MODIFIER,
    "NOUN": NOUN,
    "PROPN": PROPER_NOUN,
    "PRON": PRONOUN,
    **dict.fromkeys(("ADP", "CCONJ", "SCONJ", "PART", "AUX"), LINK),
}


class Uses:
    """The uses of one sentence's tokens, with the features of one model filled in."""

    def __init__(
        self,
        block: Block,
        readings: Readings,
        weights: Weights,
        pos_tags: Collection[str],
        stamp: int,
    ) -> None:
        """`stamp` marks the records that are filled in for this model."""
        self._block, self._readings, self._weights = block, readings, weights
        self._pos_tags, self._stamp = pos_tags, stamp
        self._strings: Strings = block.vocabulary.strings
        self._all: Records = block.vocabulary.uses
        # For a POS and whether its word is a symbol: its hash, its role, and whether it is known.
        self._pos_facts = NumberTable()
        self._tokens: Ints = block.uses
        self.first: int = 0
        self.end: int = 0
        #: Whether four in five have a POS that the model knows, and whether any is the tagger's.
        self.are_tagged: bool = False
        self.are_predicted: bool = False

    def read(self, first: int, end: int) -> None:
        self.first, self.end, self.are_predicted = first, end, False
        known: int = 0
        for token in range(first, end):
            use = self.of(token)
            if use.scorer != self._stamp:
                self._fill(use)
            known += use.has_known_pos
            self.are_predicted |= use.is_predicted
        self.are_tagged = 5 * known >= 4 * (end - first)

    def of(self, token: int) -> Use:
        use: Use = self._all.at(self._tokens.at[token])
        return use

    def coordinates(self, token: int) -> bool:
        """Between two words it nearly always joins two names. "&" is another matter."""
        return self.of(token).pos_key == _CONJUNCTION_KEY and self.of(token).shape != SYMBOL

    def prefix_key(self, use: Use, length: int) -> int:
        return letters_key(self._strings.read(self._lemma(use)), 0, length)

    def _lemma(self, use: Use) -> int:
        return self._strings.caseless(use.lemma if use.lemma > EMPTY else use.lexeme.form)

    def _fill(self, use: Use) -> None:
        strings, weights, lexeme = self._strings, self._weights, use.lexeme
        written = strings.respelled(lexeme.form, composed)
        form, lemma = strings.lower(written), self._lemma(use)
        use.shape, use.is_lemma = _shape(strings.look(written)) * (form > EMPTY), form == lemma
        facts = self._of_pos(use.pos, use.shape == SYMBOL)
        use.pos_key, use.role = facts >> 8, facts >> 1 & 7
        use.has_known_pos = facts & 1 != 0 and (use.is_predicted or lexeme.pos != 0)
        use.has_capital = use.shape in (IN_CAPITALS, CAPITALISED)
        use.may_open_name = use.shape <= CAPITALISED or use.role == PROPER_NOUN
        letters = strings.read(lemma)
        use.lemma_key, use.length = (
            letters_key(letters, 0, letters.size),
            min(letters.size, 10) // 2,
        )
        use.ending_key = letters_key(letters, letters.size - 3, letters.size)
        use.is_joiner = letters.size == 1 and chr(letters.at[0]) in _JOINING_MARKS
        use.opens = _small(weights.get(mixed(use.lemma_key, OPENS)))
        use.closes = _small(weights.get(mixed(use.lemma_key, CLOSES)))
        use.word_class = _small(weights.get(mixed(use.lemma_key, WORD_CLASS)))
        is_noun: bool = use.role in (NOUN, PROPER_NOUN)
        use.sense = 0
        if is_noun or use.pos_key == _VERB_KEY:
            use.sense = _small(weights.get(mixed(use.lemma_key, VERB_SENSE - is_noun)))
        letters = strings.read(form)
        use.capitals = _small(weights.get(mixed(letters_key(letters, 0, letters.size), CAPITALS)))
        use.is_dash = letters.size == 1 and chr(letters.at[0]) in _DASHES
        use.form_ending_key = letters_key(letters, letters.size - 2, letters.size)
        if not use.capitals and (
            lexeme.is_known if form == written else self._readings.knows(form)
        ):
            use.capitals = NEVER
        is_new_name: bool = not use.capitals and use.role == PROPER_NOUN
        use.keeps_capital = use.capitals == MOSTLY or (is_new_name and use.shape == CAPITALISED)
        # A short noun in capitals may be an abbreviation, though "tv" and "us" are words too.
        is_ordinary: bool = UNKNOWN < use.capitals < MOSTLY and not (is_noun and use.length < 2)
        use.is_shouted = is_ordinary and use.shape == IN_CAPITALS
        use.scorer = self._stamp

    def _of_pos(self, number: int, is_symbol: bool) -> int:
        """Another tag set is read through UD's names."""
        facts: int = self._pos_facts.get(2 * number + is_symbol)
        if facts < 0:
            pos = self._strings.text(number)
            name = universal(pos) or ("PUNCT" if is_symbol else "")
            pos = name if pos not in self._pos_tags and name in self._pos_tags else pos
            role: int = _ROLES.get(universal(pos) or "", OUTSIDE)
            facts = text_key(pos[:99]) << 8 | role << 1 | (pos in self._pos_tags)
            self._pos_facts.put(2 * number + is_symbol, facts)
        return facts


def _small(count: float) -> int:
    return int(count) if 0 <= count < 100 else 0


def _shape(look: Look) -> int:
    if look.first & UPPER:
        return IN_CAPITALS if look.length > 1 and look.is_upper else CAPITALISED
    return IN_SMALL_LETTERS if look.first & ALPHA else NUMERAL if look.first & DIGIT else SYMBOL
