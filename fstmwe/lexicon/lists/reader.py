"""Reads a list into entries: word for word, or in a language as a lexicographer means it."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from fstmwe.lexicon.entries import (
    ANY,
    Context,
    Entry,
    Listing,
    MalformedError,
    Notation,
    check_characters,
    merged_notes,
)
from fstmwe.lexicon.lists import structures
from fstmwe.lexicon.lists.columns import Clues
from fstmwe.lexicon.lists.dictionary import PARTICLE, VERB, Dictionary, Knowledge
from fstmwe.lexicon.lists.divisions import Casing, Divider, Pieces, words_in
from fstmwe.lexicon.lists.elements import Elements, Parts
from fstmwe.lexicon.lists.items import Item, read_items
from fstmwe.lexicon.lists.lines import without_markup
from fstmwe.lexicon.lists.literal import literal_entries
from fstmwe.lexicon.lists.notation import Wordings, wordings_of
from fstmwe.lexicon.lists.orders import Phrasing
from fstmwe.lexicon.lists.stated import NoKnowledge, StatedSyntax
from fstmwe.lexicon.lists.syntax import Syntax
from fstmwe.lexicon.pos_map import PosMap
from fstmwe.lexicon.report import Report
from fstmwe.text.conventions import Conventions
from fstmwe.text.spelling import caseless, with_dotless_i

MAX_PHRASINGS = 2000

_HYPHENED = re.compile(r"\S+[-‐‑–](\w+)")


class ListLanguage(NamedTuple):
    """All by which a list is read as a dictionary."""

    dictionary: Dictionary
    knowledge: Knowledge
    pos_map: PosMap

    def familiarity(self, text: str) -> float:
        """By its share of known words. A slot, or being in the lexicon, counts double."""
        words = tuple(re.findall(r"[^\W\d_]+", without_markup(text).lower()))
        known = [
            word
            for word in words
            if self.knowledge.parts_of_speech(word) or self.dictionary.is_function_word(word)
        ]
        is_entry = self.knowledge.kinds(words) or any(map(self.dictionary.objects.count, words))
        return (len(known) / max(len(words), 1)) ** 2 * (2 if is_entry else 1)


def read_list(
    path: str,
    column: str | None,
    conventions: Conventions,
    language: ListLanguage | None,
    report: Report,
) -> list[Entry]:
    clues = Clues(column)
    if language is not None:
        clues = Clues(column, language.dictionary.names, language.familiarity)
    items, entries = list(read_items(path, clues, report)), list[Entry]()
    reader = None if language is None else _Reader(items, path, conventions, language)
    for item in items if reader is None else _merged(items, path, report):
        try:
            check_characters(item.text)
            entries += [
                *(reader.entries(item) if reader else literal_entries(item, path, conventions))
            ]
        except MalformedError as reason:
            report.skip(item.text, str(reason), path, item.line)
    if reader is not None and reader.counts and not reader.is_stated:
        report.note(f"read as {', '.join(reader.summary())}", path)
    return entries


def _merged(items: list[Item], path: str, report: Report) -> list[Item]:
    """An expression that is listed once for each meaning gets them all."""
    firsts: dict[str, Item] = {}
    for item in items:
        if (first := firsts.setdefault(item.text, item)) is not item:
            report.merged += 1
            if item.notes == first.notes:
                report.duplicate(item.text, path, item.line, path, first.line)
            tags = tuple(dict.fromkeys(first.tags + item.tags))
            firsts[item.text] = first._replace(
                tags=tags, notes=merged_notes(first.notes, item.notes)
            )
    return list(firsts.values())


class _Reader:
    def __init__(
        self, items: list[Item], path: str, conventions: Conventions, language: ListLanguage
    ) -> None:
        self._path, self._language, self._conventions = path, language, conventions
        dictionary, knowledge, _ = language
        casing = Casing(
            2 * sum(each.text.isupper() for each in items) > len(items),
            2 * sum(each.text[0].isupper() for each in items) > len(items),
        )
        self._divider = Divider(dictionary, knowledge, conventions, casing)
        marked = sum(
            each.text.split()[0].lower() in dictionary.infinitive_markers for each in items
        )
        elements = Elements(dictionary, knowledge, conventions)
        self._syntax = Syntax(dictionary, knowledge, elements, 10 * marked > len(items))
        self._stated = None
        if isinstance(knowledge, NoKnowledge):
            self._stated = StatedSyntax(dictionary, knowledge, elements)
        self.is_stated = self._stated is not None
        self._closers = Context(
            dictionary.clause_marks | {*dictionary.closers, *dictionary.prepositions}
        )
        self._casing = casing
        self.counts: Counter[tuple[str, str]] = Counter()

    def summary(self) -> Iterator[str]:
        for (name, plural), count in self.counts.most_common():
            yield f"{count:,} {plural}" if count > 1 else f"1 {name.removeprefix('a ')}"

    def entries(self, item: Item) -> Iterator[Entry]:
        if item.kind == "phrase" and re.fullmatch(r"[\w'’ -]+", item.text):
            self.counts[structures.FIXED[:2]] += 1
            yield from literal_entries(item, self._path, self._conventions)
            return
        wordings, is_users = wordings_of(item.text, self._language.dictionary), not self.is_stated
        found = list(islice(self._phrasings(wordings, item), MAX_PHRASINGS + 1))
        if not found or len(found) > MAX_PHRASINGS:
            too_many = f"it can be worded in over {MAX_PHRASINGS:,} ways"
            raise MalformedError(too_many if found else "the line has no word")
        self.counts[found[0].structure[:2]] += 1
        headword = wordings.headword
        if item.tags and all(each.structure is structures.WORD for each in found):
            yield from literal_entries(item, self._path, self._conventions)
            return
        headword = headword if " " in headword else headword.replace("_", " ")
        distinct: dict[Parts, Phrasing] = {}
        for phrasing in found:
            distinct.setdefault(phrasing.parts, phrasing)
        spellings = {
            caseless(word): word for word in headword.split()[self._casing.opens_with_capitals :]
        }
        for parts, structure, classes, is_closing, cited in distinct.values():
            listing = Listing(
                headword,
                structure.name,
                structure.kind,
                is_users and structure.name == structures.PARTICLE.name,
                classes,
                self._closers if is_closing else None,
                " ".join(spellings.get(word, word) for word in cited),
            )
            yield Entry(
                Notation.LIST,
                item.text,
                parts,
                item.tags,
                self._path,
                item.line,
                self._language.pos_map,
                is_one_word_mwe=len(parts) == 1,
                is_own=is_users,
                number_in_source=item.sheet,
                notes=item.notes,
                listing=listing,
            )

    def _phrasings(self, wordings: Wordings, item: Item) -> Iterator[Phrasing]:
        tags, is_verb = item.tags, item.kind == "verb"
        _, spelled_out, as_written, is_inseparable = wordings
        if self._stated and not tags:
            raise MalformedError("an entry of the grammar's own lists needs a tag for its kind")
        as_written = None if self._stated else as_written
        dotless = [
            with_dotless_i(each) for each in spelled_out if "I" in each and not each.isascii()
        ]
        for wording in dict.fromkeys([*spelled_out, *dotless, *filter(None, [as_written])]):
            may_be_verbal = wording != as_written and not self._is_no_verb(wording)
            may_be_verbal &= item.kind != "term"
            words = [] if wording.istitle() else wording.split()[self._casing.opens_with_capitals :]
            nouns = [caseless(word) for word in words if word.istitle()]
            for pieces in self._divider.divisions(wording):
                pieces = self._kept_together(pieces) if is_inseparable else pieces
                if not set(words_in(pieces)) - {ANY}:
                    continue
                if self._stated:
                    yield from self._stated.phrasings(pieces, tags)
                else:
                    yield from self._syntax.phrasings(pieces, may_be_verbal, nouns, is_verb)

    def _kept_together(self, pieces: Pieces) -> Pieces:
        """A verb and its particle, with no room for an object between them."""
        dictionary = self._language.dictionary
        gap = dictionary.gaps.get((VERB, PARTICLE))
        is_pair = len(pieces) == 2 and pieces[1] in dictionary.particles
        return (pieces[0], gap, pieces[1]) if is_pair and gap else pieces

    def _is_no_verb(self, wording: str) -> bool:
        """An exclamation is a formula. "follow-up" is a noun, though "lembrar-se" is a verb."""
        hyphened = _HYPHENED.match(wording)
        is_compound = hyphened and hyphened[1] not in self._language.dictionary.reflexives
        return bool(is_compound) or wording.endswith(("!", "?"))
