"""Word frequencies, by which free-order entries are stored."""

from collections import defaultdict

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import read_lines
from fstmwe.text.spelling import caseless


def read_frequencies(path: str) -> dict[str, float]:
    """A line is a word and its count, in either order, or a word alone, the commonest first."""
    counts: dict[str, float] = defaultdict(float)
    for number, line in enumerate(read_lines(path), 1):
        fields = line.strip().split("\t") if "\t" in line.strip() else line.split()
        if len(fields) == 2 and _is_count(fields[0]) and not _is_count(fields[1]):
            fields.reverse()
        if len(fields) == 1:
            counts[caseless(fields[0])] += 1 / number
        elif len(fields) == 2 and _is_count(fields[1]):
            counts[caseless(fields[0].strip())] += float(fields[1])
        elif fields and number > 1:  # the first line may be a header
            raise FstmweError(
                f"expected a word and its count but found {quoted(line)}", path, number
            )
    if not counts:
        raise FstmweError("the file has no word frequencies", path)
    return dict(counts)


def _is_count(text: str) -> bool:
    try:
        return 0 <= float(text) < 1e30
    except ValueError:
        return False
