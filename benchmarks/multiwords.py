"""Whether `analyze` finds each multiword of Debian's Apertium analyzers in raw text."""

import re
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import fstmwe
from benchmarks.timing import Row

FOLDER = Path("/usr/share/apertium/apertium-eng-spa")


def rows(folder: Path) -> Iterator[Row]:
    for name in ("eng-spa", "spa-eng"):
        path = (FOLDER / f"{name}.automorf.bin").resolve(strict=True)
        forms = multiwords(path)
        lost = missed(fstmwe.compile(path), forms)
        yield Row(
            f"{len(forms):,} multiword forms of {path.name}", f"{len(lost)} missed {lost[:5]}"
        )


def multiwords(path: Path) -> list[str]:
    """By `lt-print`. Words that are joined with + are none, and a number has few digits."""
    printed = subprocess.run(["lt-print", "-H", path], capture_output=True, text=True, check=True)
    pairs = (pair for section in printed.stdout.split("--\n") for pair in _spaced_paths(section))
    is_joined = re.compile(r"[^ ]*>\+[^ ]*|,<cm>\+.*").fullmatch
    return sorted({surface for surface, analysis in pairs if not is_joined(analysis)})


def _spaced_paths(section: str) -> Iterator[tuple[str, str]]:
    arcs, sources, finals = defaultdict(list), defaultdict(set), set()
    for state, *rest in (line.split("\t") for line in section.splitlines()):
        if len(rest) < 3:
            finals.add(state)
        else:
            pair = [{"@0@": "", "@_SPACE_@": " "}.get(each, each) for each in rest[1:3]]
            arcs[state].append((rest[0], *pair))
            sources[rest[0]].add(state)
    pending = [state for state, own in arcs.items() if any(arc[1] == " " for arc in own)]
    before_space = set(pending)
    for state in pending:
        pending += sources[state] - before_space
        before_space |= sources[state]
    paths = [("0", "", "", ())]
    while paths:
        state, surface, analysis, seen = paths.pop()
        if state in finals and " " in surface:
            yield surface, analysis
        for target, letter, output in arcs[state]:
            is_spare_digit = letter.isdigit() and letter != "1" and any(map(str.isdigit, surface))
            may_have_space = target in before_space or " " in surface + letter
            if may_have_space and target not in seen and not is_spare_digit:
                paths.append((target, surface + letter, analysis + output, (*seen, target)))


def missed(grammar: fstmwe.Grammar, forms: Iterable[str]) -> list[str]:
    def spans(form: str) -> Iterator[tuple[int, int]]:
        for sentence in grammar.analyze(f"Xq {form} xq."):
            for mwe in sentence.mwes:
                yield sentence.tokens[mwe.tokens[0]].start, sentence.tokens[mwe.tokens[-1]].end

    return [form for form in forms if (3, 3 + len(form)) not in spans(form)]
