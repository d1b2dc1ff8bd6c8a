"""Frequency lists of MWEs, tags and lemmas, and their keyness beside a reference corpus."""

from fstmwe.counting.corpora import count

__all__ = ["count"]
