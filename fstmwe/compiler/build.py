"""A lexicon to the transducer and the tables of a `.fst` file."""

import os
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from typing import Any

from fstmwe.artifact import labels
from fstmwe.artifact.bilingual import stored_multiwords
from fstmwe.artifact.hints import hint_tables
from fstmwe.artifact.records import Row, record_tables
from fstmwe.blocks.fields import is_meaning
from fstmwe.compiler import algebra, network
from fstmwe.compiler.base import Base
from fstmwe.compiler.borrowing import NOTHING, Borrowed
from fstmwe.compiler.classes import TokenClasses
from fstmwe.compiler.free_order import Items
from fstmwe.compiler.language import inner_stops, with_forms, with_lent
from fstmwe.compiler.network import Network
from fstmwe.compiler.paths import Path, classifier_paths, entry_paths
from fstmwe.compiler.prefix_tree import PrefixTree
from fstmwe.compiler.restrictions import restriction_region
from fstmwe.compiler.rows import entry_row, variant_row
from fstmwe.compiler.symbols import feature_names, label_names, morphology_names
from fstmwe.compiler.xerox import morphology
from fstmwe.errors import FstmweError
from fstmwe.lexicon.entries import ANY, Component, Element, Entry, Notation, Part
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.lexicon.lists.named_languages import CREDIT
from fstmwe.lexicon.report import Report
from fstmwe.text.conventions import Conventions
from fstmwe.text.hints import hints_for


def compiled(lexicon: Lexicon, report: Report, borrowed: Borrowed = NOTHING) -> Network:
    base, conventions = Base(borrowed.base, lexicon.is_excepted), lexicon.conventions()
    classes = TokenClasses(lexicon.sources.values(), conventions, base.class_count)
    items = Items(lexicon.entries, classes, lexicon.frequencies, base.item_count)
    classes.gap_facts(base.gap_facts, lexicon.clause_marks)  # the classifier needs its classes
    tree = PrefixTree(chain(base.paths, _paths(lexicon, classes, items, len(base.rows))))
    alphabet = tree.alphabet()

    analyzer = Network(tree, len(base.rows) + len(lexicon.entries) + len(lexicon.variants))
    about, names, tables = analyzer.about, analyzer.names, analyzer.tables
    about |= base.described_with(_description(lexicon, report))
    about |= {"classes": len(classes), "caseless": labels.CASELESS in alphabet}
    about["gaps"] = classes.gap_facts(base.gap_facts, lexicon.clause_marks)
    if any(member.pos.startswith("<") for each in classes for member in each.members):
        about["tag_strings"] = True
    about |= _optional_facts(lexicon)
    names |= label_names(alphabet, classes)
    generator = _generator(lexicon, borrowed)
    if generator is not None:
        words, about["morphology"] = generator.fst, generator.facts
        analyzer.add_region(labels.GENERATION, words)
        analyzer.add_region(labels.ANALYSIS, words.copy().invert())
        names |= morphology_names(about["morphology"])
    if base.schemas["components"] or any(each.spelling is not None for each in classes):
        about["schemas"] = _add_schemas(analyzer, classes, lexicon.entries, base)
        names |= feature_names(about["schemas"]["features"])
    tables |= record_tables(chain(base.rows, _rows(lexicon, classes, items, base)))
    tables |= _hint_tables(lexicon.entries, generator, conventions, base)
    learned = [each.stored() for each in (lexicon.language, lexicon.model) if each is not None]
    for own_tables, facts in [*learned, stored_multiwords(lexicon.bilingual)]:
        tables |= own_tables
        about |= facts
    return analyzer


def _optional_facts(lexicon: Lexicon) -> dict[str, object]:
    listings = [each.listing for each in lexicon.entries if each.listing]
    facts = {
        "tag_names": lexicon.tag_names,
        "categories": lexicon.categories,
        "conventions": lexicon.convention_tables,
        "dictionary": lexicon.dictionary_tables,
        "code": lexicon.code(),
        "credit": CREDIT * bool(lexicon.forms),
        "dictionary_entries": bool(listings),
        "closing": any(each.closer for each in listings),
        "exceptions": bool(lexicon.excepted),
    }
    return {name: fact for name, fact in facts.items() if fact}


def _generator(lexicon: Lexicon, borrowed: Borrowed) -> morphology.Generator | None:
    generator = None if lexicon.morphology is None else morphology.generator(lexicon.morphology)
    generator = with_forms(generator, lexicon.forms) if lexicon.forms else generator
    for other in dict.fromkeys([borrowed.base, borrowed.lender]):
        if other is not None and other.has("morphology"):
            generator = with_lent(generator, other, is_whole=other is borrowed.base)
    return generator


