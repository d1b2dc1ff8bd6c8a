"""Fits the context model, a logistic regression, with scikit-learn."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression

from fstmwe.learn.annotations import Annotated, Indices
from fstmwe.learn.evaluation import scored
from fstmwe.runtime.choosing.packing import best_packing

_INVERSE_PENALTY = 0.2
_SMALLEST_WEIGHT = 0.003
_THRESHOLDS = (0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
_THRESHOLD_FOLDS = 3
# Text from elsewhere gets lower scores, so of thresholds about as good the lowest is taken.
_AS_GOOD = 0.012
_FEWEST_OF_A_CLASS = 4


class Example(NamedTuple):
    sentence: int
    indices: Indices
    keys: bytes
    values: bytes


def fitted(
    examples: Sequence[Example], corpus: Sequence[Annotated]
) -> tuple[dict[int, float], float] | None:
    """The weights by key, and the best minimum score. None if there is too little to learn from."""
    labels = np.array([each.indices in corpus[each.sentence].mwes for each in examples], bool)
    if min(labels.sum(), (~labels).sum()) < _FEWEST_OF_A_CLASS:
        return None
    keys, matrix = _matrix(examples)
    weights = _regression(matrix, labels).coef_[0]
    kept = np.abs(weights) >= _SMALLEST_WEIGHT
    by_key = dict(zip(keys[kept].tolist(), weights[kept].round(4).tolist(), strict=True))
    return by_key, _threshold(examples, corpus, matrix, labels)


def _matrix(examples: Sequence[Example]) -> tuple[Any, Any]:
    """A column for each feature that occurs more than once."""
    all_keys = np.frombuffer(b"".join(each.keys for each in examples), np.int64)
    values = np.frombuffer(b"".join(each.values for each in examples), np.float64).copy()
    keys, columns, counts = np.unique(all_keys, return_inverse=True, return_counts=True)
    starts = np.cumsum([0, *(len(each.keys) // 8 for each in examples)])
    matrix = csr_matrix((values, columns, starts))[:, np.flatnonzero(counts > 1)]
    matrix.sum_duplicates()
    return keys[counts > 1], matrix


def _regression(matrix: Any, labels: Any) -> Any:
    options = {"solver": "liblinear", "fit_intercept": False, "random_state": 0, "tol": 1e-3}
    return LogisticRegression(C=_INVERSE_PENALTY, **options).fit(matrix, labels)


def _threshold(
    examples: Sequence[Example], corpus: Sequence[Annotated], matrix: Any, labels: Any
) -> float:
    """Judged on scores from models that have not seen the sentence."""
    folds = np.array([each.sentence * _THRESHOLD_FOLDS // len(corpus) for each in examples])
    scores = np.zeros(len(examples))
    for fold in np.unique(folds):
        rest = folds != fold
        if len(set(labels[rest])) < 2:
            return _THRESHOLDS[-1]
        scores[~rest] = _regression(matrix[rest], labels[rest]).predict_proba(matrix[~rest])[:, 1]
    results = {each: _quality(examples, corpus, scores, each) for each in _THRESHOLDS}
    return min(each for each in results if results[each] >= max(results.values()) - _AS_GOOD)


def _quality(
    examples: Sequence[Example], corpus: Sequence[Annotated], scores: Any, threshold: float
) -> float:
    """The mean of the MWE-based and the link-based F1."""
    passed: list[list[int]] = [[] for _ in corpus]
    for number in np.flatnonzero(scores >= threshold).tolist():
        passed[examples[number].sentence].append(number)
    predictions = []
    for numbers in passed:
        spans = [examples[number].indices for number in numbers]
        predictions.append({spans[at]: "" for at in best_packing(spans, scores[numbers])})
    results = scored(zip(corpus, predictions, strict=True))
    return float(results["mwe"]["f1"] + results["link"]["f1"]) / 2
