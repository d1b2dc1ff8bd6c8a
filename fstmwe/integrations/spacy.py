"""The spaCy component `fstmwe`. Importing this module registers it and its extensions."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal, Self, Unpack

from fstmwe import bundled
from fstmwe.blocks.values import Sentence
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath
from fstmwe.grammar import Compat, Grammar, Options, load
from fstmwe.integrations.spacy_tokens import NEEDS_SPACY, chunk_labels, converted, words_by_sentence

try:
    from spacy.language import Language
    from spacy.tokens import Doc
except ImportError as error:
    raise ImportError(NEEDS_SPACY) from error

from fstmwe.integrations import spacy_results

_SAVED_GRAMMAR = "grammar.fst"

spacy_results.register_extensions()


class Component:
    """Sets `doc._.mwes`, `doc.spans["fstmwe"]` and `token._.semantic_tags`."""

    def __init__(
        self,
        grammar: StrPath = bundled.DEFAULT,
        *,
        name: str = spacy_results.DEFAULT_NAME,
        pos_attribute: str = "pos_",
        all_matches: bool = False,
        **options: Unpack[Options],
    ) -> None:
        self.name = name
        self._source, self._pos_attribute = grammar, pos_attribute
        self._all_matches, self._options = all_matches, options
        self._grammar: Grammar | None = None
        # `spacy.load` makes the component before it hands over the saved grammar, and by then
        # the file that the config names may be gone. So a failure waits for the first use.
        with suppress(FstmweError):
            self._grammar = load(grammar)

    @property
    def grammar(self) -> Grammar:
        if self._grammar is None:
            self._grammar = load(self._source)
        return self._grammar

    def __call__(self, doc: Doc) -> Doc:
        recognizer = self.grammar.recognizer(**self._options)
        chunks = chunk_labels(doc)
        analyses = []
        for words in words_by_sentence(doc):
            sentence = Sentence(converted(words, chunks, self._pos_attribute))
            analyses.append((words, recognizer.annotate(sentence, self._all_matches)))
        spacy_results.store(doc, self.name, analyses)
        return doc

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return self.grammar.to_bytes()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        self._grammar = Grammar.from_bytes(data)
        return self

    def to_disk(self, path: StrPath, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        self.grammar.save(Path(path, _SAVED_GRAMMAR))

    def from_disk(self, path: StrPath, *, exclude: Iterable[str] = ()) -> Self:
        self._grammar = load(Path(path, _SAVED_GRAMMAR))
        return self

    def __getstate__(self) -> dict[str, Any]:
        """For worker processes that are spawned: the grammar's file may be gone by then."""
        return {**self.__dict__, "_grammar": self.to_bytes()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"name": spacy_results.DEFAULT_NAME, **state})
        self.from_bytes(state["_grammar"])


@Language.factory(
    "fstmwe",
    assigns=["doc._.mwes", "doc.spans", "token._.semantic_tags"],
    default_config={
        "grammar": bundled.DEFAULT,
        "pos_attribute": "pos_",
        "all_matches": False,
        "max_gap": None,
        "compat": None,
        "min_score": None,
        "use_model": True,
        "use_tagger": True,
        "only": None,
        "without": None,
        "listed_only": False,
    },
)
def make_component(
    nlp: Language,
    name: str,
    grammar: str,
    pos_attribute: Literal["pos_", "tag_"],
    all_matches: bool,
    max_gap: int | None,
    compat: Compat,
    min_score: float | None,
    use_model: bool,
    use_tagger: bool = True,
    only: str | list[str] | None = None,
    without: str | list[str] | None = None,
    listed_only: bool = False,
) -> Component:
    return Component(
        grammar,
        name=name,
        pos_attribute=pos_attribute,
        all_matches=all_matches,
        max_gap=max_gap,
        compat=compat,
        min_score=min_score,
        use_model=use_model,
        use_tagger=use_tagger,
        only=only,
        without=without,
        listed_only=listed_only,
    )