def _paths(lexicon: Lexicon, classes: TokenClasses, items: Items, first: int) -> Iterator[Path]:
    yield from items.word_paths()
    orders: Iterator[tuple[Entry, tuple[Part, ...]]] = chain(
        ((entry, entry.parts) for entry in lexicon.entries),
        ((variant.entry, variant.parts) for variant in lexicon.variants),
    )
    for number, (entry, parts) in enumerate(orders, first):
        if entry.is_free:
            yield items.entry_path(entry, number)
        else:
            yield from entry_paths(entry, parts, number, classes)
        if entry.listing is not None and entry.listing.closer is not None:
            classes.context_label(entry.listing.closer, entry.pos_map)  # for the classifier
        if len(classes) > labels.MAX_CLASSES:
            limit = f"a grammar has at most {labels.MAX_CLASSES:,} POS fields and gaps"
            raise FstmweError(limit, entry.source, entry.line)
    yield from classifier_paths(classes)


def _rows(lexicon: Lexicon, classes: TokenClasses, items: Items, base: Base) -> Iterator[Row]:
    source_numbers = {
        path: number for number, path in enumerate(lexicon.sources, len(base.sources))
    }
    groups: dict[tuple[str, int, int], int] = {}

    def row(entry: Entry) -> Row:
        group = groups.setdefault(entry.origin, base.group_count + len(groups))
        source = source_numbers[entry.source]
        return entry_row(entry, classes, items)._replace(source=source, group=group)

    yield from map(row, lexicon.entries)
    yield from (variant_row(each, row(each.entry)) for each in lexicon.variants)


def _hint_tables(
    entries: list[Entry],
    generator: morphology.Generator | None,
    conventions: Conventions,
    base: Base,
) -> dict[str, bytes]:
    def spelled() -> Iterator[list[str]]:
        for entry in entries:
            if not entry.raw_text_only:
                yield [part.word for part in entry.elements] + [""] * entry.is_one_word_mwe

    stops = inner_stops(generator.fst) if generator and generator.has_expressions else ()
    words = {word.strip(ANY) for each in spelled() if each[1:] for word in each}
    elements = (part for entry in entries if entry.listing for part in entry.parts)
    words.update(*(part.others for part in elements if isinstance(part, Element) and part.others))
    words.update(*(row.words.split("\t") for row in base.rows))
    return hint_tables(hints_for(spelled(), stops, conventions), words, base.container)


def _add_schemas(
    analyzer: Network, classes: TokenClasses, entries: list[Entry], base: Base
) -> dict[str, Any]:
    components = {n: each for n, each in enumerate(classes) if each.spelling is not None}
    restrictions = {n: each.restriction for n, each in components.items() if each.restriction}
    region, features = restriction_region(restrictions, entries, base.schemas["features"])
    if base.container is not None and base.schemas["features"]:
        earlier = network.region(network.deserialized(base.container), labels.RESTRICTIONS)
        region = algebra.optimized(algebra.union([earlier, region]))
    if not algebra.is_empty(region):
        analyzer.add_region(labels.RESTRICTIONS, region)
    own = [[n, each.spelling, n in restrictions] for n, each in components.items()]
    return {"features": features, "components": base.schemas["components"] + own}


def _needs(lexicon: Lexicon) -> list[str]:
    """A spelled word does without its POS, and a template's without its lemma."""
    words = [word for entry in lexicon.entries if not entry.is_proposed for word in entry.elements]
    has_pos = any(word.pos != ANY and not word.word.strip(ANY) for word in words)
    has_pos |= any(entry.notation is Notation.WORD for entry in lexicon.entries)
    has_lemmas = any(
        isinstance(word, Component) and word.spelling is labels.Spelling.LEMMA for word in words
    )
    return ["POS tags"] * has_pos + ["lemmas"] * has_lemmas


def _description(lexicon: Lexicon, report: Report) -> dict[str, Any]:
    # A row that can be divided into words in several ways counts once.
    by_source = Counter(source for source, *_ in {entry.origin for entry in lexicon.entries})
    listed = [entry for entry in lexicon.entries if not (entry.is_proposed or entry.is_exception)]
    rows = {entry.origin: entry for entry in reversed(listed)}.values()
    single_words = sum(entry.is_single_word for entry in rows)
    word_tags = [entry.tags[0] for entry in rows if entry.notation is Notation.WORD]
    return {
        "expressions": len(rows) - single_words,
        "with_gaps": len({e.origin for e in listed if len(e.elements) < len(e.parts)}),
        "free_order": len({entry.origin for entry in lexicon.entries if entry.is_free}),
        "has_fixed_order": lexicon.morphology is not None
        or not all(e.is_free for e in lexicon.entries),
        "single_words": single_words,
        "variants": len(lexicon.variants),
        "tags_every_token": any(entry.notation is Notation.WORD for entry in rows),
        "usas_words": 2 * sum(map(is_meaning, word_tags)) > len(word_tags),
        "needs": _needs(lexicon),
        "merged": report.merged,
        "mended": report.mended,
        "skipped": report.skipped,
        # Names without folders, so that the bytes do not depend on where the sources lie.
        "sources": [
            {"name": os.path.basename(path), "entries": by_source[path], "pos_map": pos_map.name}
            for path, pos_map in lexicon.sources.items()
        ],
    }
