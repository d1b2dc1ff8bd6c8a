"""What a treebank has taught: the habits of its tokens and sentences, its tags and its lemmas.

It is part of a grammar, or alone in a `.language` file, which is a container with no transducer.
"""

import json
from typing import NamedTuple

from fstmwe.artifact.container import Container, without_transducer
from fstmwe.tables import CLASS_BITS

EXTENSION = ".language"
#: Follows the tag of a word that is a verb's particle.
PARTICLE = "+particle"
#: A tag that a word alone favours by this much is its tag in any context.
DECISIVE: int = 100_000

_SECTIONS = ("language_table", "language_rows", "language_words")

#: From a form to its lemma: whether to lower it, then its old and new start, and old and new end.
Edit = tuple[bool, str, str, str, str]


class Language(NamedTuple):
    #: Empty if there is no tagger.
    tags: tuple[str, ...]
    #: Whether the treebank told where it had no space between words.
    has_habits: bool
    edits: list[Edit]
    #: The words of each contraction, in small letters.
    contractions: dict[str, list[str]]
    table: memoryview
    rows: memoryview

    def stored(self) -> tuple[dict[str, bytes], dict[str, object]]:
        """A container's tables and facts."""
        words = json.dumps([self.edits, self.contractions], sort_keys=True).encode()
        tables = dict(zip(_SECTIONS, (bytes(self.table), bytes(self.rows), words), strict=True))
        return tables, {"language": {"tags": self.tags, "has_habits": self.has_habits}}

    def to_bytes(self) -> bytes:
        return without_transducer(*self.stored())


def read_language(container: Container) -> Language:
    facts = container.fact("language", dict)
    table, rows, words = map(container.section, _SECTIONS)
    try:
        edits, contractions = json.loads(bytes(words))
        language = Language(
            tuple(map(str, facts["tags"])),
            bool(facts["has_habits"]),
            [(bool(lowers), f"{a}", f"{b}", f"{c}", f"{d}") for lowers, a, b, c, d in edits],
            {form: list(map(str, [first, *rest])) for form, (first, *rest) in contractions.items()},
            table,
            rows,
        )
        parts = [word for words in language.contractions.values() for word in words]
        if not all(parts) or len(table) < 8 or len(language.tags) > CLASS_BITS + 1:
            raise ValueError
    except (LookupError, TypeError, ValueError, AttributeError, RecursionError):
        raise container.corrupt("its tagger cannot be read") from None
    return language
