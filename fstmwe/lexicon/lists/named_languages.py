"""The conventions that come with the package for a language, and simplemma's table for it."""

from collections.abc import Mapping
from typing import Any

from fstmwe.errors import FstmweError
from fstmwe.lexicon.lists.dictionary import TABLES, bundled_tables
from fstmwe.text.conventions import completed
from fstmwe.text.languages import NamedLanguage

CREDIT = (
    "word forms from simplemma, by Adrien Barbaresi; its data's licences are in the `licenses` "
    "folder of https://github.com/adbar/simplemma"
)


def tables_of(language: NamedLanguage) -> tuple[dict[str, Any] | None, dict[str, Any]]:
    """Those of text, if it has its own; and those of lists."""
    tables = bundled_tables(language.code)
    if not tables:
        others = bundled_tables("others")
        words = dict(others.get(language.code, {}))
        tables = {"dictionary": words, "gaps": others["gaps"].get(words.pop("gaps", ""), {})}
    names = [language.code, *(name.replace(" ", "") for name in language.names)]
    known = {"code": language.code, "names": names, "function_words": sorted(language.common_words)}
    of_text = {name: table for name, table in tables.items() if name not in TABLES}
    of_lists = {"dictionary": known | tables["dictionary"], "gaps": tables["gaps"]}
    return completed(of_text) if of_text else None, of_lists


def simplemma_table(language: NamedLanguage) -> Mapping[str, str]:
    """The lemma of each form."""
    try:
        from simplemma.strategies import DefaultDictionaryFactory
    except ImportError:
        raise FstmweError(
            f"a list in {language.name} needs simplemma to compile: install fstmwe with its "
            "`languages` extra"
        ) from None
    try:
        return DefaultDictionaryFactory().get_dictionary(language.code)
    except ValueError:
        raise FstmweError(f"this simplemma has no {language.name}; upgrade it") from None
