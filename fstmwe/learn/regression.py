"""Fits the context model, a logistic regression, with scikit-learn."""

from array import array
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression

from fstmwe.learn.annotations import Annotated
from fstmwe.learn.settings import Example, HeldOut, Settings

_INVERSE_PENALTY = 0.1
_SMALLEST_WEIGHT = 0.01
_THRESHOLD_FOLDS = 3
_FEWEST_OF_A_CLASS = 4


def fitted(
    examples: Sequence[Example], corpus: Sequence[Annotated], settings: Settings | None
) -> tuple[dict[int, float], dict[int, float]] | None:
    """The weights by key, and each view's best minimum score. None if there is too little data."""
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
    leanings: Mapping[str, float]
    seen_views = sorted({each.view for each in examples})
    if settings is None:
        held_out = HeldOut(examples, corpus, _held_out_odds(examples, matrix, labels, shares))
        least = {view: held_out.best_minimum(view) for view in seen_views}
        leanings = held_out.best_leanings(least)
    else:
        leanings, least = settings.leanings, dict.fromkeys(seen_views, settings.min_score)
    for key, group in {array("q", each.keys[:8])[0]: each.group for each in examples}.items():
        by_key[key] = by_key.get(key, 0) + leanings.get(group, 0)
    return by_key, least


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


def _held_out_odds(examples: Sequence[Example], matrix: Any, labels: Any, shares: Any) -> Any:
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
    return scores.tolist()
