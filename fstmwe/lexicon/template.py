"""The USAS template syntax: `stub*_* {PRON/Np} out_*`."""

import re
from typing import NamedTuple

from fstmwe.errors import quoted
from fstmwe.lexicon.entries import ANY, MAX_WILDCARDS, Element, Gap, MalformedError, shared_element
from fstmwe.text.patterns import NOUN_PHRASE
from fstmwe.text.templates import PIECE

_GAP = re.compile(r"(?P<before>[^{}]*)\{(?P<items>[^{}]*)\}(?P<after>.*)")


class Template(NamedTuple):
    parts: tuple[Element | Gap, ...]
    #: How each departure from the syntax was read.
    repairs: list[str]


def parse_template(text: str) -> Template:
    if text.count(ANY) > MAX_WILDCARDS:
        raise MalformedError(f"a template has at most {MAX_WILDCARDS} wildcards")
    parts: list[Element | Gap] = []
    repairs: list[str] = []
    for piece in PIECE.findall(text):
        parts += _parts(piece, repairs)
    words = [index for index, part in enumerate(parts) if isinstance(part, Element)]
    if not words:
        raise MalformedError("the template has no word")
    inner = parts[words[0] : words[-1] + 1]
    if len(inner) < len(parts):
        repairs.append("a gap at the edge of a template has no effect, and was dropped")
    return Template(tuple(inner), repairs)


def _parts(piece: str, repairs: list[str]) -> list[Element | Gap]:
    braces = _GAP.fullmatch(piece)
    if not braces:
        return [parse_element(piece)]
    before, items, after = braces.groups()
    parts: list[Element | Gap] = [parse_gap(items)]
    if before:
        if "_" not in before.strip("_"):
            raise MalformedError(f"{quoted(before)} is stuck to a gap; add a space or remove it")
        repairs.append(f"a space is missing after {quoted(before)}; read as if it were there")
        parts.insert(0, parse_element(before))
    if re.fullmatch(r"_[^_{}]*", after):
        repairs.append(f"a gap takes no POS, so {quoted(after)} was dropped")
    elif after:
        # `{NOUN}s_NOUN` may mean a word that ends in -s, or a gap and then the word "s".
        raise MalformedError(f"{quoted(after)} is stuck to a gap; add a space or remove it")
    return parts


def parse_gap(text: str) -> Gap:
    items = {item.strip() for item in text.split("/")} - {""}
    if not items:
        raise MalformedError("a gap is empty; list words or POS tags in it, as in {ADV/Np}")
    if any(len(item.split()) > 1 for item in items):
        raise MalformedError("a gap's items are single words or tags; separate them with /")
    return Gap(frozenset(items - {NOUN_PHRASE}), NOUN_PHRASE in items)


def gap_text(gap: Gap) -> str:
    """One that keeps to its clause is its width alone."""
    if gap.most:
        return f"{{{gap.most}}}"
    return "{" + "/".join([*[NOUN_PHRASE] * gap.noun_phrases, *sorted(gap.items)]) + "}"


def parse_element(piece: str) -> Element:
    word, underscore, pos = piece.rpartition("_")
    if not underscore:
        word, pos = piece, ANY
    if not word:
        raise MalformedError(f"{quoted(piece)} has no word; write * for any word")
    if re.search(r"[{}]", pos if underscore and word in ("{", "}") else piece):
        raise MalformedError(f"{quoted(piece)} has a brace without its partner")
    return shared_element(word, pos or ANY)
