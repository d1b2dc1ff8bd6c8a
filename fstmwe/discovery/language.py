"""The language in which candidates are sought, and in which their list is read."""

from functools import cached_property

from fstmwe.files import StrPath
from fstmwe.grammar import Grammar, borrowed_by, compile_text
from fstmwe.lexicon.lists.dictionary import dictionary_in
from fstmwe.text.conventions import conventions_in, default_conventions

# A slot is more often a thing's than a person's.
_THINGS = ("qqch", "etw", "algo", "iets", "qc", "sth")


class Language:
    """That of a grammar, unless a name or another grammar is given as to `compile`."""

    def __init__(self, grammar: Grammar, named: StrPath | Grammar | None) -> None:
        self._source = named or grammar.as_language()
        lent, lender, _ = borrowed_by([], self._source)[1]
        self.dictionary = dictionary_in(lent.dictionary_tables if lent else {})
        tables = lent and lent.convention_tables
        self.conventions = conventions_in(tables) if tables else default_conventions()
        self.code = "".join(self.dictionary.code[:1])
        own = self.dictionary
        slots = (*own.objects, *own.object_words, *own.possessive_slots)
        self.optional_words = frozenset((*slots, *own.articles, *own.indefinite_articles))
        self.has_tagger = lender is not None and lender.has("language")

    def compiled(self, table: str, is_list: bool) -> Grammar:
        pos_map = "auto" if is_list else "none"
        return compile_text(table, "tsv", language=self._source, pos_map=pos_map)

    @cached_property
    def slot(self) -> str:
        """What its dictionaries write in an object's place."""
        named = [each for each in self.dictionary.objects if each.strip("*")]
        return next((e for e in named if e.rstrip(".") in _THINGS), "".join(named[:1]) or "sth")

    def written(self, words: list[str]) -> str:
        """With hyphens, elisions and contractions as a text has them."""
        text, last = "", "-"
        for word in words:
            if contraction := self._contractions.get((last.lower(), word.lower())):
                text = text.removesuffix(last) + contraction
            else:
                is_attached = word == "-" or word.lower() in self.conventions.clitics
                is_open = last == "-" or last.lower() in self.conventions.elisions
                text += word if is_attached or is_open else f" {word}"
            last = word
        return text

    @cached_property
    def _contractions(self) -> dict[tuple[str, ...], str]:
        pairs = self.conventions.contractions.items()
        return {tuple(each[0] for each in words): form for form, words in pairs}
