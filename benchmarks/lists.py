"""Lists that are read as a dictionary's: what they find, and how quickly."""

from collections.abc import Iterator
from pathlib import Path

import fstmwe
from benchmarks import timing
from benchmarks.timing import Row, best, data, run, shown

_ENTRIES = 5000


def rows(folder: Path) -> Iterator[Row]:
    treebank = list(fstmwe.read(data("parseme/en.cupt")))
    ours, literal = (particle_f1(treebank, folder, literal=each) for each in (False, True))
    yield Row(
        "PARSEME English's `compound:prt` pairs, F1", f"{ours:.1%}", f"`--literal`, {literal:.1%}"
    )

    idioms = data("lists/wiktionary-idioms.txt").read_text().splitlines()
    verbs = [each.words for each in fstmwe.load("en").entries() if each.tags == ("VPC",)]
    idioms += map(" ".join, verbs[:: len(verbs) // (_ENTRIES - len(idioms))])
    listed, grammar = folder / "idioms.txt", folder / "idioms.fst"
    listed.write_text("\n".join(idioms[:_ENTRIES]))
    compiling = run(timing.fstmwe("compile", listed, "--language", "en", "-o", grammar))
    yield Row(f"compile {_ENTRIES:,} idioms and phrasal verbs", shown(compiling))
    analysis = timing.fstmwe("analyze", data("text/varied.txt"), "--to", "conllu", "-g")
    own, bundled = best([*analysis, grammar], [*analysis, "en"], rounds=3)
    ratio = f"{bundled.seconds / own.seconds:.2f} times its rate"
    yield Row("`varied.txt` with them", shown(own), f"`en`, {shown(bundled)}", ratio)


def particle_f1(treebank: list[fstmwe.Sentence], folder: Path, literal: bool = False) -> float:
    """Of a plain list of the treebank's own verbs and particles, on its bare words."""
    pairs = {
        (number, token.head, at): f"{sentence.tokens[token.head].lemma} {token.form}".lower()
        for number, sentence in enumerate(treebank)
        for at, token in enumerate(sentence.tokens)
        if token.deprel == "compound:prt"
    }
    (folder / "pairs.txt").write_text("\n".join(sorted(set(pairs.values()))))
    grammar = fstmwe.compile(folder / "pairs.txt", language="en", literal=literal)
    found = {
        (number, *mwe.tokens)
        for number, sentence in enumerate(treebank)
        for mwe in grammar.analyze_tokens([token.form for token in sentence.tokens]).mwes
    }
    return 2 * len(found & pairs.keys()) / (len(found) + len(pairs))
