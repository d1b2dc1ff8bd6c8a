"""The usual tags of MWEs in words, for a page's reader."""

from collections.abc import Iterable, Mapping

from fstmwe.blocks.fields import name_of

_KINDS = {
    "VPC": "verb-particle construction",
    "IAV": "inherently adpositional verb",
    "LVC": "light-verb construction",
    "VID": "verbal idiom",
    "IRV": "inherently reflexive verb",
    "MVC": "multi-verb construction",
    "ADJ": "adjective",
    "ADP": "preposition",
    "ADV": "adverb",
    "AUX": "auxiliary",
    "CCONJ": "coordinating conjunction",
    "DET": "determiner",
    "INTJ": "interjection",
    "PRON": "pronoun",
    "PROPN": "name",
    "SCONJ": "subordinating conjunction",
} | {each: each.lower() for each in ("NOUN", "VERB", "NAME", "IDIOM", "DATE", "NUMBER")}
# An item has both.
_NUMBERS = ("Sg", "Pl")


def kind_name(tag: str) -> str:
    return _KINDS.get(tag.partition(".")[0], "")


def spelled_out(tags: Iterable[str], names: Mapping[str, str]) -> str:
    """`names` are the grammar's own."""
    named = ((tag, name_of(tag, names) or kind_name(tag)) for tag in tags if tag not in _NUMBERS)
    return ", ".join(
        name or tag if name in ("", tag.lower()) else f"{name} ({tag})" for tag, name in named
    )
