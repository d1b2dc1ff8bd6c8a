"""Compiles a foma script, or lexc and two-level rules, beside the peer, and compares the answers.

`python -m benchmarks.peers SCRIPT` or `python -m benchmarks.peers LEXC TWOL`, in their folder.
`--network NAME` takes one of a script's definitions.
"""

import argparse
import random
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from benchmarks.timing import Row, best, data, fstmwe, shown
from fstmwe import load

SAMPLE = 3000
MOST_ANSWERS = 20_000

_UNSEEN = re.compile(r"@0@|@[PNRDCUE]\..*@")
_SPELLINGS = {"@_SPACE_@": " ", "@_IDENTITY_SYMBOL_@": "ʬ", "@_UNKNOWN_SYMBOL_@": "ʭ"}


def rows(folder: Path) -> Iterator[Row]:
    yield from compared(
        [data(f"lexc/apertium-tur.tur.{each}") for each in ("lexc", "twol")], folder
    )


def compared(sources: list[Path], folder: Path, network: str | None = None) -> Iterator[Row]:
    ours, theirs = folder / "ours.fst", folder / "theirs"
    is_foma = len(sources) == 1
    choice = ["--network", network] if network else []
    commands = (
        fstmwe("compile", *sources, *choice, "--rule-scope", "whole", "-o", ours),
        ["sh", "-c", _FOMA if is_foma else _HFST, "sh", theirs, *sources, *choice[1:]],
    )
    own, other = best(*commands)
    ratio = f"{own.seconds / other.seconds:.2f} times its time"
    yield Row(f"compile {sources[-1].name}", shown(own), shown(other), ratio)
    subprocess.run(["sh", "-c", _FOMA_TEXT if is_foma else _HFST_TEXT, "sh", theirs], check=True)
    grammar = load(ours)
    grammar.export("hfst", folder / "ours.att")
    # Half are from each network, or what only one of them has would go unseen.
    networks = [_network(folder / "theirs.att", False), _network(folder / "ours.att", True)]
    for side, name in enumerate(("generate", "lookup")):
        pairs = zip_longest(*(_sample(*each, side) for each in networks))
        words = list(dict.fromkeys(word for pair in pairs for word in pair if word))[:SAMPLE]
        tool = ["flookup", *["-i"][side:], theirs]
        tool = tool if is_foma else ["hfst-lookup", "-q", f"{theirs}.{side}"]
        expected, answer = _answers(tool, words, folder), getattr(grammar, name)
        differences = [word for word in expected if set(answer(word)) != expected[word]]
        for word in differences[:5]:
            ours_alone, theirs_alone = (
                {*answer(word)} - expected[word],
                expected[word] - {*answer(word)},
            )
            print(word, sorted(ours_alone)[:3], sorted(theirs_alone)[:3], file=sys.stderr)
        known = f"knows {sum(map(bool, expected.values())):,}"
        work = f"`{name}` on {len(expected):,} of {len(words):,} strings"
        yield Row(work, f"{len(differences)} differ", known)


_FOMA = 'foma -q -e "source $2" -e "define Result;" -e "clear stack" -e "push ${3:-Result}" '
_FOMA += '-e "save stack $1" -s'
_FOMA_TEXT = 'foma -q -e "load stack $1" -e "write att $1.att" -s >/dev/null'
_HFST = 'hfst-lexc -q "$2" -o "$1.lexicon" && hfst-twolc -q "$3" -o "$1.rules" && '
_HFST += 'hfst-compose-intersect -1 "$1.lexicon" -2 "$1.rules" -o "$1.0"'
_HFST_TEXT = 'hfst-invert "$1.0" -o "$1.1" && hfst-fst2txt "$1.0" -o "$1.att"'


def _network(path: Path, is_analyzer: bool) -> tuple[dict, set]:
    arcs, finals = defaultdict(list), set()
    for fields in (line.split("\t") for line in path.read_text("utf-8").split("\n")):
        if len(fields) < 4:
            finals.add(fields[0])
            continue
        pair = [
            "" if _UNSEEN.fullmatch(each) else _SPELLINGS.get(each, each) for each in fields[2:4]
        ]
        arcs[fields[0]].append((fields[1], pair[::-1] if is_analyzer else pair))
    return arcs, finals


def _sample(arcs: dict, finals: set, side: int) -> list[str]:
    """Random walks, which take no notice of flags."""
    chance, words = random.Random(side), {}
    for _ in range(50 * SAMPLE):
        state, word = "0", ""
        while arcs[state] and len(word) < 40 and (state not in finals or chance.random() < 0.6):
            state, pair = chance.choice(arcs[state])
            word += pair[side]
        if state in finals and word and word == word.strip():
            words[word] = None
        if len(words) == SAMPLE:
            break
    return list(words)


def _answers(tool: list, words: list[str], folder: Path) -> dict[str, set[str]]:
    """Less the words for which the peer prints without end, or nearly."""
    answers: dict[str, set[str]] = {}
    while words:
        (folder / "words").write_text("\n".join(words) + "\n", "utf-8")
        with (
            open(folder / "words") as source,
            subprocess.Popen(tool, stdin=source, stdout=subprocess.PIPE, encoding="utf-8") as peer,
        ):
            done, lines = 0, []
            for line in peer.stdout:
                if line == "\n":
                    cells = (each.rstrip("\n").split("\t") for each in lines)
                    answers[words[done]] = {
                        e[1] for e in cells if e[1] != "+?" and e[2:] != ["inf"]
                    }
                    done, lines = done + 1, []
                elif len(lines) == MOST_ANSWERS:
                    break
                else:
                    lines.append(line)
            peer.kill()
        words = words[done + 1 :]
    return answers


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="+", type=Path)
    parser.add_argument("--network")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for row in compared(arguments.sources, Path(scratch), arguments.network):
            print("|", " | ".join(row), "|", flush=True)
