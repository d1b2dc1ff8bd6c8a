"""A lexicon to the bytes of a `.fst` file."""

import os
from collections import Counter
from typing import Any

from fstmwe.artifact import container, labels
from fstmwe.artifact.records import Row, record_tables
from fstmwe.compiler import algebra, network
from fstmwe.compiler.classes import TokenClasses
from fstmwe.compiler.paths import classifier_paths, entry_paths
from fstmwe.compiler.symbols import label_names, morphology_names
from fstmwe.compiler.xerox import morphology
from fstmwe.lexicon.entries import ANY, Entry, Notation
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.sources import Lexicon


def compiled(lexicon: Lexicon, report: Report) -> bytes:
    classes = TokenClasses(lexicon.sources.values())
    paths = [
        path
        for number, entry in enumerate(lexicon.entries)
        for path in entry_paths(entry, number, classes)
    ]
    paths += classifier_paths(classes)
    alphabet = set[int]().union(*paths)

    generator = network.prefix_tree(paths) @ network.bridge_removal(alphabet)
    # Depth first, so that the states along a word lie together in memory.
    analyzer = generator.invert().topsort()
    about: dict[str, Any] = _description(lexicon, report)
    names = label_names(alphabet, classes)
    if lexicon.morphology is not None:
        words, about["morphology"] = morphology.generator(lexicon.morphology)
        network.add_region(analyzer, labels.GENERATION, words)
        network.add_region(analyzer, labels.ANALYSIS, words.copy().invert())
        names |= morphology_names(about["morphology"])
    analyzer.arcsort("ilabel")

    source_numbers = {path: number for number, path in enumerate(lexicon.sources)}
    rows = [_row(entry, source_numbers[entry.source]) for entry in lexicon.entries]
    return container.packed(
        network.serialized(analyzer, names),
        analyzer.num_states(),
        algebra.count_arcs(analyzer),
        record_tables(rows),
        {
            "start": analyzer.start(),
            "classes": len(classes),
            "caseless": labels.CASELESS in alphabet,
            **about,
        },
    )


def _row(entry: Entry, source: int) -> Row:
    is_template = entry.notation is Notation.TEMPLATE
    words = [element.word for element in entry.elements]
    spelled = [word.replace(ANY, "") for word in words] if is_template else words
    known_to_pymusas = (
        not entry.interpreted
        and len(words) == len(entry.parts)
        and (len(words) > 1 if is_template else entry.notation is Notation.WORD)
    )
    shown = [word if not is_template or ANY not in word else "" for word in words]
    if entry.notation is Notation.LIST:
        lemma = entry.text if " " in entry.text else entry.text.replace("_", " ")
    else:
        lemma = ""
    return Row(
        text=entry.text,
        lemma=lemma,
        words="\t".join(shown),
        tags=" ".join(entry.tags),
        pymusas_tags=" ".join(entry.last_tags),
        source=source,
        line=entry.line,
        spelled_words=sum(map(bool, spelled)),
        spelled_characters=sum(map(len, spelled)),
        wild_words=shown.count(""),
        wildcards=sum((word + pos).count(ANY) for word, pos in entry.elements) * is_template,
        raw_text_only=entry.raw_text_only,
        pymusas_row=entry.last_row if known_to_pymusas else -1,
    )


def _description(lexicon: Lexicon, report: Report) -> dict[str, Any]:
    # A row that can be divided into words in several ways counts once.
    rows = {(entry.source, entry.line): entry for entry in reversed(lexicon.entries)}.values()
    by_source = Counter(entry.source for entry in rows)
    single_words = sum(len(entry.parts) == 1 for entry in rows)
    return {
        "expressions": len(rows) - single_words,
        "with_gaps": sum(len(entry.elements) < len(entry.parts) for entry in rows),
        "single_words": single_words,
        "tags_every_token": any(entry.notation is Notation.WORD for entry in rows),
        "merged": report.merged,
        "mended": report.mended,
        "skipped": report.skipped,
        # Names without folders, so that the bytes do not depend on where the sources lie.
        "sources": [
            {"name": os.path.basename(path), "entries": by_source[path], "pos_map": pos_map.name}
            for path, pos_map in lexicon.sources.items()
        ],
    }
