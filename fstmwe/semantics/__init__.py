"""What semantic lexicons make possible: compositionality scores and translation equivalents."""

from fstmwe.semantics.d_score import Scorer, Sense, compositionality
from fstmwe.semantics.equivalents import Equivalent, Index
from fstmwe.semantics.indexing import build_index

__all__ = ["Equivalent", "Index", "Scorer", "Sense", "build_index", "compositionality"]
