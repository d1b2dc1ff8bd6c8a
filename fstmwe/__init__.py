"""A finite-state compiler and runtime for multiword expressions."""

from typing import Any

from fstmwe import hooks
from fstmwe.blocks.fields import Field, parse_tag
from fstmwe.blocks.interpretation import interpretations
from fstmwe.blocks.values import Mwe, Reading, Sentence, Token
from fstmwe.corpus.formats import read, render, render_utf8
from fstmwe.errors import FstmweError
from fstmwe.grammar import Grammar, LexiconEntry, compile, load
from fstmwe.runtime.recognizer import Recognizer
from fstmwe.version import VERSION as __version__

hooks.provide(
    count="fstmwe.counting:count",
    concordance="fstmwe.concordancing:concordance",
    discover="fstmwe.discovery:discover",
    sentence_as_html="fstmwe.corpus.html.page:fragment",
    spacy_tagging="fstmwe.integrations.tagging:tagged",
    cluster_workers="fstmwe.integrations.dask:cluster_workers",
)

__all__ = [
    "Field",
    "FstmweError",
    "Grammar",
    "LexiconEntry",
    "Mwe",
    "Reading",
    "Recognizer",
    "Sentence",
    "Token",
    "__version__",
    "compile",
    "concordance",
    "count",
    "discover",
    "interpretations",
    "load",
    "parse_tag",
    "read",
    "render",
    "render_utf8",
]


def __getattr__(name: str) -> Any:
    """These are imported on use, to spare every other start their time."""
    if name not in ("count", "concordance", "discover"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return hooks.provided(name)
