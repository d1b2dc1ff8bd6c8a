"""The output of a separable dictionary's entry, which may be several units.

Each is written with the number of the word whose place it takes: `1^take# out<vblex>{1:<vblex>*}$`.
`{1:A*B}` copies what the star stands for among that word's tags, and `{1=A*B}` in its lemma.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from fstmwe.blocks.units import tags_in
from fstmwe.blocks.values import Analysis, Reading
from fstmwe.regex import regex

_UNIT = regex(r"([1-9]\d{0,3})\^([^$]*)\$")
_COPY = regex(r"\{([1-9]\d{0,3})([:=])([^{}*]*)\*([^{}*]*)\}")
_RUN_OF_TAGS = regex(r"(?:<[^<>]+>)+")


def unit_text(word: int, text: str) -> str:
    return f"{word + 1}^{text}$"


def copy_text(word: int, of_tags: bool, glob: str) -> str:
    return f"{{{word + 1}{':' if of_tags else '='}{glob}}}"


@lru_cache(1024)
def units_in(output: str) -> list[tuple[int, str]]:
    """Each with its word, counted from 0. None if it is an output of another sort."""
    return [(int(word) - 1, text) for word, text in _UNIT.findall(output)]


def without_copies(text: str) -> str:
    return _COPY.sub("", text)


def rewritten(text: str, words: Sequence[Sequence[Reading]]) -> Iterator[Analysis]:
    """One for each reading that fits, of the first word that it copies from."""
    first = _COPY.search(text)
    if first is None:
        yield Analysis(_RUN_OF_TAGS.sub("", text), tags_in(text))
        return
    number = int(first[1]) - 1
    for reading in words[number] if number < len(words) else ():
        done = _copied_from(text, number, reading)
        if done is not None:
            yield from rewritten(done, words)


def _copied_from(text: str, number: int, reading: Reading) -> str | None:
    for copy in (each for each in _COPY.finditer(text) if int(each[1]) == number + 1):
        whole = "".join(f"<{tag}>" for tag in reading.tags) if copy[2] == ":" else reading.lemma
        small, opening, ending = (whole or "").lower(), copy[3].lower(), copy[4].lower()
        if not (whole and small.startswith(opening) and small.endswith(ending)):
            return None
        copied = whole[len(opening) : len(whole) - len(ending)]
        text = text.replace(copy[0], copied.replace("{", "(") if _COPY.search(copied) else copied)
    return text
