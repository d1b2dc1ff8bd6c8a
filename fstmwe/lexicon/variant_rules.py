"""`[[variant]]` tables: further orders and gaps, stated once for a whole class of entries."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fstmwe.errors import quoted
from fstmwe.lexicon.entries import (
    ANY,
    Component,
    Context,
    Element,
    Entry,
    Gap,
    Part,
    Variant,
)
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.template import parse_element, parse_gap
from fstmwe.lexicon.toml_tables import Fields, Table

MAX_ORDERS = 50
MAX_PARTS = 9
_MOST_WORDS = 20

_PIECE = re.compile(r"\{[^{}]*\}|\([^()]*\)|[^\s{}()]+|\S")
_SLOT = re.compile(r"(\w+)([?+*]?)")
_LENGTHS = {"": (1, 1), "?": (0, 1), "+": (1, _MOST_WORDS), "*": (0, _MOST_WORDS)}

#: For each slot of a shape: the places in `Entry.parts` of its words.
_Division = dict[str, list[int]]
_Order = tuple[str | Gap | Context, ...]


class _Slot(NamedTuple):
    name: str
    fewest: int
    most: int
    #: Its first word must be one of these, if there are any.
    openers: tuple[Element, ...]
    #: The entry must have a gap with at least these items before it.
    gap: Gap | None


class Rule(NamedTuple):
    name: str
    tags: frozenset[str]
    files: frozenset[str]
    shape: tuple[_Slot, ...]
    orders: list[_Order]
    table: Table
    #: Another grammar's applies only to the entries of lists, by what they were found to be.
    is_lent: bool = False


def variant_rules(tables: Iterable[Table]) -> Iterator[Rule]:
    for table in (each for each in tables if each.heading == "variant"):
        with table.named_in_errors("variant", "name"):
            yield _rule(table)


def lent_rules(stored: Iterable[object], lender: str) -> list[Rule]:
    tables = (Table("variant", at, values, lender, 0) for at, values in enumerate(stored))
    return [rule._replace(is_lent=True) for rule in variant_rules(tables)]


def _rule(table: Table) -> Rule:
    fields = Fields(table.values, "", ("name", "tags", "files", "shape", "first_words", "orders"))
    for key in ("name", "shape"):
        if not fields.text(key):
            raise fields.error(key, "it is missing")
    shape = _shape(fields)
    texts = fields.strings("orders", [])
    if not 0 < len(texts) <= MAX_ORDERS:
        raise fields.error("orders", f"there must be 1 to {MAX_ORDERS}")
    orders = [_order(fields, number, text, shape) for number, text in enumerate(texts, 1)]
    tags, files = frozenset(fields.tags()), frozenset(fields.strings("files", []))
    return Rule(fields.text("name"), tags, files, shape, orders, table)


def _shape(fields: Fields) -> tuple[_Slot, ...]:
    pieces = _PIECE.findall(fields.text("shape"))
    names = tuple(slot[1] for slot in map(_SLOT.fullmatch, pieces) if slot)
    if not 2 <= len(set(names)) == len(names) <= MAX_PARTS:
        raise fields.error("shape", f"it must name 2 to {MAX_PARTS} parts, each once")
    first_words = Fields(fields.get("first_words", {}), "first_words", names)
    slots, gap = list[_Slot](), None
    for piece in pieces:
        if slot := _SLOT.fullmatch(piece):
            openers = tuple(map(parse_element, first_words.text(slot[1]).split()))
            slots.append(_Slot(slot[1], *_LENGTHS[slot[2]], openers, gap))
            gap = None
        elif _is_enclosed(piece, "{}") and slots and gap is None and len(slots) < len(names):
            gap = parse_gap(piece[1:-1])
        else:
            raise fields.error("shape", f"{quoted(piece)} is no name, and no gap between two")
    return tuple(slots)


def _order(fields: Fields, number: int, text: str, shape: tuple[_Slot, ...]) -> _Order:
    order: list[str | Gap | Context] = []
    for piece in _PIECE.findall(text):
        if _is_enclosed(piece, "{}"):
            order.append(parse_gap(piece[1:-1]))
        elif _is_enclosed(piece, "()") and not (items := parse_gap(piece[1:-1])).noun_phrases:
            order.append(Context(items.items))
        else:
            order.append(piece)
    named = [piece for piece in order if isinstance(piece, str)]
    names = [slot.name for slot in shape]
    if sorted(named) != sorted(names) or len(order) > _MOST_WORDS:
        raise fields.error(
            f"orders[{number}]",
            f"it must have each of {', '.join(names)} once, and otherwise only {{gaps}} and "
            f"(words of context), {_MOST_WORDS} pieces at most",
        )
    return tuple(order)


def _is_enclosed(piece: str, brackets: str) -> bool:
    return piece[0] + piece[-1] == brackets


def variants_of(entries: Sequence[Entry], rules: Iterable[Rule], report: Report) -> list[Variant]:
    variants: dict[tuple[object, ...], Variant] = {}
    for rule in rules:
        has_fitted = False
        for entry in (each for each in entries if _is_in_class(each, rule)):
            words = [at for at, part in enumerate(entry.parts) if _is_word(part)]
            division = _divided(entry, words, rule.shape)
            has_fitted |= division is not None
            for order in rule.orders if division else ():
                variant = _variant(rule.name, entry, words, division or {}, order)
                if variant.parts != entry.parts:
                    variants.setdefault((id(entry), variant.parts), variant)
        if not (has_fitted or rule.is_lent):
            message = f"variant {quoted(rule.name)}: no entry of its class has its shape"
            report.warn(message, rule.table.path, rule.table.line)
    return list(variants.values())


def _is_in_class(entry: Entry, rule: Rule) -> bool:
    """A schema's other orders are variants already."""
    classes = entry.listing.classes if entry.listing else ()
    if rule.is_lent:
        return not rule.tags.isdisjoint(classes) and len(entry.elements) <= _MOST_WORDS
    is_named = os.path.basename(entry.source) in rule.files
    is_named |= not rule.tags.isdisjoint(entry.tags + classes)
    if entry.is_free or not (is_named or not (rule.tags or rule.files)):
        return False
    numbers = [part.number for part in entry.parts if isinstance(part, Component)]
    return numbers == sorted(numbers) and len(entry.elements) <= _MOST_WORDS


