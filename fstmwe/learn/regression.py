"""Fits the context model, a logistic regression, with scikit-learn."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.special import expit
from sklearn.linear_model import LogisticRegression

from fstmwe.learn.annotations import Annotated, Indices
from fstmwe.learn.evaluation import scored
from fstmwe.runtime.selection.packing import best_packing

_INVERSE_PENALTY = 0.1
_SMALLEST_WEIGHT = 0.01
_THRESHOLDS = (0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
_THRESHOLD_FOLDS = 3
# Text from elsewhere gets lower scores, so of thresholds about as good the lowest is taken.
_AS_GOOD = 0.012
_FEWEST_OF_A_CLASS = 4


class Example(NamedTuple):
    sentence: int
    view: int
    indices: Indices
    is_mwe: bool
    #: Added to its log odds afterwards, through its first feature.
    leaning: float
    keys: bytes
    values: bytes


def fitted(
    examples: Sequence[Example], corpus: Sequence[Annotated | None], min_score: float | None
) -> tuple[dict[int, float], dict[int, float]] | None:
    """The weights by key, and each view's best minimum score. None if there is too little data.

    `corpus` has None for a sentence whose MWEs are not all known.
    """
    labels = np.array([each.is_mwe for each in examples], bool)
    distinct = Counter(is_mwe for *_, is_mwe in {each[:1] + each[2:4] for each in examples})
    if min(distinct[True], distinct[False]) < _FEWEST_OF_A_CLASS:
        return None
    keys, matrix = _matrix(examples)
    views = Counter((each.sentence, each.indices) for each in examples)
    shares = np.array([1 / views[each.sentence, each.indices] for each in examples])
    weights = _regression(matrix, labels, shares).coef_[0]
    kept = np.abs(weights) >= _SMALLEST_WEIGHT
    by_key = dict(zip(keys[kept].tolist(), weights[kept].round(3).tolist(), strict=True))
    for key, leaning in {array("q", each.keys[:8])[0]: each.leaning for each in examples}.items():
        by_key[key] = by_key.get(key, 0) + leaning
    seen_views = {each.view for each in examples}
    if min_score is not None:
        return by_key, dict.fromkeys(seen_views, min_score)
    scores = _held_out_scores(examples, matrix, labels, shares)
    return by_key, {view: _threshold(examples, corpus, scores, view) for view in seen_views}


def _matrix(examples: Sequence[Example]) -> tuple[Any, Any]:
    """A column for each feature that occurs in more than one sentence."""
    all_keys = np.frombuffer(b"".join(each.keys for each in examples), np.int64)
    values = np.frombuffer(b"".join(each.values for each in examples), np.float64).copy()
    keys, firsts, columns = np.unique(all_keys, return_index=True, return_inverse=True)
    lengths = [len(each.keys) // 8 for each in examples]
    sentences = np.repeat(np.array([each.sentence for each in examples], np.int32), lengths)
    shared = np.unique(columns[sentences != sentences[firsts][columns]])
    matrix = csr_matrix((values, columns, np.cumsum([0, *lengths])))[:, shared]
    matrix.sum_duplicates()
    return keys[shared], matrix


def _regression(matrix: Any, labels: Any, shares: Any) -> Any:
    options = {"solver": "liblinear", "fit_intercept": False, "random_state": 0, "dual": True}
    return LogisticRegression(C=_INVERSE_PENALTY, max_iter=1000, **options).fit(
        matrix, labels, shares
    )


def _held_out_scores(examples: Sequence[Example], matrix: Any, labels: Any, shares: Any) -> Any:
    """From models that have not seen the sentence."""
    count = examples[-1].sentence + 1
    folds = np.array([each.sentence * _THRESHOLD_FOLDS // count for each in examples])
    scores = np.zeros(len(examples))
    for fold in np.unique(folds):
        rest = folds != fold
        if len(set(labels[rest])) < 2:
            return None
        regression = _regression(matrix[rest], labels[rest], shares[rest])
        scores[~rest] = regression.decision_function(matrix[~rest])
    return expit(scores + np.array([each.leaning for each in examples]))


def _threshold(
    examples: Sequence[Example], corpus: Sequence[Annotated | None], scores: Any, view: int
) -> float:
    if scores is None:
        return _THRESHOLDS[-1]
    candidates: dict[int, list[tuple[Indices, float]]] = defaultdict(list)
    for each, score in zip(examples, scores.tolist(), strict=True):
        if each.view == view:
            candidates[each.sentence].append((each.indices, score))
    pairs = [(truth, own) for at, own in candidates.items() if (truth := corpus[at]) is not None]
    results = {each: _quality(pairs, each) for each in _THRESHOLDS}
    return min(each for each in results if results[each] >= max(results.values()) - _AS_GOOD)


def _quality(pairs: list[tuple[Annotated, list[tuple[Indices, float]]]], threshold: float) -> float:
    """The mean of the MWE-based and the link-based F1."""
    predictions = []
    for truth, candidates in pairs:
        passed = [each for each in candidates if each[1] >= threshold]
        spans, scores = [each[0] for each in passed], [each[1] for each in passed]
        predictions.append((truth, {spans[at]: "" for at in best_packing(spans, scores)}))
    results = scored(predictions)
    return float(results["mwe"]["f1"] + results["link"]["f1"]) / 2
