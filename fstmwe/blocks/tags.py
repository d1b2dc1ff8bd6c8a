# cython: language_level=3
"""Divides an analyzer's output into a lemma, a POS and tags."""

import re
from collections.abc import Iterable
from functools import lru_cache

from fstmwe.blocks.values import Reading, Word

# The usual names of each part of speech: those of UD, Xerox and Giella, Apertium, Penn and EDBL.
_NAMES = {
    "NOUN": "n noun subst nn nns nn1 nn2 ize",
    "PROPN": "np prop propn pnoun nnp nnps np1",
    "VERB": "v verb vblex vb vbd vbg vbn vbp vbz vv0 vvd vvg vvi vvn vvz adi adt vbsint",
    "AUX": "aux vaux vbser vbhaver vbmod vbdo cop md adl vbper",
    "ADJ": "a adj jj jjr jjs",
    "ADV": "adv preadv cnjadv rb rbr rbs rp adb",
    "ADP": "adp pr prep post postp po in",
    "DET": "det art predet dt prp$",
    "PRON": "pron prn rel prp ior",
    "NUM": "num cd",
    "CCONJ": "cconj cnjcoo cc conj",
    "SCONJ": "sconj cnjsub cs",
    "PART": "part pcle to",
    "INTJ": "intj interj ij uh",
    "PUNCT": "punct punc sent cm clb guio lpar rpar",
}
_UNIVERSAL = {name: pos for pos, names in _NAMES.items() for name in names.split()}
_UNDECLARED = r"(?<=[^+])\+[A-Z1-3][A-Za-z0-9]*|<[^<>\s]+>"
_BOUNDARY = r"(?<=\S\S)#(?=[^#])"  # but not in "C# minor"
# Constraint Grammar's mapping, dependency and relation tags.
_SYNTAX = r"[@§].+|&\w.*|#\d+(?:->|→)\d+|ID:\d+|R:[^:]+:\d+"
# An analyzer's weight, the trace of a rule, and our own marks from an earlier run.
_HISTORY = r"<W:.*>|[A-Z]{3,}(?:\(.*\))?:\d+(?::.*)?|mwe:\d+|part:\d+of\d+|mwe-lemma:.*"


@lru_cache(4096)
def is_syntax(tag: str) -> bool:
    """Whether it gives a word's place in its sentence."""
    return bool(re.fullmatch(_SYNTAX, tag))


@lru_cache(4096)
def is_of_one_word(tag: str) -> bool:
    """Such a tag is no inflection, so an MWE does not take it from its head."""
    return is_syntax(tag) or bool(re.fullmatch(_HISTORY, tag))


@lru_cache(4096)
def universal(tag: str | None) -> str | None:
    """The UD name of a POS tag, if it is a known one."""
    return _UNIVERSAL.get(tag.lower()) if tag else None


def reading(lemma: str | None, tags: tuple[str, ...], analysis: str) -> Reading:
    """The POS is the first tag that is known as one, or else the first."""
    pos = next(filter(universal, tags), tags[0] if tags else None)
    return Reading(lemma, pos, tags, analysis)


def is_tag(symbol: str) -> bool:
    """Other long symbols, such as `ch` or `going`, are part of a word."""
    return bool(re.search(r"[+<\[{@#|=_/%^]", symbol))


def bare(tag: str) -> str:
    return tag.strip("+<>[]") or tag


class TagReader:
    """Reads the analyses of a morphology that has these long symbols."""

    def __init__(self, symbols: Iterable[str] = ()) -> None:
        declared = sorted(filter(is_tag, symbols), key=len, reverse=True)
        pattern = "|".join([*map(re.escape, declared), _UNDECLARED])
        self._tag: re.Pattern[str] = re.compile(f"({pattern})")
        #: Whether they are written as Apertium's.
        self.has_brackets: bool = True in [each.startswith("<") for each in declared]
        #: The first bytes of all that can follow a lemma.
        self.openers: bytes = b"+<# " + bytes(
            [each.encode(errors="replace")[0] for each in declared]
        )

    def pieces(self, analysis: str) -> list[str]:
        """Its texts, with a tag between each and the next."""
        return self._tag.split(analysis)

    def reading(self, analysis: str) -> Reading:
        pieces = self.pieces(analysis)
        return reading(lemma_of(pieces[::2]), tuple(map(bare, pieces[1::2])), analysis)


def lemma_of(texts: list[str]) -> str | None:
    """From the texts around an analysis's tags."""
    # Apertium joins a clitic's analysis with +. A # opens the invariable part of an MWE, or
    # in other analyzers the next part of a compound.
    rest = [text for text in texts[1:] if not text.startswith("+") or not texts[0]]
    lemma = "".join([texts[0], *[text.removeprefix("#") or text for text in rest]])
    if "#" in lemma:
        lemma = re.sub(_BOUNDARY, "", lemma)
    return " ".join(filter(None, lemma.split(" "))) or None


def group_head(found: Reading) -> list[str]:
    """The words that inflect, if it is a verb group such as `take<vblex># care`."""
    head, mark, _ = (found.analysis or "").partition("# ")
    return head.split(" ") if mark and universal(found.pos) in ("VERB", "AUX") else []


def without_clitics(found: Reading) -> Reading | None:
    """The expression among the units that Apertium has joined with +, if there is one."""
    if ">+" not in (found.analysis or ""):
        return found
    units, mark, tail = re.sub(r"(?<=>)\+", "\0", found.analysis or "").partition("# ")
    first, *others = units.split("\0")
    for unit in [first + mark + tail.partition("\0")[0], *others, *tail.split("\0")[1:]]:
        pieces = re.split("<([^<>]+)>", unit)
        lemma = lemma_of(pieces[::2]) or ""
        if " " in lemma:
            return reading(lemma, tuple(pieces[1::2]), found.analysis or "")
    return None


def with_readings(form: str, readings: tuple[Reading, ...]) -> Word:
    """Its lemma and POS are those that all the readings share."""
    lemmas, tags = {each.lemma for each in readings}, {each.pos for each in readings}
    lemma, pos = [values.pop() if len(values) == 1 else None for values in (lemmas, tags)]
    return Word(form, lemma, pos, readings)
