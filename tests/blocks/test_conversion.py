"""The values that are made from a block owe nothing to it."""

import copy
import io
import pickle

import pytest

import fstmwe
from fstmwe import Sentence, Token
from fstmwe.blocks import conversion
from tests.support import conllu, words_of

INPUTS = {
    "text": "A b c{}!\n\n",
    "tagged": "A_X b_X c{}_X\n",
    "conllu": conllu("A b c{}"),
    "vertical": "<s>\nA\tX\nb\tX\nc{}\tX\n</s>\n",
    "cg3": '"<A>"\n\t"a" x\n"<b>"\n\t"b" x\n"<c{}>"\n\t"c" x\n\n',
    "apertium": "^A/a<x>$ ^b/b<x>$ ^c{}/c<x>$\n\n",
}


def stream(format, count):
    text = "".join(INPUTS[format].format(number) for number in range(count))
    return fstmwe.read(io.BytesIO(text.encode()), format)


@pytest.mark.parametrize("format", INPUTS)
def test_tokens_can_be_asked_for_long_afterwards(build, format):
    grammar = build(txt="a b")
    sentences = list(grammar.analyze(stream(format, 7000)))
    list(grammar.analyze("Other words in the same block."))
    assert [each.tokens[2].form for each in sentences] == [f"c{n}" for n in range(7000)]
    assert words_of(*sentences) == ["A b"] * 7000


@pytest.mark.parametrize("format", INPUTS)
def test_a_new_stream_gives_what_its_sentences_would(build, format, monkeypatch):
    grammar = build(txt="a b")
    loaded = list(grammar.analyze(list(stream(format, 3))))
    monkeypatch.delattr(conversion, "load_sentence")
    direct = list(grammar.analyze(stream(format, 3)))
    assert direct == loaded
    for output in ("conllu", "vertical", "cg3", "apertium"):
        assert list(fstmwe.render(direct, output)) == list(fstmwe.render(loaded, output))


def test_a_stream_that_has_started_goes_on(build):
    sentences = stream("conllu", 3)
    next(sentences)
    rest = list(build(txt="a b").analyze(sentences))
    assert [each.tokens[2].form for each in rest] == ["c1", "c2"]
    assert words_of(*rest) == ["A b"] * 2


@pytest.mark.parametrize("twin_of", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
@pytest.mark.parametrize("format", INPUTS)
def test_a_copy_is_made_before_the_tokens_are(build, format, twin_of):
    (sentence,) = build(txt="a b").analyze(stream(format, 1))
    twin = twin_of(sentence)
    assert list(fstmwe.render([twin], "conllu")) == list(fstmwe.render([sentence], "conllu"))
    twin.tokens[0].tags = ["Z1"]
    assert (twin.tokens[0].tags, sentence.tokens[0].tags) == (("Z1",), ())


def test_a_copy_of_an_mwe_has_its_inflection_and_nothing_of_the_grammar(english):
    (sentence,) = english.analyze("She gave up.")
    stored = pickle.dumps(sentence.mwes[0])
    assert b"runtime" not in stored
    assert "Past" in pickle.loads(stored).feats


def test_a_shallow_copy_shares_the_tokens(build):
    (sentence,) = build(txt="a b").analyze("a b")
    assert copy.copy(sentence).tokens is sentence.tokens


def test_own_sentences_are_filled_in_one_by_one(build):
    own = [Sentence([Token("a"), Token("b")]) for _ in range(2)]
    unread = iter(own)
    assert next(build(txt="a b").analyze(unread)) is own[0]
    assert (len(own[0].mwes), list(unread)) == (1, [own[1]])
