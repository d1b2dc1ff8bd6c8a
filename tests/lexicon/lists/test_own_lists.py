"""A grammar's own lists, whose tags state each entry's kind."""

import pytest

import fstmwe
from tests.support import found

CONVENTIONS = """[dictionary]
own_lists = "own.tsv"
articles = "a the"
particles = "up on"
prepositions = "on into"
labels = "intransitive"
inseparable_labels = "intransitive"

[gaps]
slot = "{Np}"
separating = "{Np}"
modifiers = "{DET/ADJ}"
verb = { particle = "{right}", preposition = "{*ly}", object = "" }
"""
ROWS = """expression\ttags
look up\tVPC
act up (intransitive)\tVPC
rely on\tIAV
make a decision\tLVC
take sth into account\tVID
a white elephant\tNOUN IDIOM
"""


@pytest.fixture
def folder(write):
    write("g/conventions.toml", CONVENTIONS)
    write("g/other.tsv", "expression\ttags\ngive sth back\tVID\n")
    return write("g/own.tsv", ROWS).parent


@pytest.mark.parametrize("options", [{}, {"literal": True}])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("look/VERB it/PRON up/ADP", ["look up"]),
        ("a/DET look/NOUN up/ADP", []),
        ("act/VERB right/ADV up/ADP", ["act up"]),
        ("act/VERB it/PRON up/ADP", []),
        ("rely/VERB wholly/ADV on/ADP", ["rely on"]),
        ("rely/VERB it/PRON on/ADP", []),
        ("make/VERB a/DET decision/NOUN", ["make decision"]),
        ("take/VERB it/PRON into/ADP account/NOUN", ["take into account"]),
        ("this/DET white/ADJ elephant/NOUN", ["white elephant"]),
        ("give/VERB it/PRON back/ADV", []),  # another list is still read word for word
    ],
)
def test_each_kind(folder, options, text, expected):
    assert found(fstmwe.compile(folder, strict=True, **options), text) == expected


def test_an_entry_needs_its_kind(folder):
    (folder / "own.tsv").write_text(ROWS + "give in\n")
    with pytest.raises(fstmwe.FstmweError, match=r"own\.tsv:8: .*needs a tag"):
        fstmwe.compile(folder, strict=True)


def test_a_users_list_is_none_of_the_lenders(write):
    write("conventions.toml", '[dictionary]\nfillers = "it"\n')
    path = write("idioms.tsv", "looks up\ngets on (intransitive)\nturn in (tr, intr)\n")
    grammar = fstmwe.compile(path.parent, language="en", strict=True)
    sentences = grammar.analyze("Look it up. Get it on. Get on. Turn it in.")
    assert [len(each.mwes) for each in sentences] == [1, 0, 1, 1]
