"""Peak memory for each entry in compiling a large lexicon."""

import random
import re
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row, data, fstmwe, run, shown

_ENTRIES = 500_000
_POS = ("NOUN", "VERB", "ADJ", "*")


def rows(folder: Path) -> Iterator[Row]:
    # Every distinct word is as likely, so entries are long and share little.
    words = sorted(set(re.findall("[a-z]{2,}", data("text/varied.txt").read_text().lower())))
    chance = random.Random(0)
    entries = [chance.choices(words, k=chance.randint(2, 4)) for _ in range(_ENTRIES)]
    listed, templates = folder / "list.txt", folder / "templates.tsv"
    listed.write_text("".join(" ".join(entry) + "\n" for entry in entries))
    tagged = (" ".join(f"{word}_{chance.choice(_POS)}" for word in entry) for entry in entries)
    templates.write_text("mwe_template\tsemantic_tags\n" + "".join(f"{e}\tA1 Z2\n" for e in tagged))

    run(fstmwe("info", "en"))  # a checkout compiles it on first use
    for work, arguments in {
        "list entries": [listed],
        "list entries, `--language en --literal`": [listed, "--language", "en", "--literal"],
        "list entries, `--language en`": [listed, "--language", "en"],
        "USAS templates": [templates],
    }.items():
        result = run(fstmwe("compile", *arguments, "-o", folder / "large.fst"))
        each = f"{1024 * result.megabytes / _ENTRIES:.2f} KB an entry"
        yield Row(f"compile {_ENTRIES:,} {work}", shown(result), "", each)
