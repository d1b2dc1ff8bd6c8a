"""WordNet's `index.noun`, `index.verb`, `index.adj` and `index.adv`, as they are distributed."""

from collections.abc import Iterator
from pathlib import Path

from fstmwe.files import read_lines
from fstmwe.lexicon.entries import (
    Element,
    Entry,
    MalformedError,
    Notation,
    Part,
    Skip,
    check_characters,
)
from fstmwe.lexicon.report import Report
from fstmwe.text.spelling import caseless

INDEX_FILES = {"index.noun": "NOUN", "index.verb": "VERB", "index.adj": "ADJ", "index.adv": "ADV"}


def read_wordnet(path: str, report: Report) -> Iterator[Entry]:
    """The multiword lemmas, tagged with their POS, and `attested` if WordNet's own corpus has them.

    Other words may follow a verb, as in "look it up".
    """
    pos, definitions = INDEX_FILES[Path(path).name.lower()], _definitions(Path(path))
    for number, line in enumerate(read_lines(path), 1):
        fields = line.split()
        if (
            not fields or line[0] == " " or "_" not in fields[0].strip("_")
        ):  # the licence is indented
            continue
        try:
            check_characters(fields[0])
            tags = (pos, "attested") if _tagged_senses(fields) else (pos,)
        except MalformedError as reason:
            report.skip(fields[0], str(reason), path, number)
            continue
        words = caseless(fields[0]).replace("_", " ").replace("'s ", " 's ").split()
        parts: list[Part] = list(map(Element, words))
        if pos == "VERB":
            parts.insert(1, Skip.ANY)
        senses = "; ".join(filter(None, map(definitions.get, fields[6 + int(fields[3]) :])))
        notes = (("definition", senses),) if senses else ()
        yield Entry(Notation.LIST, fields[0], tuple(parts), tags, path, number, notes=notes)


def _definitions(index: Path) -> dict[str, str]:
    """By offset, from any data file beside the index. Examples follow a definition in quotes."""
    data = index.with_name("data" + index.suffix)
    lines = (line for line in read_lines(data) if "_" in line) if data.is_file() else ()
    return {line[:8]: line.partition(" | ")[2].partition('"')[0].strip(" ;:") for line in lines}


def _tagged_senses(fields: list[str]) -> int:
    """The line is: lemma, POS, senses, the number of pointers, those, senses, tagged senses."""
    try:
        return int(fields[5 + int(fields[3])])
    except (IndexError, ValueError):
        raise MalformedError("this is not a line of a WordNet index") from None
