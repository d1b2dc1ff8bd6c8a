"""The expressions that a grammar lists, and those that a user has judged."""

import re
from typing import NamedTuple

from fstmwe.blocks.values import Sentence, Token
from fstmwe.discovery.language import Language
from fstmwe.errors import FstmweError
from fstmwe.grammar import Grammar
from fstmwe.lexicon.lists.columns import Clues, layout_of
from fstmwe.lexicon.lists.keeping import answers
from fstmwe.lexicon.lists.sheets import read_sheets
from fstmwe.text.spelling import normalized


def outline(expression: str, language: Language) -> str:
    """Without what two dictionaries might write differently: case, hyphens, slots and articles."""
    text = expression if expression.isascii() else normalized(expression)
    words = re.sub(r"\{.*?\}|-", " ", text.lower()).split()
    own = [each for each in words if each not in language.optional_words]
    return " ".join(own if own[1:] else words)


class Listed:
    def __init__(self, grammar: Grammar, language: Language) -> None:
        records, morphology = grammar.compiled.records, grammar.compiled.morphology
        texts = records.texts("lemma") | records.texts("words")
        self._outlines = {outline(each, language) for each in texts}
        self._analyzer = None if morphology is None else morphology.analyzer()
        self._language, self._recognizer = language, grammar.recognizer(use_model=False)

    def has(self, expression: str, words: tuple[str, ...]) -> bool:
        """`words` are its lemmas."""
        texts = (expression, " ".join(words), expression.replace("-", " - "))
        if any(outline(each, self._language) in self._outlines for each in texts[:2]):
            return True
        if self._analyzer is not None and any(map(self._analyzer.known_readings, set(texts))):
            return True
        return self._matches(expression.split())

    def _matches(self, words: list[str]) -> bool:
        """An entry has spellings that its own text does not show: "depend upon"."""
        found = self._recognizer.matches(Sentence(map(Token, words)))
        return any(len(each.tokens) == len(words) and not each.row.wild_words for each in found)


class Verdict(NamedTuple):
    """A row of a reviewed list."""

    expression: str
    kind: str
    is_kept: bool
    #: As it was found, before any rewording.
    candidate: str


def read_verdicts(path: str) -> list[Verdict]:
    """With no column `keep`, all its rows are taken as kept."""
    found = []
    for sheet in (each for each in read_sheets(path) if each.rows):
        layout = layout_of(sheet.rows, Clues(None), path)
        given = answers(layout, path) if layout.keep is not None else [True] * len(layout.rows)
        for (_, cells), answer in zip(layout.rows, given, strict=True):
            named = dict(zip(layout.header or (), cells, strict=False))
            if answer is not None and (text := "".join(cells[layout.expression :][:1])):
                found.append(
                    Verdict(text, named.get("kind", ""), answer, named.get("candidate") or text)
                )
    if not found:
        raise FstmweError("no row of it has been judged", path)
    return found
