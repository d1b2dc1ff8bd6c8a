"""The numeric tables of an index. The only importer of NumPy, SciPy and scikit-learn."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.utils.extmath import randomized_svd

from fstmwe.semantics.store import COSINE_SCALE, Words, rows_header

#: Only so many of the commonest words get a class, since each is compared with all the others.
MAX_VECTORS = 50_000
# Flattens the contexts' frequencies, without which PMI overrates rare collocates.
_SMOOTHING = 0.75
_ROUNDING = 1e-4
_ROWS_AT_ONCE = 256

#: SciPy's compressed sparse rows, which have no type stubs.
Matrix = Any


def cooccurrences(batches: Iterable[bytes], words: Words, window: int) -> Matrix:
    """How often two different content words are at most `window` units apart in a sentence."""
    content, shape = _content(words), (len(words.names),) * 2
    counts = sparse.csr_matrix(shape, dtype=np.int64)
    for units, sentences in _columns(batches):
        for distance in range(1, window + 1):
            left, right = units[:-distance], units[distance:]
            together = sentences[:-distance] == sentences[distance:]
            kept = together & content[left] & content[right] & (left != right)
            ones = np.ones(int(kept.sum()), np.int64)
            counts += sparse.csr_matrix((ones, (left[kept], right[kept])), shape)
    return (counts + counts.T).tocsr()


def write_pairs(path: Path, counts: Matrix, min_frequency: int) -> int:
    """Returns the number of pairs, which the table holds in both orders."""
    pairs = counts.multiply(counts >= min_frequency).tocsr()
    pairs.eliminate_zeros()
    _write_matrix(path, pairs)
    return int(pairs.nnz) // 2


def write_classes(
    path: Path, counts: Matrix, words: Words, min_frequency: int, dimensions: int, size: int
) -> None:
    """Each word's `size` nearest, by the cosine of their reduced collocation vectors."""
    frequencies = np.array(words.frequencies) * _content(words)
    chosen = np.argsort(-frequencies, kind="stable")[:MAX_VECTORS]
    chosen = chosen[frequencies[chosen] >= min_frequency]
    classes = sparse.lil_matrix(counts.shape, dtype=np.int64)
    collocations = counts[chosen][:, chosen].tocoo()
    if collocations.nnz and size:
        vectors = _reduced(_associations(collocations), dimensions)
        for word, cosines in zip(chosen, _cosines(vectors), strict=True):
            nearest = np.argpartition(-cosines, min(size, len(cosines) - 1))[:size]
            nearest = nearest[cosines[nearest] > 0]
            classes[word, chosen[nearest]] = cosines[nearest]
    _write_matrix(path, classes.tocsr())


def _associations(counts: Matrix) -> Matrix:
    """Positive pointwise mutual information."""
    totals = np.asarray(counts.sum(axis=1), np.float64).ravel()
    contexts = totals**_SMOOTHING / (totals**_SMOOTHING).sum()
    information = np.log(counts.data / totals[counts.row] / contexts[counts.col])
    values = np.maximum(information, 0).astype(np.float32)
    return sparse.csr_matrix((values, (counts.row, counts.col)), counts.shape)


def _reduced(matrix: Matrix, dimensions: int) -> NDArray[Any]:
    """Rows of unit length, or of none for a word with no collocate."""
    _, values, axes = randomized_svd(matrix, min(dimensions, matrix.shape[0]), random_state=0)
    real = values > values[0] * _ROUNDING
    # Axes weigh the root of their singular value. At full weight the first few make the commonest
    # words similar to everything.
    vectors = matrix @ axes[real].T / np.sqrt(values[real])
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    # What is left of a row that lies outside the kept axes is rounding error.
    return np.asarray(vectors / np.where(lengths > _ROUNDING, lengths, np.inf))


def _cosines(vectors: NDArray[Any]) -> Iterator[NDArray[Any]]:
    for start in range(0, len(vectors), _ROWS_AT_ONCE):
        # Four places, so that the rounding error of unrelated words is no similarity.
        block = np.round(vectors[start : start + _ROWS_AT_ONCE] @ vectors.T, 4)
        np.fill_diagonal(block[:, start:], 0)
        yield from np.rint(block * COSINE_SCALE).astype(np.int64)


def write_postings(path: Path, batches: Iterable[bytes], words: Words) -> None:
    """The sentence of each occurrence of each content word, sorted on disk by counting."""
    content = _content(words)
    lengths = np.array(words.frequencies, np.int64) * content
    header = rows_header(lengths.tolist())
    free = len(header) + 4 * (np.cumsum(lengths) - lengths)
    with open(path, "wb") as stream:
        stream.write(header)
        for units, sentences in _columns(batches):
            kept = np.flatnonzero(content[units])
            kept = kept[np.argsort(units[kept], kind="stable")]
            present, starts = np.unique(units[kept], return_index=True)
            runs = np.split(sentences[kept].astype("<u4"), starts)[1:]
            for word, run in zip(present, runs, strict=True):
                stream.seek(free[word])
                free[word] += stream.write(run.tobytes())


def _content(words: Words) -> NDArray[np.bool_]:
    content = np.ones(len(words.names), np.bool_)
    content[words.function_words] = False
    return content


def _columns(batches: Iterable[bytes]) -> Iterator[tuple[NDArray[Any], NDArray[Any]]]:
    for batch in batches:
        places = np.frombuffer(batch, np.uintc)
        yield places[::2], places[1::2]


def _write_matrix(path: Path, matrix: Matrix) -> None:
    with open(path, "wb") as stream:
        stream.write(rows_header((2 * np.diff(matrix.indptr)).tolist()))
        stream.write(np.column_stack([matrix.indices, matrix.data]).astype("<u4").tobytes())
