"""Telling a list's language, and warning of a text in another. The sentences are model-written."""

import pytest

from tests.support import run

GERMAN = "Das Rauchen ist in der Bahn nicht erlaubt, und er hörte mit dem Rauchen auf und ging.\n"
FRENCH = "Il a pris la décision de partir, et elle est restée dans la maison avec les enfants.\n"
ENGLISH = "She looked the word up, and then she wrote it down in the book that he had given her.\n"


@pytest.mark.parametrize("options", [("analyze",), ("count",), ("analyze", "--jobs", "2")])
def test_one_warning_names_the_language_and_the_remedy(write, options):
    told = run(*options, write("a.txt", GERMAN * 400), write("b.txt", GERMAN * 400)).stderr
    assert told.count("looks like German, and the grammar is for English") == 1
    assert "-g LIST --language de" in told


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (FRENCH, "looks like French"),
        ("这是一个很长的句子，它完全不是用英语写成的，所以应当提出警告。", "is not in English"),
        (f'"{GERMAN}" {ENGLISH * 3}', ""),
        ("Vice versa, ad hoc, de facto.", ""),
    ],
)
def test_only_a_text_that_is_plainly_foreign_is_warned_of(text, warning):
    told = run("analyze", stdin=text).stderr
    assert warning in told if warning else not told


@pytest.mark.parametrize(
    ("entries", "text", "language", "found"),
    [
        ("prendre une décision\n", FRENCH, "French", "[pris]1 la [décision]1"),
        ("tenir qqn au courant\nse rendre compte\n", "Tenez-vous.", "French", "Tenez"),
        ("look up,nachschlagen\nwrite down,aufschreiben\n", ENGLISH, "English", "[looked]1"),
        ("hot dog\nde luxe\n", "A hot dog.", "English", "[hot dog]1"),
    ],
)
def test_a_list_is_told_by_its_words_or_by_the_text(write, entries, text, language, found):
    result = run("analyze", "-g", write("l.csv", entries), stdin=text)
    assert f"compiled as {language}; --language names another" in result.stderr
    assert found in result.stdout
