"""Warns once if a grammar is given an input that is plainly not in its language."""

from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import small_forms
from fstmwe.messages import warn
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar

#: The words by which its warning is known.
SPEAKS_OF_LANGUAGE = ", and the grammar is for "
# Far more than an opening quotation has.
_SAMPLE = 3000


class LanguageCheck:
    """Of one input, by its first words."""

    def __init__(self, grammar: CompiledGrammar, is_wanted: bool) -> None:
        self._grammar, self._words = grammar, list[str]()
        self._source: str | None = None
        self._is_due = is_wanted and grammar.code is not None and not grammar.has_doubted_language

    def read(self, block: Block) -> None:
        if self._is_due:
            self._words += small_forms(block, _SAMPLE - len(self._words))
            self._source = block.source
            if len(self._words) == _SAMPLE:
                self.finish()

    def finish(self) -> None:
        grammar, is_due, self._is_due = self._grammar, self._is_due, False
        if not is_due or grammar.code is None:
            return
        from fstmwe.text.languages import by_code, is_in_other_script, likeliest

        if (own := by_code().get(grammar.code)) is None:
            return
        other = likeliest(self._words, own)
        if other is not own or is_in_other_script(self._words, own):
            grammar.has_doubted_language = True
            found = f"is not in {own.name}" if other is own else f"looks like {other.name}"
            remedy = "" if other is own else f" --language {other.code}"
            warn(
                f"the text {found}{SPEAKS_OF_LANGUAGE}{own.name}, so its matches mean little; "
                f"give a list of your own with -g LIST{remedy}, or a grammar from `fstmwe learn`",
                self._source,
            )
