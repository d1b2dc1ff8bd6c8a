import re

import pytest

from fstmwe import debug
from tests.support import run, shared

HEADER = "mwe_template\tsemantic_tags\n" + "a_NOUN b_VERB c_ADJ\tT\n"


@pytest.mark.parametrize(
    ("row", "finding"),
    [
        ("a_NOUN  b_VERB c_ADJ\tU", "is a duplicate of .*l.tsv:2"),
        ("a_NOUN {ADV b_VERB\tT", "brace without its partner"),
        ("a_NOUN {AT1/the} b_VERB\tT", "in a gap, the POS tag 'AT1' is not in the tag set"),
        ("a_NUON b_VERB\tT", "'NUON' is not in the tag set .*can never match"),
    ],
)
def test_templates(write, row, finding):
    (found,) = debug.check(write("l.tsv", HEADER + row))
    assert found.line == 3
    assert re.search(finding, found.message)


@pytest.mark.parametrize(
    ("restriction", "count"),
    [("X=1 and X=2", 1), ("X=1 and X=-", 1), ("t and not t", 1), ("X=1 and not X=2 or t", 0)],
)
def test_restrictions_that_cannot_hold(write, restriction, count):
    toml = f'[[mwe]]\nlemma = "a b"\nschemas = [{{ inflection = ["{restriction}", "%"] }}]'
    assert len(debug.check(write("l.toml", toml))) == count


def test_the_exit_status(write):
    assert run("check", write("l.tsv", HEADER)).returncode == 0
    result = run("check", write("l.lexc", "LEXICON Root\na # ;\nLEXICON Spare\nb # ;"))
    assert (result.returncode, "l.lexc:3: LEXICON Spare" in result.stdout) == (1, True)


def test_the_english_lexicons_claws_tags():
    assert any("'AT1'" in each.message for each in debug.check(shared("usas/mwe-en.tsv")))
