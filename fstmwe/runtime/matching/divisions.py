# cython: language_level=3
"""A sentence's words as its input divides it, and as an entry might divide it instead.

An entry and a text often disagree there: a token may be several words, several tokens may be one,
and a mark or a hyphen may be none. Bridges cross all these pieces in one pass.
"""

from typing import Any

from fstmwe.arrays import Buffer, Ints, Record, Records, Small
from fstmwe.blocks.block import Block
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.strings import ALNUM, ALPHA, BEYOND_ASCII, EMPTY, SPACE, Look, Strings
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.initials import WILDCARD_BIT
from fstmwe.runtime.words.lexemes import Lexemes
from fstmwe.runtime.words.parts import fused_parts, spaced_parts
from fstmwe.text import rules
from fstmwe.text.spelling import composed

# The bits of a use's `division`. The first is set once they are known.
_KNOWN: int = 1
_SPACED: int = 2
_FUSED: int = 4
_MARK: int = 8
_HYPHEN: int = 16
_LETTERS: int = 32  # of a script that has spaces
_BROKEN: int = 64  # it ends in a soft hyphen
_CONTRACTED: int = 128  # it is a later word of a contraction
_APOSTROPHE: int = 256
_KEPT_WHOLE: int = 512  # a tagged corpus's tokens keep their hyphens, as its lexicons do


class Piece(Record):
    """A word that a bridge can cross, and the tokens that it stands for."""

    number: Small
    use: Use
    first: Small
    end: Small
    chunk: Small
    #: Whether it is other than a token; and if it is a word of a unit with spaces, their number.
    is_alternative: bool
    unit_length: Small
    #: Of a token: whether an entry may pass over it, and the range of the pieces that divide it.
    is_skippable: bool
    first_part: Small
    end_part: Small
    #: Of a token: the piece that joins it with those after it, if there is one.
    joined: "Piece"
    #: Whether the token before it is skippable, and is a hyphen between two words.
    follows_mark: bool
    follows_hyphen: bool
    #: The initials that the next piece can have, and any later one. A bridge needs one of them.
    following: int
    later: int


