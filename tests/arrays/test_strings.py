"""Numbered texts, against `str`."""

from functools import reduce
from operator import and_, or_

from hypothesis import example, given
from hypothesis import strategies as st

from fstmwe.blocks import strings as names
from fstmwe.blocks.strings import ABSENT, EMPTY
from fstmwe.linear import text_key
from fstmwe.text.spelling import caseless

# The neighbours of A to Z; letters whose other case is longer or ASCII; and half a surrogate pair.
TEXT = st.one_of(
    st.text("@AZ[`az{I1 \0\x7f", max_size=70),
    st.lists(st.sampled_from("aAIİıßǅΣÿé²\u212a\u0301\xa0\ud800😀")).map("".join),
    st.text(),
)


@given(st.lists(st.none() | TEXT, max_size=40))
def test_each_text_has_one_number(probe, texts):
    strings, model, output = probe.new("Strings"), {None: ABSENT, "": EMPTY}, probe.new("Buffer")
    for text in texts * 2:
        assert strings.number(text) == model.setdefault(text, len(model))
    for value, number in model.items():
        text = value or ""
        assert (strings.value(number), strings.text(number)) == (value, text)
        assert (strings.read(number).text(), strings.key(number)) == (text, text_key(text))
        assert strings.is_ascii(number) == text.isascii()
        strings.add_to(output, number)
        assert output.take() == text.encode("utf-8", "surrogatepass")


@given(TEXT)
def test_bytes_have_the_number_of_their_text(probe, text):
    strings, data = probe.new("Strings"), text.encode("utf-8", "surrogatepass")
    empty = strings.bytes_used()
    number = strings.number_at(probe.buffer(b"<" + data + b">"), 1, len(data) + 1)
    assert number == strings.of_bytes(data) == strings.number(text)
    assert strings.bytes_used() >= empty + len(data)


@given(st.lists(TEXT, max_size=20))
def test_other_spellings(probe, texts):
    def respell(text):
        return text.replace("é", "e" * 40)

    strings = probe.new("Strings")
    for text in texts:
        number = strings.number(text)
        assert strings.lower(number) == strings.number(text.lower())
        assert strings.caseless(number) == strings.number(caseless(text))
        assert strings.respelled(number, respell) == strings.number(respell(text))
        assert strings.text(number) == text
    assert strings.lower(ABSENT) == strings.caseless(ABSENT) == ABSENT
    assert strings.respelled(ABSENT, respell) == ABSENT


def traits(letter):
    holds = {
        names.ALPHA: letter.isalpha(),
        names.DIGIT: letter.isdigit(),
        names.ALNUM: letter.isalnum(),
        names.UPPER: letter.isupper(),
        names.LOWER: not ("A" + letter).isupper(),
        names.SPACE: letter.isspace(),
        names.BEYOND_ASCII: not letter.isascii(),
        names.CAPITAL_I: letter == "I",
    }
    return sum(trait for trait in holds if holds[trait])


@given(st.lists(TEXT, min_size=1, max_size=4))
@example([chr(code) for code in range(0x100)])
def test_the_look_of_a_text(probe, texts):
    strings = probe.new("Strings")
    for text in texts:
        each = list(map(traits, text)) or [0]
        expected = each[0], each[-1], reduce(or_, each), reduce(and_, each)
        assert probe.look(strings, strings.number(text)) == (*expected, len(text), text.isupper())
