"""A compiled grammar as a source, a user's own entries beside its, and exceptions."""

import pytest

import fstmwe
from fstmwe import FstmweError
from tests.artifact.test_container import FIXTURES, SENTENCE
from tests.support import found, run, shared, tokens, words_of


def reported(grammar, text, **options):
    return [(m.lemma, *m.tags) for each in grammar.analyze(text, **options) for m in each.mwes]


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lists")
    (folder / "mine.csv").write_text("third party,TERM\ngive sth a miss,MINE\ngive up,MINE\n")
    (folder / "not.txt").write_text("credit card\nput off\nmake a decision\nMaria Lopez\nslack up")
    return fstmwe.compile(["en", folder / "mine.csv"], exceptions=folder / "not.txt")


def test_the_users_entry_wins(extended, english):
    text = "A third party gave up on it. They gave the film a miss."
    assert ("third party", "NOUN", "Sg") in reported(english, text)
    assert reported(extended, text) == [
        *(("third party", "TERM"), ("give up", "MINE"), ("give sth a miss", "MINE"))
    ]


@pytest.mark.parametrize(
    "text",
    [
        *("I lost my credit cards.", "They put the vote off.", "No decision has been made."),
        *("I met Maria Lopez there.", "The rain has slacked up."),
    ],
)
def test_an_exception_removes_entries_and_proposals(extended, english, text):
    assert len(reported(english, text)) == 1
    assert reported(extended, text) == []
    assert words_of(*english.analyze(text))[0] not in words_of(
        *extended.analyze(text, all_matches=True)
    )


def test_an_exception_is_no_entry(extended, english):
    texts = [{each.words for each in grammar.entries()} for grammar in (english, extended)]
    assert texts[0] - texts[1] == {("put", "off"), ("make", "decision")}
    assert extended.info()["expressions"] == english.info()["expressions"] + 3 - 2


def test_all_else_is_as_it_was(english, write):
    text = shared("text/varied.txt").read_text()[:200_000]
    again = fstmwe.compile([english, write("l.txt", "xyzzy plugh")])
    for options in ({}, {"all_matches": True}, {"categories": "parseme"}):
        assert list(again.analyze(text, **options)) == list(english.analyze(text, **options))


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("format-?.fst")), ids=lambda path: path.stem)
def test_every_format_version_can_be_built_on(path, write):
    schemas = """[[mwe]]
lemma = "lay egg"
schemas = [{ order = "free", inflection = ["Tense=Past", "%"] }]"""
    sources = [path, write("l.txt", "in situ"), write("s.toml", schemas)]
    old, new = fstmwe.load(path), fstmwe.compile(sources)
    for text in (SENTENCE, "took a place of course beans spill"):
        assert new.analyze_tokens(tokens(text)) == old.analyze_tokens(tokens(text))
    assert found(new, "in situ") == ["in situ"]
    for feats, count in (("Tense=Past", 1), ("Tense=Pres", 0)):
        assert (
            len(new.analyze_tokens(["egg", fstmwe.Token("laid", "lay", feats=feats)]).mwes) == count
        )


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("*-learned.fst")), ids=lambda path: path.stem)
def test_a_learned_grammar_keeps_its_scores(path, write):
    old, new = fstmwe.load(path), fstmwe.compile([path, write("l.txt", "the hill\tMINE")])
    idiom = tokens("we/PRON ran/run/VERB it/PRON down/ADP")
    assert new.analyze_tokens(idiom).mwes == old.analyze_tokens(idiom).mwes != []
    (mwe,) = new.analyze_tokens(tokens("ran/run/VERB down/ADP the/DET hill/NOUN")).mwes
    assert (mwe.lemma, mwe.tags) == ("the hill", ("MINE",))


def test_a_list_beside_a_copy_of_the_folder_wins_too(write):
    grammar = fstmwe.compile([fstmwe.bundled.sources("en"), write("l.txt", "third party\tTERM")])
    assert reported(grammar, "A third party vendor came.") == [("third party", "TERM")]


def test_only_one_grammar_is_a_source():
    with pytest.raises(FstmweError, match="this is a second"):
        fstmwe.compile(["en", "eu"])


def test_the_command(write, tmp_path):
    write("mine.csv", "term,tags\nthird party,TERM\n")
    write("not.txt", "of course\n")
    run("compile", "en", "mine.csv", "--except", "not.txt", "-o", "g.fst", cwd=tmp_path)
    printed = run("analyze", "-g", "g.fst", stdin="Of course, third parties pay.", cwd=tmp_path)
    assert printed.stdout.startswith("Of course, [third parties]1 pay.")
