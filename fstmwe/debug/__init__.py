"""For the writer of a lexicon: why a sentence was analysed as it was, and what is amiss."""

from fstmwe.debug.checking import check
from fstmwe.debug.drawing import draw
from fstmwe.debug.failure import explain_entry
from fstmwe.debug.trace import explain

__all__ = ["check", "draw", "explain", "explain_entry"]