class Divisions:
    """Lists the pieces of a sentence: first its tokens, and then the alternatives."""

    def __init__(self, block: Block, lexemes: Lexemes, grammar: CompiledGrammar) -> None:
        self._block, self._lexemes = block, lexemes
        # If it is not, only the units that an analyzer has joined are divided.
        self._is_tolerant: bool = grammar.is_tolerant
        self._conventions: Any = grammar.conventions
        self._vocabulary: Vocabulary = block.vocabulary
        self._strings: Strings = block.vocabulary.strings
        self._may_have: Any = grammar.may_have
        self._has_any_word: bool = grammar.morphology is not None
        self.pieces, self._parts, self._written = Records(Piece), Ints(), Buffer()
        self._contractions = Ints()
        for number in sorted(map(self._strings.number, grammar.conventions.contractions)):
            self._contractions.resize(number, 0)
            self._contractions.append(1)
        # The block's ranges; and for each token, the end of the one that it opens, or 0.
        self._ranges: Any = None
        self._range_ends = Ints()
        #: The sentence's first token.
        self.first: int = 0

    def read(self, first: int, end: int) -> None:
        self.first, self.pieces.size = first, 0
        traits: int = 0
        for token in range(first, end):
            self._vocabulary.uses.prefetch(self._vocabulary.uses.at(self._block.uses.at[token]))
        for token in range(first, end):
            use = self.add_token(token).use
            use.division = use.division or self._traits(use)
            traits |= use.division
        is_raw: bool = first < end and self._block.starts.at[first] >= 0
        if traits & (_SPACED | _FUSED) or (is_raw and traits & (_MARK | _HYPHEN)):
            self._divide(first, end, is_raw)
        if self._is_tolerant and is_raw:
            self._join_words(first, end)
        elif self._is_tolerant and self._block.ranges:
            self._join_ranges(first, end)
        self._look_ahead(end - first)

    def _look_ahead(self, count: int) -> None:
        following: int = 0
        later: int = 0
        for number in range(count - 1, -1, -1):
            piece: Piece = self.pieces.at(number)
            piece.following, piece.later = following, later
            following = following * piece.is_skippable | piece.use.initials | WILDCARD_BIT
            if piece.joined:
                following |= piece.joined.use.initials
            for at in range(piece.first_part, piece.end_part):
                part: Piece = self.pieces.at(at)
                following |= part.use.initials
            later |= following

    def add_token(self, token: int) -> Piece:
        piece = self._add(self._vocabulary.uses.at(self._block.uses.at[token]), token, token + 1)
        piece.chunk = self._block.chunks.at[token]
        return piece

    def _add(self, use: Use, first: int, end: int) -> Piece:
        piece: Piece = self.pieces.add()
        piece.number, piece.use, piece.first, piece.end = self.pieces.size - 1, use, first, end
        piece.following = piece.later = -1
        return piece

    def _add_alternative(self, number: int, token: Piece, end: int) -> Piece:
        piece = self._add(self._lexemes.plain_use(number), token.first, end)
        piece.is_alternative, piece.follows_hyphen = True, token.follows_hyphen
        return piece

    def _traits(self, use: Use) -> int:
        strings, lexeme = self._strings, use.lexeme
        form = strings.respelled(lexeme.form, composed)
        look: Look = strings.look(form)
        is_plain: bool = look.every & ALPHA != 0
        traits: int = _KNOWN | _LETTERS * ((look.first | look.last) & ALNUM != 0)
        may_be_unit = look.some & SPACE and (self._is_tolerant or lexeme.has_own_readings)
        if may_be_unit and len(strings.text(form).split()) > 1:
            return _KNOWN | _SPACED * self._set_parts(use, spaced_parts(self._tagged(use)))
        if not self._is_tolerant or form == EMPTY:
            return _KNOWN
        if look.some & BEYOND_ASCII and rules.is_unspaced(strings.text(form)):
            traits = _KNOWN
        small = strings.lower(form)
        if not is_plain or (small < self._contractions.size and self._contractions.at[small]):
            parts = fused_parts(self._tagged(use), self._conventions)
            spellings = [each.lemma for part in parts for each in part.readings]
            if any(map(self._may_have, spellings or [part.form for part in parts])):
                traits |= _FUSED * self._set_parts(use, parts)
        if not is_plain:
            text = strings.text(form)
            traits |= _MARK * rules.is_mark(text) | _HYPHEN * (text in "-‐‑")
            traits |= _APOSTROPHE * (text in ("'", "’")) | _BROKEN * text.endswith("\xad")
            traits |= _KEPT_WHOLE * (lexeme.pos != 0)
        return traits | _CONTRACTED * (lexeme.written == EMPTY)

    def _tagged(self, use: Use) -> Any:
        """Its `Word` with the tagger's lemma and POS, and without the morphology's readings."""
        given = self._vocabulary.word(use.lexeme_number)
        if use.tag < 0:
            return given
        lemma, pos = self._strings.value(use.lemma), self._strings.value(use.pos)
        return given._replace(lemma=lemma, pos=pos, given=given)

    def _set_parts(self, use: Use, parts: list[Any]) -> bool:
        use.first_part = self._parts.size
        for part in parts:
            self._parts.append(self._vocabulary.number(part))
        use.end_part = self._parts.size
        return True

    def _token(self, token: int) -> Piece:
        piece: Piece = self.pieces.at(token - self.first)
        return piece

    def _has(self, token: int, traits: int) -> bool:
        return self._token(token).use.division & traits != 0

    def _touches(self, token: int) -> bool:
        """Whether raw text has no space before it."""
        return self._block.starts.at[token] == self._block.ends.at[token - 1] >= 0

    def _is_link(self, token: int, first: int, end: int) -> bool:
        """A hyphen after a word and before another, perhaps on the next line."""
        if not (self._has(token, _HYPHEN) and first < token < end - 1 and self._touches(token)):
            return False
        return self._has(token - 1, _LETTERS) and self._has(token + 1, _LETTERS)

    def _divide(self, first: int, end: int, is_raw: bool) -> None:
        for token in range(first, end):
            piece = self._token(token)
            use, is_open = piece.use, is_raw or not self._has(token, _KEPT_WHOLE)
            if token > first and self._token(token - 1).is_skippable:
                piece.follows_mark, piece.follows_hyphen = True, self._has(token - 1, _HYPHEN)
            if use.division & _SPACED or (use.division & _FUSED and is_open):
                piece.first_part = self.pieces.size
                for at in range(use.first_part, use.end_part):
                    part = self._add_alternative(self._parts.at[at], piece, token + 1)
                    part.unit_length = (
                        use.end_part - use.first_part if use.division & _SPACED else 0
                    )
                piece.end_part = self.pieces.size
            elif is_raw:
                piece.is_skippable = self._has(token, _MARK) or self._is_link(token, first, end)

    def _join_words(self, first: int, end: int) -> None:
        token: int = first
        starts, ends = self._block.starts.at, self._block.ends.at
        while token + 1 < end:
            if starts[token + 1] > ends[token] and not self._has(token, _BROKEN):
                token += 1
                continue
            word_end = self._word_end(token, first, end)
            if word_end > token + 1:
                self._write(token, word_end)
                self._join(token, word_end)
            token = word_end

    def _join_ranges(self, first: int, end: int) -> None:
        ranges, ends = self._block.ranges, self._range_ends
        if ranges is not self._ranges or ends.size != self._block.lexemes.size:
            self._ranges = ranges
            ends.fill(self._block.lexemes.size, 0)
            for start, (range_end, _) in ranges.items():
                if start < ends.size:
                    ends.at[start] = range_end
        done: int = first
        for token in range(first, end - 1):
            if ends.at[token] and token >= done:
                done, self._written.size = min(ends.at[token], end), 0
                self._written.add_bytes(ranges[token][1].encode())
                self._join(token, done)

    def _join(self, token: int, end: int) -> None:
        """As the word that has just been written."""
        text = self._written
        for at in range(text.size):  # to the vocabulary, a tab ends a form
            text.at[at] = ord(" ") if text.at[at] == ord("\t") else text.at[at]
        if self._has_any_word or self._may_have(text.text(0, text.size)):
            piece, number = self._token(token), self._vocabulary.number_at(text, 0, text.size)
            piece.joined = self._add_alternative(number, piece, end)

    def _word_end(self, token: int, first: int, end: int) -> int:
        at: int = token + 1
        while at < end and self._has(token, _LETTERS):
            if self._is_link(at, first, end):
                at += 2
            elif self._has(at, _CONTRACTED) or (
                self._has(at, _LETTERS | _APOSTROPHE)
                and (self._touches(at) or self._has(at - 1, _BROKEN))
            ):
                at += 1
            else:
                break
        return at

    def _write(self, first: int, end: int) -> None:
        """The tokens of one written word, as that word."""
        self._written.size = 0
        for token in range(first, end):
            lexeme = self._token(token).use.lexeme
            if not self._has(token, _HYPHEN) or self._touches(token + 1):  # or it ended a line
                self._strings.add_to(self._written, lexeme.written or lexeme.form)
