"""`--join` beside lsx-proc, on the tagged text of EWT train; and in a translator, on EWT dev's."""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Command, Row, best, data, fstmwe, shown

PAIR = Path("/usr/share/apertium/apertium-eng-spa")
MODE = Path("/usr/share/apertium/modes/eng-spa.mode")


def rows(folder: Path) -> Iterator[Row]:
    whole = data("separable/apertium-eng-cat.eng-cat.lsx").read_text(encoding="utf-8")
    source, stream, grammar = folder / "join.lsx", folder / "tagged.txt", folder / "join.fst"
    source.write_text(re.sub(r'(?s)<e lm="be".*</e>', "", whole), encoding="utf-8")
    stream.write_text(tagged := _tagged("train"), encoding="utf-8")
    _piped("", ["lsx-comp", "lr", source, folder / "join.bin"])
    _piped("", fstmwe("compile", source, "-o", grammar))
    ours = fstmwe("analyze", "-g", grammar, "--from", "apertium", "--to", "apertium", "--join")
    theirs: Command = ["lsx-proc", folder / "join.bin"]

    texts = [tagged, _piped(tagged, ours), _piped(tagged, theirs)]
    lines = zip(*([re.findall(r"\^[^$]*\$", e) for e in t.split("\n")] for t in texts), strict=True)
    same = [one == other for given, one, other in lines if not given == one == other]
    yield Row("changed sentences with the same units", f"{sum(same)} of {len(same)}")
    one, other = best(ours, theirs, stdin=stream)
    ratio = f"{one.seconds / other.seconds:.2f} times its time"
    yield Row("`--join`", shown(one), f"lsx-proc, {shown(other)}", ratio)

    _piped("", fstmwe("compile", "--bilingual", PAIR / "eng-spa.autobil.bin", "-o", grammar))
    rest = ["bash", "-c", "|".join(MODE.read_text().split("|")[3:]), "", "-g"]
    joined, plain = (_piped(_tagged("dev"), *steps, rest) for steps in ([ours], []))
    marks = (
        ", ".join(f"{len(re.findall(rf'[{e}][^ ]', t))} {e}" for e in "@#*")
        for t in (joined, plain)
    )
    yield Row("faulty words of eng-spa, with `--join` and without", *marks)


def _tagged(part: str) -> str:
    lines = data(f"corpora/en_ewt-ud-{part}.conllu").read_text(encoding="utf-8").splitlines()
    return _piped(
        "".join(line[9:] + "\n" for line in lines if line.startswith("# text = ")),
        ["apertium-destxt", "-n"],
        ["lt-proc", PAIR / "eng-spa.automorf.bin"],
        ["apertium-tagger", "-g", PAIR / "eng-spa.prob"],
        ["apertium-pretransfer"],
    )


def _piped(text: str, *commands: Command) -> str:
    for command in commands:
        words = list(map(str, command))
        text = subprocess.run(
            words, input=text.encode(), capture_output=True, check=True
        ).stdout.decode()
    return text
