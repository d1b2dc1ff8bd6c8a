"""lexc compilation and lookup, against HFST and foma."""

import random
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import WORDNET, Row, best, data, fstmwe, run, shown
from fstmwe import read

STEMS, RUNNING, DISTINCT = 85_000, 1_000_000, 300_000
_ENDINGS = {
    "noun": {"+N+Sg": "", "+N+Pl": "s", "+N+Gen": "'s"},
    "verb": {"+V+Inf": "", "+V+3Sg": "s", "+V+Past": "ed", "+V+Prog": "ing"},
    "adj": {"+A": "", "+A+Cmp": "er", "+A+Sup": "est", "+A+Adv": "ly", "+A+N": "ness"},
    "adv": {"+Adv": ""},
}


def rows(folder: Path) -> Iterator[Row]:
    turkish = data("lexc/apertium-tur.tur.lexc")
    ours, theirs = best(
        fstmwe("compile", turkish, "-o", folder / "tur.fst"),
        ["hfst-lexc", "-q", turkish, "-o", folder / "tur.hfst"],
    )
    yield Row(
        "compile the Turkish lexc",
        shown(ours),
        f"`hfst-lexc`, {shown(theirs)}",
        f"{theirs.seconds / ours.seconds:.1f} times its rate",
    )
    yield from _lookups(folder)


def _lookups(folder: Path) -> Iterator[Row]:
    """WordNet's one-word lemmas are the stems. The distinct words are forms that it accepts."""
    chance = random.Random(0)
    stems = [
        (line.split()[0], pos)
        for pos in _ENDINGS
        for line in (WORDNET / f"index.{pos}").read_text().splitlines()
        if line[0] != " " and line.split()[0].replace("-", "").isalpha()
    ]
    stems = sorted(chance.sample(stems, STEMS))
    tags = {
        f"+{tag}"
        for endings in _ENDINGS.values()
        for each in endings
        for tag in each.split("+")[1:]
    }
    lines = ["Multichar_Symbols", *sorted(tags), "LEXICON Root", "Stems ;", "un Stems ;"]
    lines += ["LEXICON Stems", *(f"{stem} {pos} ;" for stem, pos in stems)]
    for pos, endings in _ENDINGS.items():
        lines += [f"LEXICON {pos}", *(f"{tag}:{text or 0} # ;" for tag, text in endings.items())]
    lexc, ours, foma, hfst = (folder / f"stems.{end}" for end in ("lexc", "fst", "foma", "hfstol"))
    lexc.write_text("\n".join(lines) + "\n")
    run(fstmwe("compile", lexc, "-o", ours))
    run(["foma", "-e", f"read lexc {lexc}", "-e", f"save stack {foma}", "-s"])
    run(["sh", "-c", f"hfst-lexc {lexc} | hfst-invert | hfst-fst2fst -O -o {hfst}"])

    text = [t.form.lower() for s in read(data("corpora/en_ewt-ud-train.conllu")) for t in s.tokens]
    forms = {
        p + stem + e for stem, pos in stems for e in _ENDINGS[pos].values() for p in ("", "un")
    }
    inputs = {
        "1M running words": (text * 5)[:RUNNING],
        "300k distinct words": chance.sample(sorted(forms), DISTINCT),
    }
    peers = {"flookup": foma, "hfst-optimized-lookup": hfst}
    for work, words in inputs.items():
        (folder / "words").write_text("\n".join(words) + "\n")
        commands = [fstmwe("lookup", "-g", ours), *peers.items()]
        first, *theirs = best(*commands, stdin=folder / "words")
        for name, other in zip(peers, theirs, strict=True):
            ratio = f"{other.seconds / first.seconds:.1f} times its rate"
            yield Row(f"`lookup`, {work}", shown(first), f"`{name}`, {shown(other)}", ratio)