def _is_word(part: Part) -> bool:
    return isinstance(part, Element | Component | Context)


def _divided(entry: Entry, words: list[int], shape: tuple[_Slot, ...]) -> _Division | None:
    """A part with a choice of lengths takes the fewest words, but takes one rather than none."""
    known: dict[tuple[int, int], _Division | None] = {(len(shape), len(words)): {}}
    for number, slot in reversed(list(enumerate(shape))):
        for start in range(len(words) + 1):
            can_open = start < len(words) and _can_open(slot, entry, words[start])
            lengths = [*range(1, min(slot.most, len(words) - start) + 1)] * can_open
            for length in lengths + [0] * (slot.fewest == 0):
                if (rest := known.get((number + 1, start + length))) is not None:
                    known[number, start] = {slot.name: words[start : start + length], **rest}
                    break
    return known.get((0, 0))


def _can_open(slot: _Slot, entry: Entry, at: int) -> bool:
    word, before = entry.parts[at], entry.parts[max(at - 1, 0)]
    assert isinstance(word, Element | Component)
    if slot.gap is not None and not (
        isinstance(before, Gap)
        and slot.gap.items <= before.items
        and slot.gap.noun_phrases <= before.noun_phrases
    ):
        return False
    same = [each for each in slot.openers if each.word.lower() in (ANY, word.word.lower())]
    return not slot.openers or any(word.pos == ANY or each.pos in (ANY, word.pos) for each in same)


def _variant(
    name: str, entry: Entry, words: list[int], division: _Division, order: _Order
) -> Variant:
    """The gaps inside a part stay, and those between parts give way to the order's."""
    parts: list[Part] = []
    places: list[int] = []
    for piece in order:
        if not isinstance(piece, str):
            parts.append(piece)
            places += [-1] * isinstance(piece, Context)
        elif own := division[piece]:
            parts += entry.parts[own[0] : own[-1] + 1]
            places += map(words.index, own)
    inner = [at for at, part in enumerate(parts) if _is_word(part)]
    return Variant(name, entry, tuple(parts[inner[0] : inner[-1] + 1]), tuple(places))
