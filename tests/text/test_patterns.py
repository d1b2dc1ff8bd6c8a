"""Gaps that hold named patterns, against Python's regular expressions."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import found, read, strings, words_of

_TEXTS = st.recursive(
    st.sampled_from("abc"),
    lambda inner: st.one_of(
        st.builds("({} {})".format, inner, inner),
        st.builds("({} | {})".format, inner, inner),
        st.builds("({}){}".format, inner, st.sampled_from("?*+")),
    ),
    max_leaves=6,
)


@settings(max_examples=40)
@given(_TEXTS)
def test_a_gap_holds_any_number_of_its_pattern(templates, text):
    grammar = templates("x {Own} y", toml=f'[patterns]\nOwn = "{text}"')
    expected = re.compile(f"(?:{text.replace(' ', '')})*")
    for middle in strings("abc", 4):
        is_found = bool(found(grammar, " ".join(["x", *middle, "y"])))
        assert is_found == bool(expected.fullmatch(middle)), middle


@pytest.mark.parametrize(
    ("middle", "matches"),
    [
        ("la/DET casa/NOUN roja/ADJ", True),
        ("la/DET roja/ADJ casa/NOUN", False),
        ("ya/ADV casa/NOUN de/ADP Ana/PROPN", True),
        ("casa/NOUN de/VERB Ana/PROPN", False),
    ],
)
def test_a_noun_phrase_can_be_redefined(templates, middle, matches):
    own = '[patterns]\nNp = "Determiner? Noun Adjective* Of?"\nOf = "de_ADP PROPN"'
    grammar = templates("tener {Np/ADV} en cuenta", toml=own)
    assert bool(found(grammar, f"tener {middle} en cuenta")) == matches


def test_a_tag_field_in_angle_brackets_is_all_of_a_readings_tags(templates):
    grammar = templates("make_<vblex>* {Owner} mind", toml='[patterns]\nOwner = "<det><pos><*>"')
    text = "^make<vblex><inf>$ ^{}$ ^mind<n><sg>$"
    for unit, words in (("her<det><pos><sp>", ["make mind"]), ("the<det><def><sp>", [])):
        assert words_of(*grammar.analyze(read(text.format(unit), "apertium"))) == words
