"""The MWEs that a cupt file marks."""

import os
import re
from collections.abc import Iterator
from operator import itemgetter
from typing import NamedTuple

from fstmwe.blocks.values import Sentence, Token
from fstmwe.corpus.conll.syntax import MWE_COLUMN
from fstmwe.corpus.formats import read
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import StrPath
from fstmwe.text.spelling import caseless

_CODE = re.compile(r"([0-9]{1,9})(?::(.*))?")
_RANGE = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
# The categories with which annotators mark what only looks like an MWE.
_REJECTED = ("notmwe", "nonvmwe")

Indices = tuple[int, ...]


class Annotated(NamedTuple):
    sentence: Sentence
    #: Each MWE's words and its category. Two marks on the same words count once.
    mwes: dict[Indices, str]

    @property
    def has_mwe_column(self) -> bool:
        return self.sentence.table is not None and MWE_COLUMN in self.sentence.table.columns

    def lemmas(self, indices: Indices) -> tuple[str, ...]:
        return tuple(lemma_of(self.sentence.tokens[index]) for index in indices)

    def entry(self, indices: Indices) -> tuple[str, ...]:
        """What two occurrences of one expression share, in whatever order they stand."""
        return tuple(sorted(self.lemmas(indices)))


def lemma_of(token: Token) -> str:
    return caseless(token.word.lemma or token.form)


def read_annotated(path: StrPath, needs_mwes: bool = True) -> Iterator[Annotated]:
    """`_` stands for "not annotated", unless the file marks MWEs and has no `*` for "none"."""
    first_blind = None
    has_stars = has_codes = False
    for sentence in read(path, "cupt"):
        if not sentence.tokens:
            continue
        if not (unmarked := Annotated(sentence, {})).has_mwe_column:
            if not needs_mwes:
                yield unmarked
                continue
            raise FstmweError(
                f"there is no {MWE_COLUMN} column; give a cupt file", os.fspath(path), sentence.line
            )
        cells = _cells(sentence)
        values = {cell for _, cell in cells}
        first_blind = first_blind or (sentence.line if values == {None} else None)
        has_stars, has_codes = has_stars or "*" in values, has_codes or values != {None}
        yield Annotated(sentence, _marked(sentence, cells))
    if first_blind and (has_stars or not has_codes):
        raise FstmweError(
            f"the sentence is not annotated: its {MWE_COLUMN} column has only _, as in a blind "
            "file; give the annotated one, in which * marks a word outside any MWE",
            os.fspath(path),
            first_blind,
        )


def _cells(sentence: Sentence) -> list[tuple[int, str | None]]:
    """Each word's index and MWE codes. As in PARSEME's scorer, a range's are its words' too."""
    cells = [(index, token.field(MWE_COLUMN)) for index, token in enumerate(sentence.tokens)]
    assert sentence.table is not None
    columns, _, data = sentence.table
    for line in data.decode().split("\n"):
        row = dict(zip(columns, line.split("\t"), strict=False))
        ends, codes = _RANGE.fullmatch(row.get("ID", "")), row.get(MWE_COLUMN, "").strip()
        if ends and codes not in ("", "_", "*") and not line.startswith("#"):
            words = range(len(sentence.tokens))[max(int(ends[1]) - 1, 0) : int(ends[2])]
            cells += ((index, codes) for index in words)
    return sorted(cells, key=itemgetter(0))


def _marked(sentence: Sentence, cells: list[tuple[int, str | None]]) -> dict[Indices, str]:
    words: dict[int, dict[int, None]] = {}
    categories: dict[int, str] = {}
    for index, cell in cells:
        codes = (cell or "*").strip()
        for code in codes.split(";") if codes != "*" else ():
            if not (match := _CODE.fullmatch(code)):
                raise FstmweError(
                    f"word {index + 1} has the MWE code {quoted(codes)}; write *, 1:VID or 1",
                    sentence.source,
                    sentence.line,
                )
            words.setdefault(int(match[1]), {})[index] = None
            if match[2]:
                categories.setdefault(int(match[1]), match[2])
    return {
        tuple(indices): categories.get(number, "MWE")
        for number, indices in words.items()
        if categories.get(number, "").casefold() not in _REJECTED
    }


def gap_size(indices: Indices) -> int:
    return indices[-1] - indices[0] + 1 - len(indices)
