"""What a wordnet tells a model of words that its corpus may lack."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from itertools import product

from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, read_lines
from fstmwe.linear import mixed, text_key
from fstmwe.runtime.scoring.sites import ATTESTED
from fstmwe.runtime.scoring.word_features import NOUN_SENSE, VERB_SENSE

# Added to the supersense of a word that it has only as a name. There are 45 supersenses.
_OF_A_NAME = 50
_LONGEST_COMPOUND = 3


def has_synsets(folder: StrPath) -> bool:
    names = (f"{kind}.{pos}" for kind in ("index", "data") for pos in ("noun", "verb"))
    return all(os.path.isfile(os.path.join(folder, name)) for name in names)


def supersenses(folder: StrPath) -> dict[int, float]:
    """For each noun and verb: the number of the lexicographer's file that has its usual sense."""
    return {
        mixed(text_key(lemma), key): number + _OF_A_NAME * is_name
        for pos, key in (("noun", NOUN_SENSE), ("verb", VERB_SENSE))
        for lemma, number, is_name in _usual_senses(folder, pos)
        if lemma.isalpha()
    }


def attested(folder: StrPath, lemmas: Callable[[str], Iterable[str]]) -> dict[int, float]:
    """The hashes of its compounds of common words. `lemmas` gives those that a word may have."""
    compounds = (
        lemma.split("_") for lemma, _, is_name in _usual_senses(folder, "noun") if not is_name
    )
    return {
        mixed(reduce(mixed, map(text_key, own), 0), ATTESTED): 1
        for words in compounds
        if 1 < len(words) <= _LONGEST_COMPOUND and all(map(str.isalpha, words))
        for own in product(*({word, *lemmas(word)} for word in words))
    }


def _usual_senses(folder: StrPath, pos: str) -> Iterator[tuple[str, int, bool]]:
    """Each lemma, the file of its first sense in small letters, and whether it has none such."""
    synsets = {}
    path = os.path.join(folder, f"data.{pos}")
    try:
        for line, fields in _records(path):  # noqa: B007
            synsets[fields[0]] = int(fields[1]), fields[4 : 4 + 2 * int(fields[3], 16) : 2]
        path = os.path.join(folder, f"index.{pos}")
        for line, fields in _records(path):  # noqa: B007
            senses = [synsets[offset] for offset in fields[-int(fields[2]) :]]
            common = [number for number, words in senses if fields[0] in words]
            yield fields[0], (common or [senses[0][0]])[0], not common
    except (ValueError, LookupError):
        raise FstmweError("this is no line of a wordnet's database", path, line) from None


def _records(path: str) -> Iterator[tuple[int, list[str]]]:
    """The licence at the top of a file is indented."""
    for number, line in enumerate(read_lines(path), 1):
        if line[:1].strip():
            yield number, line.partition("|")[0].split()
