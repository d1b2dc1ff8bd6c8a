"""Divides lexc's forms into symbols, and checks its continuation classes.

That waits until all the files are read, since a later one may declare an earlier one's symbols.
"""

import re
from collections import Counter
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

from fstmwe.blocks.values import new_tuple
from fstmwe.lexicon.xerox.tree import BRIDGE, FLAG, LexcEntry, Node, Place, Workspace, lexc_node

_TAG = re.compile(rf"\+[A-Z][A-Za-z0-9]*|<[a-z][a-z0-9_]*>|{FLAG.pattern}")
_ZERO = "\0"  # stands for %0 while a form is divided; no file can hold it

#: An entry as written: its upper side, its lower side unless that is the same, an expression in
#: their place, its continuation class, weight, file and line.
Row = tuple[str, str | None, Node | None, str, float, str, int | None]
_continuation = itemgetter(3)


class Lexc(NamedTuple):
    multichar: set[str]
    headings: dict[str, Place]
    rows: dict[str, list[Row]]


class Entries:
    def __init__(self, lexc: Lexc, workspace: Workspace, is_foma: bool) -> None:
        self._lexc, self._workspace, self._is_foma = lexc, workspace, is_foma
        self._long = sorted((each for each in lexc.multichar if each[1:]), key=len, reverse=True)
        patterns = [re.escape(symbol).replace("0", f"[0{_ZERO}]") for symbol in self._long]
        self._divider = re.compile("|".join([*patterns, "."]), re.DOTALL)
        # A form with none of these is its own letters.
        marks = "%0+<@" + workspace.settings.bridge[0]
        starts = {each[0] for each in self._long if not each[0].isalpha()}.union(marks)
        words = [re.escape(each) for each in self._long if each[0].isalpha()]
        self._special = re.compile("|".join([f"[{re.escape(''.join(starts))}]", *words]))
        self._warned: set[str] = set()

    def lexicon(self, whole: Place) -> Node:
        if not (rows := self._lexc.rows):
            self._workspace.fail(whole.error("there is no LEXICON"))
            return Node("error", whole)
        self._workspace.declared.update(self._long)
        self._workspace.add_symbols(self._long, whole)
        reachable = self._reachable("Root" if "Root" in rows else next(iter(rows)))
        lexicons = {name: list(map(self._finished, own)) for name, own in reachable.items()}
        return lexc_node(lexicons, self._workspace, whole)

    def _finished(self, row: Row) -> LexcEntry:
        form, other, expression, following, weight, source, line = row
        upper: Sequence[str] = form
        lower: Sequence[str] = form if other is None else other
        if self._special.search(form) or (other and self._special.search(other)):
            symbols = self._symbols(form)
            below = symbols if other is None else self._symbols(other)
            upper, lower = self._checked(symbols, below, Place(source, line))
        continuation = None if following == "#" else following
        entry: LexcEntry = new_tuple(LexcEntry, (upper, lower, expression, continuation, weight))
        return entry

    def _symbols(self, form: str) -> tuple[str, ...]:
        if "%" in form:
            form = form.replace("\xa0", BRIDGE)
            form = re.sub("%(.)", lambda match: _ZERO if match[1] == "0" else match[1], form)
        symbols = self._divider.findall(form)
        if "0" in form or _ZERO in form:
            symbols = ["" if each == "0" else each.replace(_ZERO, "0") for each in symbols]
        return tuple(symbols)

    def _checked(
        self, upper: tuple[str, ...], lower: tuple[str, ...], place: Place
    ) -> tuple[tuple[str, ...], tuple[str, ...]]:
        bridge = self._workspace.settings.bridge
        if bridge in lower:  # else a lexical + is the start of an undeclared tag
            upper, lower = (
                tuple(BRIDGE if symbol == bridge else symbol for symbol in side)
                for side in (upper, lower)
            )
        if "+" in upper or "<" in upper or "@" in upper:
            for tag in _TAG.findall("".join(each if len(each) == 1 else " " for each in upper)):
                self._warn_once(f"{tag} is not in Multichar_Symbols, so it is spelled out", place)
        if upper is not lower and "@" in "".join(upper + lower):
            for flag in filter(FLAG.fullmatch, sorted(set(upper) ^ set(lower))):
                self._warn_once(f"{flag} is on one side only, so one direction ignores it", place)
        return upper, lower

    def _reachable(self, root: str) -> dict[str, list[Row]]:
        """The lexicons that a word can pass through, the root first."""
        rows, names, kept = self._lexc.rows, [root], {root: self._lexc.rows[root]}
        defined, undefined = {*rows, "#"}, list[Row]()
        for name in names:
            for following in dict.fromkeys(map(_continuation, rows[name])):
                if following != "#" and following in rows and following not in kept:
                    names.append(following)
                    kept[following] = rows[following]
            if lost := [row for row in rows[name] if row[3] not in defined]:
                undefined += lost
                kept[name] = [row for row in rows[name] if row[3] in defined]
                kept[name] += [(*row[:3], "#", *row[4:]) for row in lost] * self._is_foma
        self._warn_of_undefined(undefined)
        for name in rows:
            if name not in kept:
                message = f"LEXICON {name} is unreachable from {root}"
                self._warn_once(message, self._lexc.headings[name])
        return kept

    def _warn_of_undefined(self, rows: list[Row]) -> None:
        firsts = {_continuation(row): Place(*row[-2:]) for row in reversed(rows)}
        for name, count in Counter(map(_continuation, rows)).items():
            lost = "the entry that names it is" if count == 1 else f"{count:,} entries are"
            reading = "words end there, as in foma" if self._is_foma else f"{lost} lost, as in HFST"
            self._workspace.mend(f"LEXICON {name} is not defined", reading, firsts[name])

    def _warn_once(self, message: str, place: Place) -> None:
        if message not in self._warned:
            self._warned.add(message)
            self._workspace.report.warn(message, *place)
