import csv
import io
import json
from xml.etree import ElementTree

import conllu as reference
import pytest

import fstmwe
from tests.support import conllu, read, rendered


@pytest.fixture(scope="module")
def grammar(templates):
    return templates("stub*_* {PRON/Np} out_*\tO4.6-", '=a_* "b_*\t+c')


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Hello there_friend, you.", ("Hello", None)),
        ("Hello_INTJ there_ADV", ("Hello", "INTJ")),
        ("snake_case_NOUN ._.", ("snake_case", "NOUN")),
        ("# A heading\ntext", ("#", None)),
        (conllu("Hello/INTJ"), ("Hello", "INTJ")),
        ("# a comment\n" + conllu("Hello/INTJ"), ("Hello", "INTJ")),
    ],
)
def test_detection(text, expected):
    token = read(text)[0].tokens[0]
    assert (token.form, token.pos) == expected


def test_an_untagged_word_in_tagged_input():
    with pytest.raises(fstmwe.FstmweError, match="in:2: 'c' is not word_POS"):
        read("a_X b_X\nc d_X\n")


def test_jsonl(grammar):
    line = rendered(grammar, conllu("stubbed/stub/VERB it/it/PRON out/out/ADP"), "jsonl")
    result = json.loads(line)
    assert result["tokens"][0] == {"form": "stubbed", "lemma": "stub", "pos": "VERB", "tags": []}
    assert result["mwes"] == [
        {
            "lemma": "stub out",
            "tokens": [0, 2],
            "tags": ["O4.6-"],
            "entry": "stub*_* {PRON/Np} out_*",
        }
    ]


def test_jsonl_has_offsets_for_raw_text(grammar):
    last = json.loads(rendered(grammar, "É.\r\nOh", "jsonl").splitlines()[1])["tokens"][0]
    assert (last["start"], last["end"]) == (4, 6)


def test_pretty_shows_gaps_without_colour(grammar):
    assert rendered(grammar, "stub_VERB it_PRON out_ADP \x1b_X", "pretty") == (
        "[stub]1 it [out]1 \\x1b\n  1  stub out  (stub … out)  O4.6-\n\n"
    )


def test_tsv_keeps_text_as_text(grammar):
    text = rendered(grammar, '=a_X "b_X', "tsv", "tagged")
    (row,) = csv.DictReader(io.StringIO(text), delimiter="\t")
    assert (row["tokens"], row["text"], row["tags"]) == ("0 1", "'=a \"b", "'+c")


@pytest.mark.parametrize("format", ["pretty", "tsv", "html", "vertical"])
@pytest.mark.parametrize("control", "\x01\x1b\x7f\x9b\uffff")
@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("tagged", "stub{0}_V{0} out_ADP"),
        ("vertical", '<s n="{0}">\nstub{0}\tV{0}\nout\tX\n</s>\n'),
    ],
)
def test_control_characters_are_shown(grammar, format, control, source, text):
    printed = rendered(grammar, text.format(control), format, source)
    assert control not in printed
    assert "stub" + ascii(control)[1:-1] in printed
    if format == "vertical":
        assert ElementTree.fromstring(printed).tag == "s"


def test_jsonl_cannot_steer_a_terminal(grammar):
    printed = rendered(grammar, "a\x1b\x9b_X", "jsonl", "tagged")
    assert printed.isascii()
    assert json.loads(printed)["tokens"][0]["form"] == "a\x1b\x9b"


def test_raw_text_becomes_valid_conllu(grammar):
    (sentence,) = reference.parse(rendered(grammar, "Stub out,\nnow", "conllu"))
    assert sentence.metadata["text"] == "Stub out, now"
    assert sentence[1]["misc"] == {"SpaceAfter": "No", "Mwe": "1"}


@pytest.mark.parametrize("format", ["pretty", "jsonl", "conllu"])
def test_empty_input(grammar, format):
    assert rendered(grammar, "", format) == ""
