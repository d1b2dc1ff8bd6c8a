"""Every line of a corpus that has an expression, and how that expression varies."""

from fstmwe.concordancing.search import concordance

__all__ = ["concordance"]
