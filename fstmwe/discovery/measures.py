"""The field's usual measures, from an expression's frequency and those of its words."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import log, log2, prod

Words = tuple[str, ...]


def log_dice(frequency: int, words: Sequence[int]) -> float:
    """Rychlý's, which is at most 14."""
    return 14 + log2(len(words) * frequency / sum(words))


def pmi(frequency: int, words: Sequence[int], size: int) -> float:
    return log2(frequency / _expected(words, size))


def log_likelihood(frequency: int, words: Sequence[int], size: int) -> float:
    """Dunning's for two words. For more, that of its frequency against what chance would give."""
    expected = _expected(words, size)
    cells = [(frequency, expected), (size - frequency, size - expected)]
    if len(words) == 2:
        cells[1:] = [(each - frequency, each - expected) for each in words]
        cells.append((size - sum(words) + frequency, size - sum(words) + expected))
    return max(2 * sum(seen * log(seen / due) for seen, due in cells if seen > 0 < due), 0.0)


def _expected(words: Sequence[int], size: int) -> float:
    return size * prod(each / size for each in words)


def c_values(frequencies: Mapping[Words, int]) -> dict[Words, float]:
    """Frantzi, Ananiadou and Mima's: its frequency, less the mean of those that hold it."""
    longer: dict[Words, list[int]] = defaultdict(list)
    for words, frequency in frequencies.items():
        spans = ((at, end) for at in range(len(words)) for end in range(at + 2, len(words) + 1))
        for part in {words[at:end] for at, end in spans} - {words}:
            longer[part].append(frequency)
    return {
        words: log2(len(words)) * (frequency - sum(longer[words]) / (len(longer[words]) or 1))
        for words, frequency in frequencies.items()
    }
