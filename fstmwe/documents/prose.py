"""Which of a table's columns has the text."""

from collections.abc import Mapping, Sequence

from fstmwe.errors import FstmweError, quoted

#: The rows that are looked at.
SAMPLE = 200
USUAL_NAMES = ("text", "content", "body", "full_text", "sentence", "tweet", "message", "review")

_MOST_NAMED = 12


def is_prose(values: Sequence[str]) -> bool:
    """Names and dates may have several words too, but few in small letters."""
    texts = [each[:2000] for each in values if each.strip()]
    words = [word for text in texts for word in text.split()]
    small = sum(word[0].isalpha() and not word[0].isupper() for word in words)
    unspaced = sum(not word.isascii() and len(word) > 12 and "/" not in word for word in words)
    is_long = len(words) >= 8 * len(texts) > 0 and sum(e[0].isalpha() for e in words) > len(texts)
    return (
        is_long
        or 2 * unspaced > len(texts)
        or (len(words) >= 3 * len(texts) and 3 * small > len(words))
    )


def text_column(
    names: Sequence[str],
    rows: Sequence[Mapping[str, str]],
    wanted: str | None,
    file: str,
    line: int,
) -> str:
    """`wanted` is a name in any case, or a number from 1."""
    if wanted is not None:
        found = [each for each in names if each == wanted]
        found += (each for each in names if each.casefold() == wanted.strip().casefold())
        found += (each for at, each in enumerate(names, 1) if str(at) == wanted)
        if not found:
            cause = f"there is no field {quoted(wanted)}; the fields are {_listed(names)}"
            raise FstmweError(cause, file, line)
        return found[0]
    prose = [name for name in names if is_prose([row.get(name, "") for row in rows])]
    found = prose or [e for e in names if e.lower() in USUAL_NAMES or len(names) == 1]
    if len(found) != 1:
        cause = f"{_listed(found)} are all" if found else f"none of {_listed(names)} is"
        raise FstmweError(f"{cause} prose; name the text with --text-field", file, line)
    return found[0]


def _listed(names: Sequence[str]) -> str:
    return ", ".join(map(quoted, names[:_MOST_NAMED])) + ", ..." * (len(names) > _MOST_NAMED)
