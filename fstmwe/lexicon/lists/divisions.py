"""Divides a wording into words and gaps, in each of the ways in which a text might divide it."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from fstmwe.lexicon.entries import ANY, Gap
from fstmwe.lexicon.lists.dictionary import Dictionary, Knowledge, Words
from fstmwe.lexicon.lists.notation import GAP_SLASH
from fstmwe.lexicon.template import parse_gap
from fstmwe.text.conventions import Conventions
from fstmwe.text.rules import token_matches
from fstmwe.text.spelling import caseless, normalized

DASHES = ("-", "–", "—")
#: Where an entry has any of these marks, a text may have another, or none.
PAUSE = Gap(frozenset([*DASHES, *',;:!?()"“”']))
#: What "…" stands for.
ANY_WORDS = Gap(frozenset([ANY]))

_DASH = re.compile(r"(?<=[^\W_])[-‐‑–—](?=[^\W_])")
_GLOB = re.compile(r"\*?[^\W\d_]{3,}(?:\*[^\W\d_]*)?|[^\W\d_]{2,}\*[^\W\d_]{2,}")
_OPENING_MARKS, _CLOSING_MARKS = '"“„«¿¡', '"”“»!?,;:'


class Slot(NamedTuple):
    """An object's place, and the word that the entry has for it."""

    word: str


Piece = str | Gap | Slot
Pieces = tuple[Piece, ...]


class Casing(NamedTuple):
    """How most items of a list are written, beside which an item's capitals may mean something."""

    is_in_capitals: bool
    opens_with_capitals: bool


def words_in(pieces: Pieces) -> Words:
    return tuple(piece for piece in pieces if isinstance(piece, str))


def is_glob(word: str) -> bool:
    """The stars of "A* search" and of "f***" are their own."""
    return ANY in word and bool(_GLOB.fullmatch(word))


class Divider:
    """Its words are in small letters, unless their capitals tell them from another word."""

    def __init__(
        self, dictionary: Dictionary, knowledge: Knowledge, conventions: Conventions, casing: Casing
    ) -> None:
        self._dictionary, self._knowledge = dictionary, knowledge
        self._conventions, self._casing = conventions, casing
        self._ways = lru_cache(10_000)(self._find_ways)

    def divisions(self, wording: str) -> list[Pieces]:
        """The first has no hyphen and no mark."""
        found: list[Pieces] = []
        spaced = wording.replace("_", " ")
        for text in dict.fromkeys([spaced, wording if " " in wording else spaced]):
            for clumps in self._clumps(text):
                ways = list(map(self._ways, clumps, self._which_keep_capitals(clumps)))
                for number in range(max(map(len, ways), default=0)):
                    own = (each[min(number, len(each) - 1)] for each in ways)
                    found.append(tuple(piece for pieces in own for piece in pieces))
        return list(dict.fromkeys(filter(None, found)))

    def _clumps(self, text: str) -> Iterator[list[str]]:
        """Without the marks around the whole. A last stop may be an abbreviation's."""
        clumps = (text.lstrip(_OPENING_MARKS).rstrip(_CLOSING_MARKS + " ") or text).split()
        last = "".join(clumps[-1:])
        if not (last.endswith(".") and last[:-1].replace("'", "").isalpha()):
            yield clumps
            return
        is_word = self._knowledge.parts_of_speech(caseless(last[:-1])) or len(last) > 6
        if last in self._conventions.abbreviations or len(last) == 2 or not is_word:
            yield clumps
        yield [*clumps[:-1], last[:-1]]

    def _which_keep_capitals(self, clumps: list[str]) -> list[bool]:
        """ "IT support" is not "it support", though "DNS server" is "dns server"."""
        kept = list(map(self._keeps_capitals, clumps))
        is_shouted = self._casing.is_in_capitals or (
            len(kept) > 1 and all(map(str.isupper, clumps))
        )
        return [False] * len(kept) if is_shouted else kept

    def _keeps_capitals(self, clump: str) -> bool:
        if not clump.isupper() or clump in self._conventions.one_letter_words:
            return False
        if len(clump) == 1 and self._casing.opens_with_capitals:
            return False
        return bool(self._knowledge.parts_of_speech(caseless(clump)))

    def _find_ways(self, written: str, keeps_capitals: bool) -> list[Pieces]:
        """Those of one clump. A clump that has fewer than another repeats its last."""
        clump, dictionary = normalized(written), self._dictionary
        small = caseless(clump)
        if clump.startswith("{") and clump.endswith("}") and len(clump) > 1:
            is_slot = small[1:-1] in (*dictionary.objects, *dictionary.object_words)
            return [(Slot(ANY) if is_slot else parse_gap(clump[1:-1].replace(GAP_SLASH, "/")),)]
        if (slot := small.rstrip(".,")) in (*dictionary.objects, *dictionary.object_words):
            return [(Slot(slot),)]
        if small in (*dictionary.reflexives, *dictionary.pronouns):
            return [(small,)]
        if small == "…":
            return [(ANY_WORDS,)]
        if small in dictionary.possessive_slots or is_glob(small):
            return [(small,)]
        spell = normalized if keeps_capitals else caseless
        parts = [self._by_rules(part) for part in _DASH.split(clump)]
        ways = [
            [word for words in parts for word in words],
            [word for words in parts for word in ("-", *words)][1:],
            self._knowledge.tokens(clump),
            [_DASH.sub("", clump) if len(parts) == 2 else clump],
            [clump],
            [each[0] for each in self._conventions.contractions.get(small, [(clump,)])],
        ]
        found: list[Pieces] = [tuple(map(spell, way)) for way in ways]
        found[0] = tuple(PAUSE if word in PAUSE.items else word for word in found[0])
        return found if len(set(found)) > 1 else found[:1]

    def _by_rules(self, text: str) -> list[str]:
        return [match[0] for match in token_matches(text, self._conventions)]
