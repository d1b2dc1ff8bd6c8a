"""What a grammar takes from compiled ones: a language, and entries to build on."""

import os
from collections.abc import Iterable
from typing import Any, NamedTuple

from fstmwe.artifact.bilingual import read_multiwords
from fstmwe.artifact.container import Container
from fstmwe.artifact.language import read_language
from fstmwe.artifact.model import read_model
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath
from fstmwe.lexicon.bilingual import bilingual_entries, read_bilingual
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.lexicon.lists.dictionary import dictionary_in
from fstmwe.lexicon.pos_map import AS_WRITTEN
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.sources import Lent, Options, make_own, read_lexicon
from fstmwe.text.conventions import ConventionError

# No tag has a space. So a model with this alone judges only the entries whose kind is stored.
_NO_TAG = "a list's kinds"


def has_language(container: Container) -> bool:
    return any(map(container.has, ("language", "morphology", "conventions", "dictionary")))


def stored_dictionary(container: Container) -> dict[str, Any]:
    tables = container.fact("dictionary", dict) if container.has("dictionary") else {}
    try:
        dictionary_in(tables)
        if not isinstance(tables.get("variant", []), list):
            raise ConventionError("")
    except ConventionError:
        raise container.corrupt("its conventions for lists cannot be read") from None
    return tables


class Borrowed(NamedTuple):
    #: The language, and any grammar that gives it.
    lent: Lent | None = None
    lender: Container | None = None
    #: The grammar that is a source. It may be the lender too.
    base: Container | None = None

    def lexicon(self, sources: Iterable[StrPath], options: Options, report: Report) -> Lexicon:
        lender, lexicon = self.lender, read_lexicon(sources, options, report, self.lent)
        if lender is not None and lender.has("language"):
            lexicon.language = read_language(lender)
        if options.bilingual is not None:
            _add_bilingual(os.fspath(options.bilingual), lexicon, self.base is None)
        if self.base is not None:
            _build_on(self.base, lexicon)
        if lender is not None and lender.has("model") and lexicon.model is None:
            _lend_model(lender, lexicon)
        return lexicon


NOTHING = Borrowed()


def _add_bilingual(path: str, lexicon: Lexicon, stands_alone: bool) -> None:
    """With no other entries, its own are taken."""
    lexicon.bilingual, lexicon.sources[path] = read_bilingual(path), AS_WRITTEN
    if stands_alone and not lexicon.entries:
        lexicon.entries = list(bilingual_entries(lexicon.bilingual, path))


def _build_on(base: Container, lexicon: Lexicon) -> None:
    make_own(lexicon.entries)
    lexicon.bilingual = lexicon.bilingual or read_multiwords(base)
    if base.has("language") and lexicon.language is None:
        lexicon.language = read_language(base)
    if base.has("model"):
        if lexicon.model is not None:
            raise FstmweError("a grammar has one model, and this has one already", base.name)
        lexicon.model = read_model(base)
    if base.has("tag_names"):
        lexicon.tag_names = base.fact("tag_names", dict) | lexicon.tag_names
    for scheme, own in (base.fact("categories", dict) if base.has("categories") else {}).items():
        lexicon.categories[scheme] = own | lexicon.categories.get(scheme, {})


def _lend_model(lender: Container, lexicon: Lexicon) -> None:
    """One that judges kinds of entry scores a list's, and proposes nothing of its own."""
    model = read_model(lender)
    if model.judged_tags and any(entry.listing for entry in lexicon.entries):
        lexicon.model = model._replace(judged_tags=[_NO_TAG], proposes_names=False)
