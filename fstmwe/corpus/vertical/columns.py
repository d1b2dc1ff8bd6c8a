"""Tells which column of a vertical file is which: from their names, or else from their values."""

import re
from typing import NamedTuple

from fstmwe.errors import FstmweError

#: What taggers and corpus tools write for no value.
ABSENT = frozenset(["", "_", "__UNDEF__", "<unknown>", "&lt;unknown&gt;", "@card@", "@ord@"])
#: Sketch Engine's lempos is a lemma, a hyphen and a letter for the word class.
LEMPOS_SUFFIX = re.compile(r"(?<=.)-[a-z]$")

_SET = re.compile(r"\|(?:[^|]+\|)*")
_RANK = re.compile(r"(?<=\D):-?\d+\.\d+$")
_EVIDENT_WORDS = 5
# Lemmas open as their words do more often than this, suppletion and prefixes notwithstanding.
_LEMMA_SHARE = 0.4
_GUESSED_COLUMNS = 4


class Roles(NamedTuple):
    """Which column holds what."""

    word: int = 0
    pos: int | None = None
    lemma: int | None = None
    is_lempos: bool = False
    feats: int | None = None
    xpos: int | None = None
    #: The columns whose values are CWB's sets, such as `|give|hand|`.
    sets: frozenset[int] = frozenset()


def members(value: str) -> list[str]:
    """Korp may rank a set's members, as in `|give:0.9|hand:0.1|`."""
    if not _SET.fullmatch(value):
        return [value]
    return [_RANK.sub("", member) for member in value.split("|") if member]


def declared_roles(columns: tuple[str, ...], name: str, line: int) -> Roles:
    names = [column.rstrip("/").lower() for column in columns]

    def place(*wanted: str) -> int | None:
        return next((names.index(each) for each in wanted if each in names), None)

    word, lemma = place("word", "form", "token"), place("lemma", "hw", "lempos")
    if word is None:
        raise FstmweError("no positional attribute is named `word`; name one so", name, line)
    is_lempos = lemma is not None and names[lemma] == "lempos"
    pos, xpos = place("upos", "pos", "tag", "xpos"), place("xpos", "tag", "pos")
    sets = frozenset(at for at, column in enumerate(columns) if column.endswith("/"))
    return Roles(word, pos, lemma, is_lempos, place("feats"), None if xpos == pos else xpos, sets)


def is_evident(rows: list[list[str]]) -> bool:
    """Whether more rows are unlikely to change the guess."""
    if not rows or len(rows[0]) == 1:
        return bool(rows)
    words = _words(_without_sets(rows)[0])
    return len(words) >= (_EVIDENT_WORDS if _lemma_column(words) else 10 * _EVIDENT_WORDS)


def guessed_roles(rows: list[list[str]], name: str, line: int) -> Roles:
    if len(rows) > 1 < len(rows[0]) and [row[0] for row in rows[:2]] == ["1", "2"]:
        raise FstmweError(
            "the first column numbers the tokens; name the columns in a first line such as "
            "<!-- #vrt positional-attributes: id word lemma pos -->",
            name,
            line,
        )
    if len(rows[0]) == 1 and _share([" " in row[0].strip() for row in rows]) > 0.5:
        raise FstmweError(
            "the lines have spaces and no tabs; put one token on a line, with tabs between its "
            "columns, or use --from text",
            name,
            line,
        )
    rows, sets = _without_sets(rows)
    words = _words(rows) or rows
    lemma = _lemma_column(words)
    others = [
        column
        for column in range(1, min(len(rows[0]), _GUESSED_COLUMNS if lemma else 3))
        if _share([row[column] not in ABSENT and not row[column].isdigit() for row in words]) > 0.5
        and _likeness(words, column) < 1
        and column != lemma
    ]
    if lemma is None and len(others) == 2 and len(words) < 10:
        # Too few words to show a likeness, as in "was VBD be"; tags are the ones in capitals.
        others.sort(key=lambda column: -_share([row[column].isupper() for row in words]))
        lemma = others[1] if all(row[others[1]].islower() for row in words) else None
    lemmas = [row[lemma] for row in words if row[lemma] not in ABSENT] if lemma else []
    is_lempos = _share([bool(LEMPOS_SUFFIX.search(each)) for each in lemmas]) > 0.8
    return Roles(0, others[0] if others else None, lemma, is_lempos, sets=sets)


def _without_sets(rows: list[list[str]]) -> tuple[list[list[str]], frozenset[int]]:
    """The rows with each set's first member in its place, and the columns that hold sets."""
    sets = frozenset(
        column
        for column in range(1, min(len(rows[0]), _GUESSED_COLUMNS))
        if _share([bool(_SET.fullmatch(row[column])) for row in _words(rows)]) > 0.8
    )
    firsts = [
        [[*members(value), "_"][0] if at in sets else value for at, value in enumerate(row)]
        for row in rows
    ]
    return firsts, sets


def _words(rows: list[list[str]]) -> list[list[str]]:
    """Punctuation is left out, since it is often its own tag."""
    return [row for row in rows if row[0][0].isalpha()]


def _lemma_column(words: list[list[str]]) -> int | None:
    columns = range(1, min(len(words[0]), _GUESSED_COLUMNS)) if words else ()
    alike = [column for column in columns if _likeness(words, column) >= _LEMMA_SHARE]
    # A column that only repeats the words in lower case is the last resort.
    differing = [at for at in alike if any(row[at].lower() != row[0].lower() for row in words)]
    return max(differing or alike, key=lambda column: _likeness(words, column), default=None)


def _likeness(words: list[list[str]], column: int) -> float:
    """The share of a column's values that open as their words do. The tag TO is not `to`."""
    return _share(
        [
            row[column].lower().startswith(row[0][:2].lower())
            and (row[0].isupper() or not row[column].isupper())
            for row in words
            if row[column] not in ABSENT
        ]
    )


def _share(facts: list[bool]) -> float:
    return sum(facts) / len(facts) if facts else 0.0
