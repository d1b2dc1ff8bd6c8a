"""Tells the language of a list, from its words and from the text that it is meant for."""

import re
from collections import Counter

from fstmwe import messages
from fstmwe.lexicon.lists.columns import Clues
from fstmwe.lexicon.lists.dictionary import bundled_tables
from fstmwe.lexicon.lists.items import read_items
from fstmwe.lexicon.report import Report
from fstmwe.text.languages import NamedLanguage, by_code, likeliest

_WORD = re.compile(r"[^\s\d!-&(-/:-@\[-`{-~«»„“”]+")
# A list has few common words, so less will do than in a text.
_FEWEST_IN_A_LIST, _FEWEST_IN_BOTH, _LEAD, _LEAST_SHARE = 3, 2, 2, 0.05
_SHORT_TEXT = 200
_ENGLISH = {"sth", "sb", "up", "out", "off", "down", "into", "someone", "something"}
# The closed classes that a list is likelier to have than a text.
_TELLING = ("objects", "reflexives", "prepositions")


class _Silent(Report):
    def note(self, message: str, source: str) -> None:
        """Compiling says it again."""


def language_of(path: str, column: str | None, text: str) -> NamedLanguage:
    """English, unless either is plainly in another. A list with two languages follows the text."""
    english = by_code()["en"]
    with messages.collected():
        items = list(read_items(path, Clues(column), _Silent()))
    entries, words = _words(" ".join(each.text for each in items)), _words(text)
    listed = _plainest(entries, _FEWEST_IN_A_LIST)
    of_text = likeliest(words, listed or english)
    if listed is None:
        both = entries + words[:_SHORT_TEXT]
        return (_plainest(both, _FEWEST_IN_BOTH) or english) if of_text is english else of_text
    noted = _words(" ".join(note for each in items for _, note in each.notes))
    is_bilingual = bool(noted) and _plainest(noted, _FEWEST_IN_BOTH) in (of_text, None)
    return of_text if is_bilingual else listed


def _words(text: str) -> list[str]:
    return _WORD.findall(text.lower().replace("’", "'").replace("'", "' "))


def _plainest(words: list[str], fewest: int) -> NamedLanguage | None:
    """The one that leads all others, and has so many different words here that English lacks."""
    counts, english = Counter(words), by_code()["en"]
    own = {each: _telling_words(each) & counts.keys() for each in by_code().values()}
    own[english] |= _ENGLISH & counts.keys()

    def count(found: set[str]) -> int:
        return sum(counts[word] for word in found)

    best = max(own, key=lambda each: count(own[each]))
    leads = all(
        count(own[best] - own[rival]) > _LEAD * count(own[rival] - own[best])
        for rival in own
        if rival is not best
    )
    is_enough = best is english or len(own[best] - own[english]) >= fewest
    return best if leads and is_enough and count(own[best]) >= _LEAST_SHARE * len(words) else None


def _telling_words(language: NamedLanguage) -> set[str]:
    table = bundled_tables(language.code).get("dictionary", {})
    words = {word for key in _TELLING for word in table.get(key, "").split()}
    return (words - {"sth", "sb"}) | language.common_words
