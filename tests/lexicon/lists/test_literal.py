import pytest

from tests.support import found, words_of


@pytest.mark.parametrize(
    ("line", "sentence", "expected"),
    [
        ("kick_the_bucket", "Kicked/kick/VERB THE bucket", ["Kicked THE bucket"]),
        ("New York", "new york", ["new york"]),
        ("große Straße", "GROSSE STRASSE", ["GROSSE STRASSE"]),
        ("sıra dışı", "SIRA DIŞI", ["SIRA DIŞI"]),
        ("a* search", "ab search a* search", ["a* search"]),
        ("snake_case name", "snake_case name", ["snake_case name"]),
        ("# a comment\n\nc++ [x]\\", "# a comment c++ [x]\\", ["c++ [x]\\"]),
        ("ad hoc", "ad x hoc", []),
    ],
)
def test_matching(build, line, sentence, expected):
    assert found(build(txt=line), sentence) == expected


def test_tags_and_lemma(build):
    (mwe,) = build(txt="ad_hoc\tADJ ADV\n").analyze_tokens(["Ad", "Hoc"]).mwes
    assert (mwe.lemma, mwe.tags, mwe.entry) == ("ad hoc", ("ADJ", "ADV"), "ad_hoc")


def test_clitics_are_split_as_in_raw_text(build):
    grammar = build(txt="devil's advocate")
    assert words_of(*grammar.analyze("The devil’s advocate.")) == ["devil ’s advocate"]


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("expression\tnotes\nad hoc\tsee page 4", ()),
        ("My list\nNotes\tMWE\nLatin\tad hoc", ()),
        ("expression\tnotes\tlemma\ttags\nad hoc\tLatin\tx\tADJ\n" * 2, ("ADJ",)),
        ("expression\tPOS\tpos\nad hoc\tADJ", ("ADJ",)),
        ("phrase\tQ3\nad hoc\tADJ", ("ADJ",)),
        ("entry\tNOUN\nad hoc\tADJ", ("ADJ",)),
    ],
)
def test_only_the_column_of_tags_gives_tags(build, text, tags):
    grammar = build(txt=text)
    assert [mwe.tags for mwe in grammar.analyze_tokens(["ad", "hoc"]).mwes] == [tags]
    assert grammar.info()["expressions"] == 1
