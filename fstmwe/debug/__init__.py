"""For the writer of a lexicon: why a sentence was analysed as it was, and what is amiss."""

from fstmwe.debug.checking import check
from fstmwe.debug.drawing import draw
from fstmwe.debug.failure import explain_entry
from fstmwe.debug.trace import explain
from fstmwe.debug.understanding import describe_entry

__all__ = ["check", "describe_entry", "draw", "explain", "explain_entry"]
