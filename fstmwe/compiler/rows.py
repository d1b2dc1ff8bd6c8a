"""An entry as a row of the entry table."""

from collections.abc import Sequence

from fstmwe.artifact import labels
from fstmwe.artifact.records import Row, Trait, notes_text
from fstmwe.compiler.classes import TokenClasses
from fstmwe.compiler.free_order import Items
from fstmwe.lexicon.entries import (
    ANY,
    Component,
    Context,
    Element,
    Entry,
    Gap,
    Interpretation,
    Notation,
    Part,
    Variant,
)
from fstmwe.lexicon.template import gap_text


def entry_row(entry: Entry, classes: TokenClasses, items: Items) -> Row:
    is_template = entry.notation is Notation.TEMPLATE
    elements = entry.elements
    words = [element.word for element in elements]
    spelled = [e.word.replace(ANY, "") if entry.is_pattern(e) else e.word for e in elements]
    known_to_pymusas = (
        not entry.interpreted
        and len(words) == len(entry.parts)
        and (len(words) > 1 if is_template else entry.notation is Notation.WORD)
    )
    shown = [word if word == own else "" for word, own in zip(words, spelled, strict=True)]
    row = Row(
        text=entry.text,
        lemma=_lemma(entry),
        words="\t".join(shown),
        tags=" ".join(entry.tags),
        pymusas_tags=" ".join(entry.last_tags),
        positions=" ".join(map(str, items.positions(entry))) if entry.is_free else "",
        line=entry.line,
        spelled_words=sum(map(bool, spelled)),
        spelled_characters=sum(map(len, spelled)),
        wild_words=shown.count(""),
        wildcards=sum((each.word + each.pos).count(ANY) for each in elements) * is_template,
        traits=_traits(entry),
        pymusas_row=entry.last_row if known_to_pymusas else -1,
        notes=notes_text(entry.notes),
    )
    if any(isinstance(part, Context) for part in entry.parts):
        own = (part for part in entry.parts if not isinstance(part, Gap))
        places = iter(range(len(words)))
        positions = " ".join(str(-1 if isinstance(part, Context) else next(places)) for part in own)
        row = row._replace(traits=row.traits | Trait.VARIANT, positions=positions)
    if entry.listing is not None:
        headword, structure, kind, _, _, closer, cited = entry.listing
        if closer is not None:
            closers = classes.context_label(closer, entry.pos_map) - labels.CLASS
            row = row._replace(traits=row.traits | Trait.CLOSING, head_class=closers)
        pattern = _pattern(entry.parts)
        row = row._replace(cited=cited * (cited != headword))
        return row._replace(
            lemma=headword,
            structure=structure,
            pattern=pattern,
            kind=kind,
            shape=_shape(entry.parts),
        )
    if entry.interpretation is None:
        return row
    return _interpreted(row, entry, entry.interpretation, classes)


def _traits(entry: Entry) -> int:
    traits = Trait.RAW_TEXT_ONLY * entry.raw_text_only | Trait.PROPOSED * entry.is_proposed
    traits |= Trait.OWN * entry.is_own | Trait.EXCEPTION * entry.is_exception
    if entry.listing is not None and entry.listing.has_particle:
        return traits | Trait.PARTICLE
    return traits | Trait.SURE * (entry.is_own and entry.notation is Notation.LIST)


def _pattern(parts: Sequence[Part]) -> str:
    """With tabs between its parts. Empty where the row's words say it all."""
    if all(isinstance(part, Element) and not (part.others or part.is_pattern) for part in parts):
        return ""
    return "\t".join(
        "/".join([part.word, *part.others]) if isinstance(part, Element) else gap_text(part)
        for part in parts
        if isinstance(part, Element | Gap)
    )


def _shape(parts: Sequence[Part]) -> str:
    """Its words' POS fields, and whether each of its gaps holds an object."""
    return " ".join(
        "{Np}" if isinstance(part, Gap) else f"_{part.pos}"
        for part in parts
        if isinstance(part, Element) or (isinstance(part, Gap) and part.noun_phrases)
    )


def variant_row(variant: Variant, original: Row) -> Row:
    return original._replace(
        positions=f"{' '.join(map(str, variant.places))}\t{variant.name}",
        pattern="",
        shape=original.shape and variant.name,
        traits=original.traits | Trait.VARIANT,
        pymusas_row=-1,
    )


def _lemma(entry: Entry) -> str:
    if entry.notation is Notation.LIST and " " not in entry.text:
        return entry.text.replace("_", " ")
    return entry.text if entry.notation in (Notation.LIST, Notation.SCHEMA) else entry.lemma


def _interpreted(row: Row, entry: Entry, whole: Interpretation, classes: TokenClasses) -> Row:
    for position, word in enumerate(entry.elements):
        if isinstance(word, Component) and word.number == whole.head:
            row = row._replace(
                head=position, head_class=classes.component_label(word) - labels.CLASS
            )
    traits = Trait.UNAMBIGUOUS * whole.unambiguous | Trait.SEPARATE * whole.separate
    # A schema's rank must not depend on whether it spells a form or a lemma.
    characters = len(entry.text.replace(" ", ""))
    return row._replace(
        pos=whole.pos, traits=traits | Trait.INTERPRETED, spelled_characters=characters
    )
