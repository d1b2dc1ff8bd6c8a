"""How surprising, and how large, the difference between two frequencies is."""

from math import log, log2


def log_likelihood(frequency: int, size: int, other: int, other_size: int) -> float:
    """Rayson and Garside's, over the two observed frequencies."""
    rate = (frequency + other) / (size + other_size)
    pairs = ((frequency, size), (other, other_size))
    return max(2 * sum(seen * log(seen / (rate * words)) for seen, words in pairs if seen), 0.0)


def log_ratio(frequency: int, size: int, other: int, other_size: int) -> float:
    """Hardie's: the binary logarithm of the ratio of the rates, with 0.5 for a frequency of 0."""
    return log2((frequency or 0.5) / size / ((other or 0.5) / other_size))


def sign(frequency: int, size: int, other_frequency: int, other_size: int) -> int:
    """-1 for what is underused, and 1 otherwise."""
    return 1 if frequency * other_size >= other_frequency * size else -1
