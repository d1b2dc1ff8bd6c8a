"""Ranks the expressions of a corpus that no list need have."""

from fstmwe.discovery.search import discover

__all__ = ["discover"]
