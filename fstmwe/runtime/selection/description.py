# cython: language_level=3
"""What a match says of itself, worked out once for each entry and words."""

from fstmwe.arrays import Buffer, KeyTable
from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.block import Block
from fstmwe.blocks.fields import is_meaning
from fstmwe.blocks.heads import VERBAL_KINDS
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.strings import EMPTY
from fstmwe.blocks.tags import is_of_one_word, universal
from fstmwe.blocks.values import Details, Reading, Word, feature_tags, features, new_tuple
from fstmwe.blocks.vocabulary import BYTES_IN_A_VALUE, Vocabulary
from fstmwe.runtime.matching.candidates import Candidate, Candidates
from fstmwe.runtime.matching.divisions import Piece
from fstmwe.runtime.selection.joining import Joining, Member
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.restrictions import Restrictions
from fstmwe.text.headwords import Named, Naming, written_together
from fstmwe.text.spelling import caseless, composed

_NAME: int = Trait.NAME
_INTERPRETED: int = Trait.INTERPRETED
_PLAIN = Details("", "")[2:-3]


class Descriptions:
    """Gives each candidate the vocabulary's number for its `Details`."""

    def __init__(self, block: Block, found: Candidates, grammar: CompiledGrammar) -> None:
        self._block, self._found, self._grammar = block, found, grammar
        self._naming: Naming | None = grammar.naming
        self._restrictions: Restrictions | None = grammar.restrictions
        self._vocabulary: Vocabulary = block.vocabulary
        self._numbers, self._key = KeyTable(), Buffer()
        self._preposition: int = block.vocabulary.strings.number("ADP")
        self._proper_noun: int = block.vocabulary.strings.number("PROPN")

    def number(self, candidate: Candidate, is_among_all: bool, with_unit: bool) -> int:
        """Among all matches, each reading of a morphology is one of its own."""
        found, key, entry = self._found, self._key, candidate.entry
        key.size, count = 0, candidate.end_piece - candidate.first_piece
        key.add_to_key(2 * entry.number + (is_among_all and entry.stored < 0))
        key.add_to_key(count)
        for place in range(count):
            key.add_to_key(found.piece(candidate, place).use.number)
        feats = None
        if 0 <= entry.head < count and not found.piece(candidate, entry.head).is_alternative:
            feats = self._block.feats(found.piece(candidate, entry.head).first)
        if feats:
            key.add_bytes(b"\t" + feats.encode("utf-8", "surrogatepass"))
        if with_unit:
            self._add_places(candidate)
        number = self._numbers.number(key, 0, key.size)
        if number == len(self._vocabulary.descriptions):
            details = self._details(candidate, found.entries.row(entry.number), feats)
            if entry.number in found.entries.readings and details.value is None:
                own, readings = found.entries.readings[entry.number]
                details = details._replace(readings=(own,) if is_among_all else readings)
            if with_unit:
                details = details._replace(joining=self._joining(candidate, details))
            self._vocabulary.descriptions.append(details)
        return number

    def _add_places(self, candidate: Candidate) -> None:
        """To the key: all else that its unit depends on."""
        self._key.add_byte(1 + _is_split(candidate))
        for place in range(candidate.end_piece - candidate.first_piece):
            piece = self._found.piece(candidate, place)
            self._key.add_to_key(self._token(candidate, piece))
            self._key.add_bytes((self._feats(piece) or "").encode("utf-8", "surrogatepass") + b"\t")

    def _token(self, candidate: Candidate, piece: Piece) -> int:
        """Its number among the candidate's."""
        number: int = 0
        while self._found.tokens.at[candidate.start + number] < piece.first:
            number += 1
        return number

    def _feats(self, piece: Piece) -> str | None:
        return None if piece.is_alternative else self._block.feats(piece.first)

    def _joining(self, candidate: Candidate, details: Details) -> Joining:
        members = []
        for place in range(candidate.end_piece - candidate.first_piece):
            piece = self._found.piece(candidate, place)
            word = self._vocabulary.analysis(piece.use.number)
            members.append(Member(word, self._token(candidate, piece), self._feats(piece)))
        self._vocabulary.add_bytes(BYTES_IN_A_VALUE * (2 + len(members)))
        row = self._found.entries.row(candidate.entry.number)
        return Joining(row, details, members, self._grammar.translations, _is_split(candidate))

    def _details(self, candidate: Candidate, row: Row, feats: str | None) -> Details:
        uses, forms, lemma = [], [], row.lemma
        for place in range(candidate.end_piece - candidate.first_piece):
            use = self._found.piece(candidate, place).use
            uses.append(use.number)
            if candidate.entry.traits & _NAME:
                forms.append(self._vocabulary.strings.text(use.lexeme.form))
        if not candidate.entry.traits & _INTERPRETED:
            if forms or candidate.is_proposed:
                lemma = composed(self._joined(forms or self._cited(candidate, row)))
            lemma = lemma or self._lemma(row, uses)
            notes = self._found.entries.table.notes(row) if row.notes else None
            plain: Details = new_tuple(
                Details, (lemma, row.text, *_PLAIN, notes, candidate.is_proposed, None)
            )
            return plain
        heads = []
        if 0 <= row.head < len(uses):
            given = self._vocabulary.word(self._found.piece(candidate, row.head).use.lexeme_number)
            heads = self._head_tags(row, self._vocabulary.analysis(uses[row.head]), given, feats)
        if row.traits & Trait.QUANTITY:
            own = row.words.split()
            heads = [tuple(dict.fromkeys([*own, *tags])) for tags in heads or [()]]
        return Details(
            row.lemma,
            row.text,
            pos=row.pos or None,
            feats=features(heads[0]) if heads else {},
            unambiguous=bool(row.traits & Trait.UNAMBIGUOUS),
            separate=bool(row.traits & Trait.SEPARATE),
            value=row.lemma if row.traits & Trait.QUANTITY else None,
            inflections=tuple(dict.fromkeys(heads)),
            notes=self._found.entries.table.notes(row) if row.notes else None,
        )

    def _head_tags(
        self, row: Row, head: Word, given: Word, feats: str | None
    ) -> list[tuple[str, ...]]:
        """The tags and features, less the POS, of each of its readings that the entry allows."""
        restrictions = self._restrictions
        own = feature_tags(feats)
        listed = given if row.traits & Trait.QUANTITY else head
        readings = list(listed.readings) or [Reading(head.lemma, head.pos)]
        if restrictions is not None and not row.traits & Trait.QUANTITY:
            lemmas = row.words.split("\t")[row.head : row.head + 1] or [""]
            readings = [
                reading
                for reading in readings
                if caseless(reading.lemma or head.form) == lemmas[0]
                and any(restrictions.classes(reading, head.feats)[row.head_class :][:1])
            ] or readings
        return [
            (*[tag for tag in each.tags if tag != each.pos and not is_of_one_word(tag)], *own)
            for each in readings
        ]

    def _lemma(self, row: Row, uses: list[int]) -> str:
        if self._naming is not None:
            words = [self._vocabulary.analysis(use) for use in uses]
            named = [Named(e.form, e.lemma or e.form, universal(e.pos) or "") for e in words]
            if headword := self._naming.headword(named):
                return headword
        lemmas: list[str] = []
        for spelled, use in zip(row.words.split("\t"), uses, strict=False):
            if not (spelled and lemmas):
                word = self._vocabulary.analysis(use)
                readings = word.readings or (Reading(word.lemma, word.pos),)
                if not spelled:
                    spelled = word.lemma or readings[0].lemma or word.form
                elif spelled not in [each.lemma for each in readings]:
                    # Lexicons list "gave up" beside "giv* up", and both are "give up".
                    verbs = [each for each in readings if universal(each.pos) in ("VERB", "AUX")]
                    spelled = (verbs[0].lemma if verbs else None) or spelled
            lemmas.append(spelled)
        return " ".join(lemmas) if is_meaning(row.tags.partition(" ")[0]) else self._joined(lemmas)

    def _cited(self, candidate: Candidate, row: Row) -> list[str]:
        """A proposal's words as the text has them, but for the verb or the noun that inflects."""
        strings, count = self._vocabulary.strings, candidate.end_piece - candidate.first_piece
        use: Use
        before_preposition: int = count - 1
        has_capital: bool = False
        is_shouted: bool = False
        for place in range(count - 1, -1, -1):
            use = self._found.piece(candidate, place).use
            before_preposition = place - 1 if use.pos == self._preposition else before_preposition
            has_capital |= use.keeps_capital
            is_shouted |= use.is_shouted
        verb: int = 0 if row.tags in VERBAL_KINDS else -1
        head, cited = before_preposition if row.tags == "NOUN" else verb, []
        for place in range(count):
            use = self._found.piece(candidate, place).use
            text = use.lemma if place == head and use.lemma > EMPTY else use.lexeme.form
            is_kept: bool = use.keeps_capital or (has_capital and use.pos == self._proper_noun)
            word = strings.text(text if is_kept else strings.lower(text))
            if not is_shouted and use.lexeme.form != strings.lower(use.lexeme.form):
                word = _with_inner_capitals(word, strings.text(use.lexeme.form))
            cited.append(word)
        return cited

    def _joined(self, words: list[str]) -> str:
        return written_together(words, self._grammar.conventions)


def _with_inner_capitals(word: str, form: str) -> str:
    """Those of "US", "PhDs" and "iPhone" come from no sentence's opening and no title."""
    written = form[: len(word)]
    has_any = written[1:] != written[1:].lower()
    return written if has_any and written.lower() == word.lower() else word


def _is_split(candidate: Candidate) -> bool:
    return candidate.last - candidate.first >= candidate.end - candidate.start
