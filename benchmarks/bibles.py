"""Debian's English and Spanish Bibles and FreeDict dictionaries, as inputs for fstmwe."""

import gzip
import re
import subprocess
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from fstmwe.text.rules import token_matches

MODULES = {"en": "engWEB2015eb", "es": "spaRV1909eb"}
DICTIONARIES = Path("/usr/share/dictd")

#: By book, then by chapter and verse.
Bible = dict[str, dict[str, str]]


def bible(language: str) -> Bible:
    dump = subprocess.run(["mod2imp", MODULES[language]], capture_output=True, encoding="utf-8")
    if dump.returncode:
        raise FileNotFoundError(f"the SWORD module {MODULES[language]}")
    books: Bible = {}
    for record in dump.stdout.split("$$$"):
        if verse := re.match(r"(.+) ([1-9]\d*:[1-9]\d*)\n", record):
            # What follows a book's end is back matter, such as a glossary.
            text = re.split(r'<div [^>]*eID[^>]*type="book"', record[verse.end() :])[0]
            text = re.sub(r"<(note|title)\b.*?</\1>", " ", text, flags=re.S)
            text = re.sub(r"<[^>]*>", " ", re.sub(r"</w>(?!<)|<w [^>]*>", "", text))
            if text.strip():
                books.setdefault(verse[1], {})[verse[2]] = " ".join(text.split())
    return books


def write_conllu(path: Path, verses: Iterable[str], language: str) -> Path:
    """A sentence for each verse, with simplemma's lemmas and no POS."""
    with open(path, "w", encoding="utf-8") as stream:
        for verse in verses:
            for number, match in enumerate(token_matches(verse), 1):
                stream.write(
                    f"{number}\t{match[0]}\t{_lemma(match[0], language)}" + "\t_" * 7 + "\n"
                )
            stream.write("\n")
    return path


@cache
def _lemma(form: str, language: str) -> str:
    try:
        import simplemma
    except ImportError:
        raise FileNotFoundError("simplemma") from None
    return simplemma.lemmatize(form.lower(), language)


def write_dictionary(path: Path) -> Path:
    """English to Spanish, with the other direction's entries turned round."""
    entries = {*_freedict("eng-spa"), *(entry[::-1] for entry in _freedict("spa-eng"))}
    path.write_text("".join(f"{word}\t{other}\n" for word, other in sorted(entries)), "utf-8")
    return path


def _freedict(languages: str) -> Iterator[tuple[str, str]]:
    headword = None
    with gzip.open(DICTIONARIES / f"freedict-{languages}.dict.dz", "rt", encoding="utf-8") as lines:
        for line in lines:
            if heading := re.match(r"(\S.*?) /[^/]+/", line):
                headword = heading[1]
            elif headword:
                translations = map(str.strip, re.sub(r"^\d+\. ", "", line).split(","))
                yield from ((headword, each) for each in translations if each)
