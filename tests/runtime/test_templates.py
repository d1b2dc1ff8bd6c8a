import pytest

from fstmwe import Reading, Token
from tests.support import found, words_of

RIVER = (
    "I/pron went/verb to/prep the/det river/noun bank/noun after/prep walking/verb back/adv "
    "from/prep the/det bank/noun ./punc"
)
ASKED = (
    "I/pron asked/verb David/noun Brown/noun to/prep go/verb over/adv to/prep the/det house/noun"
)

# The examples in UCREL's notes on the template syntax.
PUBLISHED = [
    ("*_* Ocean_N*1", "the/AT Pacific/NP1 Ocean/NN1", ["Pacific Ocean"]),
    ("*_* Ocean_N*1", "Atlantic/JJ Ocean/NP1", ["Atlantic Ocean"]),
    ("*_* Ocean_N*1", "Atlantic/JJ Ocean/NN2", []),
    ("river_noun bank_noun", RIVER, ["river bank"]),
    ("Amazon_*noun rainforest_noun", "Amazon/pnoun rainforest/noun", ["Amazon rainforest"]),
    ("Amazon_*noun rainforest_noun", "Amazon/noun rainforest/noun", ["Amazon rainforest"]),
    ("*_noun boot*_noun", "ski/noun boot/noun", ["ski boot"]),
    ("*_noun boot*_noun", "ski/noun boots/noun", ["ski boots"]),
    ("*_noun boot*_noun", "walking/noun boot/noun", ["walking boot"]),
    ("*_NN1 boot*_NN*", "ski/NN1 boots/NN2", ["ski boots"]),
    ("*_NN1 boot*_NN*", "skis/NN2 boot/NN1", []),
    ("asked_verb {noun} to_prep", ASKED, ["asked to"]),
    (
        "stub_verb {noun/det} out_adv",
        "I/pron asked/verb him/pron to/prep stub/verb the/det cigarette/noun out/adv",
        ["stub out"],
    ),
    (
        "brush*_* {Np} off_*",
        "She/pron brushed/verb the/det whole/adj thing/noun off/adv",
        ["brushed off"],
    ),
]
RULES = [
    ("go_VERB on_ADP", "Went/go/VERB ON/ADP", ["Went ON"]),  # spellings go token by token
    ("New_* York_*", "new/X york/X", []),
    ("a_noun b_NOUN", "a/NOUN b/noun", ["a b"]),
    ("a_b_X c_X", "a_b/X c/X", ["a_b c"]),
    ("c++_X [a]\\_X", "c++/X [a]\\/X", ["c++ [a]\\"]),
    ("a._X b_X", "ab/X b/X", []),
    ("*a*b*_X c_X", "xaxbx/X c/X ba/X c/X", ["xaxbx c"]),
    ("ice_NOUN cream*_NOUN", "ice creams", ["ice creams"]),
    ("*_NOUN cream_NOUN", "ice cream", []),
    ("a_X {the/ADV} b_X", "a/X the/DET very/ADV b/X", ["a b"]),
    ("a_X {Np} b_X", "a/X the/DET b/X", []),
    ("a_X {DET} {ADV} b_X", "a/X c/DET d/ADV b/X a/X d/ADV c/DET b/X", ["a b"]),
    ("a_X {Np} b_X", "a/X at/ADP the/DET man/NOUN b/X", []),
    ("café_X d'or_X", "cafe\u0301/X d’or/X", ["cafe\u0301 d’or"]),
]


@pytest.mark.parametrize(("template", "sentence", "expected"), PUBLISHED + RULES)
def test_template(templates, template, sentence, expected):
    assert found(templates(template), sentence, all_matches=True) == expected


@pytest.mark.parametrize(
    ("length", "max_gap", "count"), [(8, 8, 1), (9, 8, 0), (9, 9, 1), (1, 0, 0)]
)
def test_max_gap(templates, length, max_gap, count):
    sentence = "a " + "very/ADV " * length + "b"
    assert len(found(templates("a_* {ADV} b_*"), sentence, max_gap=max_gap)) == count


@pytest.mark.parametrize(
    ("chunks", "expected"),
    [(["B-NP", "I-NP"], ["a b"]), (["O", "B-NP"], []), (["B-NP", "B-NP"], ["a b"])],
)
def test_the_inputs_own_chunks_replace_the_chunker(templates, chunks, expected):
    middle = [Token("x", pos="DET", chunk=chunks[0]), Token("y", pos="NOUN", chunk=chunks[1])]
    tokens = [Token("a", chunk="O"), *middle, Token("b", chunk="O")]
    assert words_of(templates("a_* {Np} b_*").analyze_tokens(tokens)) == expected


def test_one_reading_must_satisfy_both_fields(templates):
    grammar = templates("see_VERB off_*", "see_NOUN off_*")
    saw = Token("saw", readings=[("see", "VERB"), ("saw", "NOUN")])
    mwes = grammar.analyze_tokens([saw, "off"], all_matches=True).mwes
    assert [mwe.entry for mwe in mwes] == ["see_VERB off_*"]


def test_no_bridge_crosses_a_sentence(templates):
    grammar = templates("look_* {*} up_*")
    assert words_of(*grammar.analyze("Have a look. Then go up.")) == []
    recognizer = grammar.recognizer()
    recognizer.feed("look")
    recognizer.reset()
    assert recognizer.feed("up") == []


def test_an_explosion_of_matches_is_capped(templates, caplog):
    grammar = templates(" {*} ".join(["*_*"] * 9))
    assert len(grammar.analyze_tokens(["a"] * 200).mwes) > 20
    assert caplog.text.count("reached the cap") == 1


@pytest.mark.parametrize(
    "token",
    [
        Token("turned", readings=[Reading("turn", "vblex", ("past",))]),
        Token("turned", readings=[Reading("turn", "vblex")]),
        Token("turned", readings=[("turn", "n"), ("turn", "V")]),
        Token("turned", "turn", "vblex"),
        Token("turned", "turn", "VBD"),
    ],
)
def test_a_pos_of_another_tag_set_however_it_is_given(templates, token):
    grammar = templates("turn_VERB {PRON} off_*", "turn_ADJ {PRON} off_*")
    words = [token, Token("it", "it", "prn"), "off"]
    mwes = grammar.analyze_tokens(words, all_matches=True).mwes
    assert [mwe.entry for mwe in mwes] == ["turn_VERB {PRON} off_*"]
