"""Maps from a lexicon's POS tags to a corpus's, and the recognition of known tag sets."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from fstmwe.errors import FstmweError
from fstmwe.files import read_lines

UNTAGGED = ""
_MAX_WILDCARDS = 8
_BUNDLED = Path(__file__).with_name("pos_maps")
_TAG_SETS = ("ud", "usas-core", "claws7", "penn", "mystem", "corcencc")  # the first wins a tie
# Words that are frequent in English expressions and rare in other languages.
_ENGLISH = re.compile(r"(the|of|to|and|up|out|off|down|away|back|on|with|into|from|by)\*?")
_ENGLISH_SHARE = 0.1  # of the English USAS templates a third have one; of the Danish, a thirtieth


class Rule(NamedTuple):
    """The lexicon's `tag` also matches `corpus_tags`, perhaps only in some places."""

    tag: str
    corpus_tags: tuple[str, ...]
    spelled_only: bool = False
    words: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class PosMap:
    name: str
    rules: tuple[Rule, ...] = ()
    #: For tags that `rules` does not know.
    spare_rules: tuple[Rule, ...] = ()
    #: The corpus has another tag set, as against the same one used a little differently.
    translates: bool = False

    def rules_for(self, pattern: str) -> list[Rule]:
        if not pattern.strip("*"):
            return []
        glob = re.compile(".*".join(map(re.escape, re.split(r"\*+", pattern))), re.IGNORECASE)
        return [rule for rule in self.rules if glob.fullmatch(rule.tag)] or [
            rule for rule in self.spare_rules if glob.fullmatch(rule.tag)
        ]


AS_WRITTEN = PosMap("none")


def read_pos_map(path: str) -> PosMap:
    return PosMap(Path(path).name, _read_rules(path), translates=True)


def recognized_pos_map(tags: Counter[str], expressions: Iterable[list[str]]) -> PosMap:
    """The bundled map for the tag set that covers most of `tags`, else `AS_WRITTEN`."""
    plain = Counter({tag: count for tag, count in tags.items() if "*" not in tag})
    name = max(_TAG_SETS, key=lambda name: _coverage(name, plain))
    if _coverage(name, plain)[0] * 2 < plain.total():
        return AS_WRITTEN
    english = [any(_ENGLISH.fullmatch(word) for word in words) for words in expressions]
    is_english = sum(english) > _ENGLISH_SHARE * len(english)
    return PosMap(
        f"{name}, English" if is_english else name,
        _bundled(name) + (_bundled("english") if is_english else ()),
        # Lexicons that were converted to UD keep a few CLAWS tags.
        _bundled("claws7") if name == "ud" else (),
        translates=name != "ud",
    )


def universal_pos_map(is_english: bool) -> PosMap:
    """For entries that the compiler has written itself."""
    return PosMap(
        "ud" + ", English" * is_english, _bundled("ud") + _bundled("english") * is_english
    )


def _coverage(name: str, tags: Counter[str]) -> tuple[int, int]:
    known = {rule.tag for rule in _bundled(name)}
    folded = {tag.lower() for tag in known}
    return (
        sum(count for tag, count in tags.items() if tag.lower() in folded),
        sum(count for tag, count in tags.items() if tag in known),
    )


@cache
def _bundled(name: str) -> tuple[Rule, ...]:
    return _read_rules(str(_BUNDLED / f"{name}.tsv"))


def _read_rules(path: str) -> tuple[Rule, ...]:
    rules: list[Rule] = []
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip() or (line.startswith("#") and "\t" not in line):
            continue
        fields = [field.split() for field in line.strip().split("\t")]
        if line.count("*") > _MAX_WILDCARDS:
            raise FstmweError(f"a line has at most {_MAX_WILDCARDS} wildcards", path, number)
        if len(fields) not in (2, 3) or not all(fields):
            raise FstmweError(
                "a POS map's line is the lexicon's tags, a tab, the corpus's tags, "
                "and optionally a tab and words",
                path,
                number,
            )
        corpus_tags = tuple(UNTAGGED if tag == "<none>" else tag for tag in fields[1])
        words = tuple(fields[2]) if len(fields) == 3 else ()
        spelled_only = words == ("<spelled>",)
        rules += (
            Rule(tag, corpus_tags, spelled_only, () if spelled_only else words) for tag in fields[0]
        )
    return tuple(rules)
