"""USAS templates matched by backtracking. It shares no code with the product."""

import re
import unicodedata
from collections import defaultdict
from functools import cache
from itertools import product

# The noun phrase of docs/lexicons.md over one letter for each token; I is a gap's own item.
_DETERMINER = "(?:D|(?<=[NJVU])(?<!UUU)H)"
_GAP = re.compile(rf"(?:I|P|(?:{_DETERMINER}+V?)?(?:R*J)*(?:N|(?=H))|{_DETERMINER}+U{{1,3}})*")
_LETTERS = {
    "DET": "D",
    "ADJ": "J",
    "ADV": "R",
    "NOUN": "N",
    "PROPN": "N",
    "NUM": "N",
    "PRON": "P",
    "VERB": "V",
}
_POSSESSIVES = {"my", "your", "his", "her", "its", "our", "their"}


@cache
def _glob(pattern):
    return re.compile(".*".join(map(re.escape, _plain(pattern).split("*"))), re.DOTALL).fullmatch


def _plain(word):
    return unicodedata.normalize("NFC", word).replace("’", "'")


def _readings(token):
    """Each reading's spellings and POS."""
    return _spelled(token.form, _analyses(token))


def _analyses(token):
    return tuple(reading[:2] for reading in token.readings) or ((token.lemma, token.pos),)


@cache
def _spelled(form, readings):
    return [
        ({case(_plain(word)) for word in (form, lemma or form) for case in (str, str.lower)}, pos)
        for lemma, pos in readings
    ]


def _fits(element, token):
    word, _, pos = element.rpartition("_") if "_" in element else (element, "", "*")
    pos = pos or "*"
    return any(
        any(map(_glob(word), spellings))
        and (_glob(pos.lower())((tag or "").lower()) or (not tag and word.strip("*")))
        for spellings, tag in _readings(token)
    )


def _letters(items, token):
    return _cached_letters(items, token.form, _analyses(token))


@cache
def _cached_letters(items, form, analyses):
    letters = set()
    for spellings, tag in _spelled(form, analyses):
        for item in items - {"Np"}:
            if any(map(_glob(item), spellings)) or _glob(item.lower())((tag or "").lower()):
                letters.add("I")
        if "Np" in items:
            own = set(_LETTERS.get(tag, ""))
            if tag == "PRON" and spellings & _POSSESSIVES:
                own.add("D")
            if "-" in spellings or (tag in ("PART", None) and spellings & {"'s", "'"}):
                own.add("H")
            letters |= own or ({"U"} if tag is None and form[0].isalnum() else set())
    return letters


def _ends(parts, tokens, start, max_gap):
    """The indices of the words, for each way in which `parts` match from `start`."""
    if not parts:
        yield ()
    elif parts[0].startswith("{"):
        items = frozenset(map(str.strip, parts[0][1:-1].split("/")))
        letters = []
        for end in range(start, min(start + max_gap + 1, len(tokens))):
            if any(_GAP.fullmatch("".join(choice)) for choice in product(*letters)):
                yield from _ends(parts[1:], tokens, end, max_gap)
            letters.append(_letters(items, tokens[end]))
            if not letters[-1]:
                break
    elif start < len(tokens) and _fits(parts[0], tokens[start]):
        for rest in _ends(parts[1:], tokens, start + 1, max_gap):
            yield (start, *rest)


class Matcher:
    def __init__(self, templates):
        # Filed under a first word's opening letters, or a whole corpus would take an hour.
        self.by_prefix = defaultdict(list)
        for template in templates:
            parts = re.findall(r"\{[^}]*\}|\S+", template)
            prefix = re.match("[^*_]*", _plain(parts[0]))[0][:4]
            self.by_prefix[prefix].append((template, parts))
        self.openers = {}

    def matches(self, tokens, max_gap=8):
        return {
            (template, indices)
            for start, token in enumerate(tokens)
            for template, parts in self._opened_by(token)
            for indices in _ends(parts, tokens, start, max_gap)
        }

    def _opened_by(self, token):
        key = (token.form, token.lemma, token.pos, token.readings)
        if key not in self.openers:
            words = [word for spellings, _ in _readings(token) for word in spellings]
            self.openers[key] = [
                (template, parts)
                for prefix in {word[:length] for word in words for length in range(5)}
                for template, parts in self.by_prefix.get(prefix, ())
                if _fits(parts[0], token)
            ]
        return self.openers[key]
