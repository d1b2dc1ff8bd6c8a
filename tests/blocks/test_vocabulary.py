"""What a vocabulary holds, and what it keeps when it is full or abandoned."""

import gc

import pytest

from fstmwe.arrays import Buffer
from fstmwe.batch.job import Job, Part
from fstmwe.blocks import vocabulary
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Reading, Word
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.corpus.continuity import Continuity
from fstmwe.runtime.selection import description
from tests.support import conllu, found, words_of


def test_a_word_has_one_number():
    words, data = Vocabulary(()), Buffer()
    given = ["a", "A", "", "a\tb", Word("a", "b", "X"), Word("a", readings=(Reading("a", "X"),))]
    assert [words.number(word) for word in given * 2] == [*range(len(given))] * 2
    assert known(words) == [Word(word) if isinstance(word, str) else word for word in given]
    data.add_bytes(b"A\t_\tX")
    assert [words.number_at(data, 0, end) for end in (1, 5)] == [1, len(given)]
    assert words.word(len(given)) == Word("A", None, "X")


def known(words):
    return [words.word(number) for number in range(words.lexemes.size)]


def after(grammar, text, format="lines"):
    """The vocabulary that has read the text."""
    (block,) = Job().analysed(grammar, Part("in", format, [text.encode()]))
    return block.vocabulary


def test_it_is_full_beyond_the_capacity_that_it_was_made_with(monkeypatch):
    roomy = Vocabulary(())
    monkeypatch.setattr(vocabulary, "CAPACITY", 5000)
    block = Block()
    first = block.vocabulary
    for words in (roomy, first):
        words.number("a")
        words.add_bytes(5000 - words.bytes_used())
    block.clear(None)
    assert block.vocabulary is first
    for words in (roomy, first):
        words.number("b")
    assert (roomy.is_full(), first.is_full()) == (False, True)
    block.clear(None)
    assert block.vocabulary is not first
    assert not block.vocabulary.is_full()


def test_forgotten_words_take_no_room_and_are_made_again(english):
    words = after(english, "She saw the saws.\n")
    given = words.number(Word("a", readings=(Reading("a", "X"),)))
    words.forget_words()
    bare, made = words.bytes_used(), [words.analysis(use) for use in range(words.uses.size)]
    assert words.bytes_used() > bare
    words.forget_words()
    assert words.bytes_used() == bare
    assert [words.analysis(use) for use in range(words.uses.size)] == made
    assert words.word(given) == Word("a", readings=(Reading("a", "X"),))


@pytest.mark.parametrize("format", ["conllu", "jsonl", "vertical"])
def test_the_texts_that_a_writer_keeps_are_counted(templates, format):
    job, text = Job(format), " ".join(f"{'x' * 200}{number}" for number in range(100))
    blocks = job.analysed(templates("a_* b_*"), Part("in", "lines", [text.encode()]))
    block = next(blocks)
    block.vocabulary.forget_words()
    before = block.vocabulary.bytes_used()
    assert b"x99" in b"".join(job.rendered([block], Continuity()))
    block.vocabulary.forget_words()
    assert block.vocabulary.bytes_used() - before > len(text)


@pytest.mark.parametrize("format", ["conllu", "cupt", "jsonl", "vertical", "apertium", "cg3"])
def test_a_writer_keeps_no_earlier_vocabulary_alive(templates, monkeypatch, format):
    """Only the first sentence has an MWE, so the texts of MWEs are never asked for again."""

    def vocabularies():
        gc.collect()
        return [each for each in gc.get_objects() if type(each) is Vocabulary]

    monkeypatch.setattr(vocabulary, "CAPACITY", 0)
    job, part = Job(format), Part("in", "lines", [b"a b\n", *[b"c\n"] * 5])
    grammar, others = templates("a_* b_*"), vocabularies()
    output = job.rendered(job.analysed(grammar, part), Continuity())
    assert all(next(output) for _ in range(5))
    assert len([each for each in vocabularies() if each not in others]) == 1


def test_frequent_words_are_carried_over_and_rare_ones_are_not(templates):
    new = after(templates("a_* b_*"), "once b café b other café café\n").renewed()
    assert known(new) == [Word("café"), Word("b")]
    assert [new.number(form) for form in ("b", "once", "café")] == [1, 2, 0]


def test_a_word_is_carried_over_with_its_columns(templates):
    text = conllu("saw/see/VERB saw/NOUN saw saw/see/VERB saw/NOUN")
    new = after(templates("a_* b_*"), text, "conllu").renewed()
    assert known(new) == [Word("saw", "see", "VERB"), Word("saw", None, "NOUN")]


def test_a_word_must_be_frequent_again_to_stay(templates):
    new = after(templates("a_* b_*"), "a a a\n").renewed()
    assert (known(new), known(new.renewed())) == ([Word("a")], [])


def test_the_most_frequent_fill_an_eighth(templates, monkeypatch):
    monkeypatch.setattr(vocabulary, "CAPACITY", 80_000)
    forms = ["w" + "x" * number for number in range(60)]
    text = "".join(f"{form} " * count + "\n" for count, form in enumerate(forms, 2))
    new = after(templates("a_* b_*"), text).renewed()
    assert 10_000 < new.bytes_used() < 12_000
    carried = [word.form for word in known(new)]
    assert 5 < len(carried) < len(forms)
    assert carried == forms[::-1][: len(carried)]


def test_an_abandoned_one_carries_nothing(templates):
    old = after(templates("a_* b_*"), "a b a b\n")
    assert (old.is_full(), len(known(old.renewed()))) == (False, 2)
    old.abandon()
    assert (old.is_full(), known(old.renewed()), old.renewed().is_full()) == (True, [], False)


@pytest.mark.parametrize("capacity", [0, 50_000, vocabulary.CAPACITY])
def test_a_stream_that_is_never_reset(templates, monkeypatch, capacity):
    monkeypatch.setattr(vocabulary, "CAPACITY", capacity)
    recognizer = templates("look_* {*} up_*").recognizer()
    words = [word for n in range(3000) for word in ("look", f"a{n}", "up", *"stuvwxyz")]
    matches = [mwe.tokens for word in words for mwe in recognizer.feed(word)]
    assert matches == [(at, at + 2) for at in range(0, len(words), 11)]


def test_analysis_goes_on_after_an_interrupt(templates, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    grammar = templates("a_* b_*", "c_* d_*")
    with monkeypatch.context() as patch:
        patch.setattr(description, "new_tuple", interrupt)
        with pytest.raises(KeyboardInterrupt):
            found(grammar, "a b a b")
    assert known(grammar.recognizer().pipeline.block.vocabulary.renewed()) == []
    (sentence,) = grammar.analyze("c d a b")
    assert [mwe.lemma for mwe in sentence.mwes] == ["c d", "a b"]


def test_two_analyses_can_take_turns(templates):
    grammar = templates("a_* b_*")
    together = zip(*map(grammar.analyze, ["X A B! " * 3, "A b y! Z z! A b!"]), strict=True)
    assert [words_of(*pair) for pair in together] == [["A B", "A b"], ["A B"], ["A B", "A b"]]
