"""`--join`, and the features that an MWE has from its head."""

from pathlib import Path

import pytest

import fstmwe
from tests.support import peer, read, run

PAIR = Path("/usr/share/apertium/apertium-eng-spa")
LIST = """expression,output
take sth into account,
turn off,<sep>
side effects,
make a decision,
at long last,
"""


@pytest.fixture(scope="module")
def grammar(build):
    return build(csv=LIST, options={"language": "en"})


def joined(grammar, text, format="apertium", source=None):
    return "".join(fstmwe.render(grammar.analyze(read(text, source or format)), format, join=True))


@pytest.mark.parametrize(
    ("stream", "expected"),
    [
        (
            "^Take<vblex><past>$ ^it<prn>$ ^into<pr>$ ^account<n><sg>$^.<sent>$",
            "^Take# into account<vblex><past>$ ^it<prn>$^.<sent>$",
        ),
        (
            "^turned/turn<vblex><past>/turn<vblex><pp>$ ^it/it<prn>$ ^off/off<adv>$",
            "^turned off/turn<vblex><sep><past># off/turn<vblex><sep><pp># off$ ^it/it<prn>$",
        ),
        (
            "[[a]]^turn<vblex><inf>$ [[b]]^it<prn>$ [[c]]^off<adv>$ ^now<adv>$",
            "[[a; c]]^turn# off<vblex><sep><inf>$ [[b]]^it<prn>$ ^now<adv>$",
        ),
        ("[a]^side<n><sg>$ [b]^effect<n><pl>$[c]", "[a] [b]^side effect<n><pl>$[c]"),
        (
            "^a<det>$ [[i]]^side<n><sg>$ [[b]]^effect<n><sg>$",
            "^a<det>$ [[i; b]]^side effect<n><sg>$",
        ),
        (
            "^decision<n><sg>$ ^be<vbser><past>$ ^make<vblex><pp>$",
            "^be<vbser><past>$ ^make# a decision<vblex><pp>$",
        ),
        ("^at<pr>$ ^long<adj>$ ^last<adj>$\0^x<n>$", "^at long last<adv>$\0^x<n>$"),
        (
            "^turn<vblex><inf>+it<prn><enc>$ ^off<adv>$",
            "^turn# off<vblex><sep><inf>+it<prn><enc>$",
        ),
    ],
)
def test_apertium(grammar, stream, expected):
    assert joined(grammar, stream) == expected


def test_cg3(grammar):
    stream = (
        '"<turned>"\n\t"turn" V Past @FMV\n"<it>"\n\t"it" Pron\n<b>\n"<off>"\n\t"off" Adv\n"<.>"\n'
    )
    expected = '"<turned off>"\n\t"turn off" V sep Past @FMV\n"<it>"\n\t"it" Pron\n<b>\n"<.>"\n'
    assert joined(grammar, stream, "cg3") == expected


def test_raw_text(grammar):
    assert joined(grammar, "He turns it off", "cg3", "text").split("\n")[2:4] == [
        *('"<turns off>"', '\t"turn off" VERB sep 3Sg')
    ]


def test_the_streams_and_the_api_have_the_same_features(grammar):
    (sentence,) = grammar.analyze(read("^turn<vblex><past>$ ^it<prn>$ ^off<adv>$", "apertium"))
    assert sentence.mwes[0].feats == {"past": "+"}
    assert "mwe-lemma:turn_off vblex past" in "".join(fstmwe.render([sentence], "apertium"))
    words = [
        fstmwe.Token("side", "side", "NOUN", feats="Number=Sing"),
        fstmwe.Token("effects", "effect", "NOUN", feats="Number=Plur"),
    ]
    assert grammar.analyze_tokens(words).mwes[0].feats == {"Number": "Plur"}


@pytest.mark.parametrize("options", [[], ["--to", "cg3", "--all"]])
def test_joining_is_for_streams_alone(options):
    result = run("analyze", "--join", *options, stdin="She gave up.")
    assert (result.returncode, result.stdout) == (1, "")
    assert "--join needs --to apertium or cg3" in result.stderr


@pytest.mark.parametrize("listed", [None, "turn off\nnail down\ntake sth into account"])
def test_a_bilingual_dictionary_gives_entries_or_restricts_them(write, listed):
    if not PAIR.exists():
        pytest.skip("apertium-eng-spa is not installed")
    sources = {"sources": write("l.txt", listed), "language": "en"} if listed else {"sources": []}
    grammar = fstmwe.compile(**sources, bilingual=PAIR / "eng-spa.autobil.bin")
    text = "^turn<vblex><past>$ ^it<prn><obj>$ ^off<adv>$ ^nail<vblex><inf>$ ^down<adv>$\n"
    stream = joined(grammar, text)
    assert stream.endswith("^nail<vblex><inf>$ ^down<adv>$\n")
    translated = peer("lt-proc", "-b", PAIR / "eng-spa.autobil.bin", stdin=stream)
    assert translated.startswith("^turn# off<vblex><sep><past>/apagar<vblex><past>$")
