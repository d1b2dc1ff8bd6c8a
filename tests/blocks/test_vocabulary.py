"""A vocabulary that fills up, or is abandoned, changes no result."""

import pytest

from fstmwe.batch import Job, Runner
from fstmwe.runtime.selection import description
from tests.support import conllu, found, words_of


@pytest.mark.parametrize("format", ["jsonl", "conllu", "cupt"])
def test_more_words_than_it_holds(templates, write, format):
    grammar = templates("look_* {*} up_*\tX1", "*_NOUN off_*\tX2")
    sentences = [f"look a{n} up b{n}/NOUN off c{n} d{n}" for n in range(45_000)]

    def output(some):
        path = write("in.conllu", "# source_sent_id = . . 1\n".join(["", *map(conllu, some)]))
        return b"".join(Runner(grammar, Job(format)).output([str(path)]))

    whole = output(sentences)
    assert whole.count(b"X2") >= len(sentences)
    assert whole.endswith(output(sentences[-500:]).partition(b"\n")[2])


def test_a_stream_that_is_never_reset(templates):
    recognizer = templates("look_* {*} up_*").recognizer()
    words = [word for n in range(3000) for word in ("look", f"a{n}", "up", *"stuvwxyz")]
    matches = [mwe.tokens for word in words for mwe in recognizer.feed(word)]
    assert matches == [(at, at + 2) for at in range(0, len(words), 11)]


def test_analysis_goes_on_after_an_interrupt(templates, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    grammar = templates("a_* b_*", "c_* d_*")
    with monkeypatch.context() as patch:
        patch.setattr(description, "Details", interrupt)
        with pytest.raises(KeyboardInterrupt):
            found(grammar, "a b")
    (sentence,) = grammar.analyze("c d a b")
    assert [mwe.lemma for mwe in sentence.mwes] == ["c d", "a b"]


def test_two_analyses_can_take_turns(templates):
    grammar = templates("a_* b_*")
    together = zip(*map(grammar.analyze, ["X A B! " * 3, "A b y! Z z! A b!"]), strict=True)
    assert [words_of(*pair) for pair in together] == [["A B", "A b"], ["A B"], ["A B", "A b"]]
