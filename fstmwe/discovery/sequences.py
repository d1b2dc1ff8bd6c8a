"""How likely a run of words is to be a fixed phrase."""

from collections import Counter
from collections.abc import Iterable
from math import log
from statistics import fmean

from fstmwe.discovery import measures
from fstmwe.discovery.pool import Candidate
from fstmwe.discovery.words import NOUNS, Piece
from fstmwe.text.languages import by_code

_COMMONEST, _SHORT = 100, 3
# With this share of a sequence's uses, a neighbour is part of it.
_NEARLY_ALL = 0.85
# A phrase that ends in one of these has been cut off.
_UNFINISHED = ("DET", "CCONJ", "AUX")
_NOMINAL = ("ADJ", *NOUNS)


def very_common(words: Counter[str], closed: Iterable[str]) -> frozenset[str]:
    """Those of the language that it seems to be, and its own commonest short words.

    Not all its commonest, since in a text on wind power "wind" is among them.
    """
    lists = (each.common_words for each in by_code().values())
    known = max(lists, key=lambda own: sum(words[each] for each in own))
    short = (word for word, _ in words.most_common(_COMMONEST) if len(word) <= _SHORT)
    return frozenset([*closed, *known, *short])


def _attachment(neighbours: list[Piece]) -> float:
    """The share of the commonest word among them."""
    counts = Counter(
        each.form.lower() for each in neighbours if each.form[:1].isalpha() or each.form == "-"
    )
    return max(counts.values(), default=0) / len(neighbours)


def odds(candidate: Candidate, words: Counter[str], size: int, is_wanted: bool) -> float | None:
    """Their logarithm; or None for a piece of a longer one, unless a user's pattern wants it."""
    own, frequency, sample = candidate
    counts = [max(words[each], frequency) for each in own]
    strength = (
        0.7 * log(frequency)
        + 0.6 * log(len({use.document for use in sample}))
        + 0.25 * min(measures.pmi(frequency, counts, size) / (len(own) - 1), 8)
        + 0.5 * log(frequency / (min(counts) + 1))
        - 2
    )
    if is_wanted:
        return strength
    before = _attachment([each.before for each in sample])
    after, span = _attachment([each.after[0] for each in sample]), sample[0].span
    is_attached = frequency > 1 and max(before, after) >= _NEARLY_ALL
    if is_attached or span[0].form.startswith(("'", "n'")):
        return None
    are_cut = [use.span[-1].pos in _NOMINAL and use.after[0].pos in NOUNS for use in sample]
    evidence = (
        -1.5 * (before + after),
        -3.0 * fmean(are_cut),
        -1.0 * any(each.form[0].isupper() or "'" in each.form[:2] for each in span[1:]),
        -2.5 * (span[-1].pos in _UNFINISHED or span[0].pos == "CCONJ"),
        -1.5 * (span[0].pos == "PRON" or any(each.pos == "PROPN" for each in span)),
        -1.0 * (span[0].pos == "DET" and span[-1].pos == "NOUN"),
    )
    return strength + sum(evidence)
