"""Learning a grammar from annotated text, and scoring a grammar's output against it."""

from fstmwe.learn.evaluation import evaluate
from fstmwe.learn.training import learn

__all__ = ["evaluate", "learn"]
