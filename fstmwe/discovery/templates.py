"""The templates of each kind of candidate, as a language has them, and their grammar."""

import tomllib
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from fstmwe.discovery.language import Language
from fstmwe.errors import FstmweError, quoted
from fstmwe.grammar import Grammar
from fstmwe.lexicon.entries import Element, MalformedError
from fstmwe.lexicon.template import gap_text, parse_template
from fstmwe.text.conventions import UPOS
from fstmwe.text.templates import written_parts

KINDS = ("term", "verb", "phrase")
PATTERN = "pattern"
#: How a key folds words: with no hyphens, and a participle as it is; with verbs' lemmas and no
#: auxiliaries; or with every word.
NOMINAL, VERBAL, FIXED = range(3)

_FAMILIES = {
    "term": ("compound", "linked"),
    "verb": ("particle", "preposition", "object", "oblique", "inverted"),
    "phrase": ("phrase",),
}
_FOLDING = {"term": NOMINAL, "verb": VERBAL, "phrase": FIXED, PATTERN: VERBAL}


class Family(NamedTuple):
    """Templates whose matches are alike. Only one of its own can hold a match inside it."""

    name: str
    kind: str
    templates: tuple[str, ...]

    @property
    def folding(self) -> int:
        return _FOLDING[self.kind]

    @property
    def letter(self) -> bytes:
        """It opens the keys of its kind."""
        return b"%d" % list(_FOLDING).index(self.kind)


class Templates:
    def __init__(self, language: Language) -> None:
        tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
        own = (e for e in tables.values() if language.code in e.get("languages", "").split())
        changes: dict[str, Any] = next(own, {})
        classes, self._families, words = (
            tables["default"][name] | changes.get(name, {})
            for name in ("classes", "families", "words")
        )
        self.free_modifiers, self.light_nouns, self.free_verbs = (
            frozenset(words[name].split())
            for name in ("free_modifiers", "light_nouns", "free_verbs")
        )
        self.articles_by_sound: list[str] = words["articles_by_sound"].split()
        settings = tables["default"] | changes
        self.head_leads: bool = settings["head_leads"]
        self.link_cost: float = settings["link_cost"]
        self.language, dictionary = language, language.dictionary
        self.closed_words = dictionary.closed
        possessives, gap = "/".join(dictionary.possessives), dictionary.gaps["separating"]
        self._classes = {
            name: items.replace("POSSESSIVES", possessives).split()
            for name, items in classes.items()
        }
        self._classes["PARTICLE"] = [f"{e}_*" for e in dictionary.particles or dictionary.prefixes]
        self._classes["SEPARATING"] = [gap_text(gap) if gap and not gap.most else "{Np/ADV}"]

    def families(
        self, kinds: Iterable[str], patterns: Sequence[str], has_pos: bool
    ) -> list[Family]:
        found = [Family(f"{PATTERN}{at}", PATTERN, (_checked(e),)) for at, e in enumerate(patterns)]
        for kind in kinds:
            for name in _FAMILIES[kind] if has_pos or kind == "phrase" else ["sequence"]:
                joint = " {-} " if name in ("compound", "sequence") else " "
                texts = (e for each in self._families[name] for e in self._spelled_out(each, joint))
                found.append(Family(name, kind, tuple(dict.fromkeys(texts))))
        return found

    def _spelled_out(self, template: str, joint: str) -> Iterator[str]:
        choices = (
            [*self._classes.get(name := piece.rstrip("?"), [name]), *[""] * piece.endswith("?")]
            for piece in template.split()
        )
        return (joint.join(filter(None, each)) for each in product(*choices))

    def grammar(self, families: Sequence[Family]) -> Grammar:
        """A match's tag is its family's number."""
        rows = (f"{e}\t{at}\n" for at, family in enumerate(families) for e in family.templates)
        return self.language.compiled("mwe_template\tsemantic_tags\n" + "".join(rows), False)


def _checked(pattern: str) -> str:
    """A bare POS tag, such as ADJ, is any word that has it."""
    pieces = [f"*_{each}" if each in UPOS else each for each in written_parts(pattern)]
    try:
        if sum(isinstance(e, Element) for e in parse_template(" ".join(pieces)).parts) < 2:
            raise MalformedError("it needs two words or more, as in '*_ADJ *_NOUN'")
    except MalformedError as reason:
        raise FstmweError(f"the pattern {quoted(pattern)}: {reason}") from None
    return " ".join(pieces)
