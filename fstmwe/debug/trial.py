"""Tries each entry of a list in its own plainest sentence."""

from contextlib import suppress

from fstmwe import bundled, messages
from fstmwe.compiler.borrowing import stored_dictionary
from fstmwe.errors import quoted
from fstmwe.grammar import Grammar
from fstmwe.lexicon.entries import Entry, MalformedError, Notation
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.lexicon.lists.dictionary import Dictionary, dictionary_in
from fstmwe.lexicon.lists.notation import plainest_words
from fstmwe.lexicon.report import Report


def try_listed_entries(
    grammar: Grammar, lexicon: Lexicon, is_literal: bool, report: Report
) -> None:
    """With no language, English notation shows what the writer of a list may have meant."""
    tables = lexicon.dictionary_tables or stored_dictionary(bundled.compiled(bundled.DEFAULT))
    dictionary = dictionary_in(tables)
    listed = (each for each in lexicon.entries if each.notation is Notation.LIST)
    for entry in {each.origin: each for each in listed if not each.is_single_word}.values():
        words = entry.text.replace("_", " ")
        with suppress(MalformedError):
            words = words if is_literal else plainest_words(entry.text, dictionary)
        if not _matches(grammar, entry, words, dictionary):
            remedy = "see `fstmwe explain --entry`" if entry.listing else "try --language"
            fault = f"it does not match its own plainest sentence, {quoted(words)}; {remedy}"
            report.warn(f"{quoted(entry.text)}: {fault}", entry.source, entry.line)


def _matches(grammar: Grammar, entry: Entry, words: str, dictionary: Dictionary) -> bool:
    with messages.collected():
        for frame in dictionary.frames:
            text = frame.replace("_", " ").replace("{}", words)
            for sentence in grammar.analyze(text, all_matches=True, use_model=False):
                if any(mwe.entry == entry.text for mwe in sentence.mwes):
                    return True
    return False
