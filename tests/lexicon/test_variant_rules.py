import pytest

import fstmwe
from fstmwe import FstmweError, debug
from tests.support import found, tokens

PASSIVE = """
[[variant]]
name = "passive"
tags = ["LVC"]
shape = "verb object+ rest*"
first_words = { verb = "*_VERB", rest = "of to" }
orders = ["object (be/get) {ADV} verb rest"]
"""


@pytest.fixture(scope="module")
def grammar(templates):
    return templates(
        "make_VERB {DET} decision_NOUN\tLVC",
        "add_VERB the_* fuel_* to_* {DET} fire_*\tLVC",
        "kick_VERB the_* bucket_*\tVID",
        toml=PASSIVE,
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("decisions/decision/NOUN were/be/AUX soon/ADV made/make/VERB", ["decisions made"]),
        ("decision/NOUN got/get/VERB made/make/VERB", ["decision made"]),
        ("made/make/VERB a/DET decision/NOUN", ["made decision"]),
        ("decision/NOUN makes/make/VERB", []),
        ("the fuel be add/VERB to the/DET fire", ["the fuel add to fire"]),
        ("the bucket be kick/VERB", []),
    ],
)
def test_a_rule_serves_its_class(grammar, text, expected):
    assert found(grammar, text) == expected


def test_a_variant_is_reported_as_its_entry(grammar):
    words = tokens("decisions/decision/NOUN were/be/AUX made/make/VERB")
    (mwe,) = grammar.analyze_tokens(words).mwes
    assert (mwe.lemma, mwe.entry, mwe.tags) == (
        *("make decision", "make_VERB {DET} decision_NOUN", ("LVC",)),
    )
    assert len(list(grammar.entries())) == grammar.info()["expressions"] == 3
    recognizer = grammar.recognizer()
    assert [recognizer.feed(each) for each in words] == [[], [], [mwe]]
    assert grammar.analyze_tokens(words, compat="pymusas").mwes == []


def test_a_word_of_context_stays_free_and_may_stand_outside(templates):
    rule = '[[variant]]\nname = "x"\nshape = "a b"\norders = ["(what) b a (?)"]'
    grammar = templates("take_* step_*", "so_* what_*", toml=rule)
    assert found(grammar, "so what step take ?") == ["so what", "step take"]
    assert found(grammar, "so what step take") == ["so what"]


def test_lists_and_schemas_in_a_named_file(write):
    schema = (
        '[[mwe]]\nlemma = "pull strings"\ncomponents = [{form = "pull", head = true}, "strings"]'
    )
    rule = PASSIVE.replace('tags = ["LVC"]', 'files = ["a.txt", "b.toml"]')
    texts = {"a.txt": "spill the beans", "b.toml": schema, "c.txt": "cut corners", "d.toml": rule}
    grammar = fstmwe.compile([write(*each) for each in texts.items()])
    assert found(grammar, "The beans be spill corners be cut") == ["The beans spill"]
    pulled = fstmwe.Token("pulled", "pull", feats="Voice=Pass")
    (mwe,) = grammar.analyze_tokens(["strings", "be", pulled]).mwes
    assert (mwe.lemma, mwe.feats) == ("pull strings", {"Voice": "Pass"})


def test_a_shape_can_ask_for_a_gap(templates):
    rule = '[[variant]]\nname = "x"\nshape = "v {Np} p"\norders = ["v {*} p"]'
    grammar = templates("put_* {Np/all} away_*", "go_* {right} away_*", toml=rule)
    assert found(grammar, "put this and that away go this and that away") == ["put away"]


def test_explain_names_the_variant(grammar):
    sentence = fstmwe.Sentence(tokens("decision/NOUN is/be/AUX here/ADJ"))
    assert list(debug.explain_entry(grammar, sentence, "make decision"))[1].endswith(
        ", passive): word 3, make_VERB, failed at token 2, here (_/ADJ): the word field, "
        "and the gap cannot take it"
    )


def test_a_rule_that_fits_nothing_is_a_warning(templates, caplog):
    templates("ad_* hoc_*", toml=PASSIVE)
    assert ":2: warning: variant 'passive': no entry of its class has its shape" in caplog.text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('verb rest"]', 'verb"]', r"orders.1.: it must have each of verb, object, rest once"),
        ("{ADV}", "{ADV", r"orders.1.: it must have"),
        ("{ADV}", "{}", "a gap is empty"),
        ("object+", "object++", "shape: .* is no name"),
        ("object+", "verb", "shape: it must name 2 to 9 parts, each once"),
        ("rest =", "end =", "first_words.end: unknown field"),
        ("(be/get)", "(Np)", r"orders.1.: it must have"),
        ("(be/get)", "(be get)", "a gap's items are single words or tags"),
        ("tags", "tag", "tag: unknown field"),
    ],
)
def test_a_malformed_rule(templates, old, new, message):
    with pytest.raises(FstmweError, match=f"variant 'passive': {message}") as error:
        templates("a_* b_*", toml=PASSIVE.replace(old, new))
    assert error.value.line == 2
