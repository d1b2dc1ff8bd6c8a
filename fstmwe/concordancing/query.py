"""Whether an expression is an item of a grammar; and a grammar for one that is not."""

from collections.abc import Iterable

from fstmwe import messages
from fstmwe.counting.proposals import Proposals
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import StrPath
from fstmwe.grammar import Grammar, compile_text
from fstmwe.text.spelling import caseless, normalized

_MOST_SENTENCES = 200


class Query:
    """`item` is the grammar's spelling of the expression, or None while none is known."""

    def __init__(
        self, expression: str, grammar: Grammar, language: StrPath | Grammar | None
    ) -> None:
        self.expression, self._grammar = " ".join(expression.split()), grammar
        self._key_of = Proposals(grammar).key
        self.item: str | None = None
        #: If it is a proposal: that under which its spellings are counted.
        self.key: str | None = None
        self.is_listed = False
        self._language = language
        self.look_in([self.expression])
        if not (self.is_listed or language):
            self._take_listed(grammar.compiled.records.texts("lemma"))

    def look_in(self, sentences: Iterable[str]) -> None:
        """A proposal, or the lemma that a wildcard gives, shows only in a text."""
        if self._language is not None:
            return
        found = (
            self._grammar.analyze(text, all_matches=True)
            for text in list(sentences)[:_MOST_SENTENCES]
        )
        with messages.collected():
            mwes = [mwe for text in found for sentence in text for mwe in sentence.mwes]
        self._take_listed(mwe.lemma for mwe in mwes if not mwe.proposed)
        key = self._key_of(self.expression)
        if not self.is_listed and any(e.proposed and self._key_of(e.lemma) == key for e in mwes):
            self.item, self.key = self.expression, key

    def _take_listed(self, lemmas: Iterable[str]) -> None:
        wanted = _plain(self.expression)
        found = [each for each in set(lemmas) if _plain(each) == wanted]
        if found:
            self.item = self.key = min(found, key=lambda each: (each != self.expression, each))
            self.is_listed = True

    def compiled(self) -> Grammar:
        """As a list of one line, in the grammar's language if it has one."""
        language = self._language or self._grammar.as_language()
        try:
            return compile_text(self.expression + "\n", "txt", strict=True, language=language)
        except FstmweError as error:
            cause = f"{quoted(self.expression)} is no item of the grammar, and {error.message}"
            raise FstmweError(cause) from None


def _plain(text: str) -> str:
    return text.lower() if text.isascii() else caseless(normalized(text))
