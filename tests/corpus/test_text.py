import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import read


def divided(text, format="text"):
    return " | ".join(" ".join(t.form for t in sentence.tokens) for sentence in read(text, format))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "I don't know. She won’t, can't and cannot.",
            "I do n't know . | She wo n’t , ca n't and can not .",
        ),
        ("It's John's; we'll see", "It 's John 's ; we 'll see"),
        ("Dr. Smith of the U.S. paid $3.50.", "Dr. Smith of the U.S. paid $ 3.50 ."),
        ('"Why?" he asked. "Stop." She did.', '" Why ? " he asked . | " Stop . " | She did .'),
        ("a line\nbreak\n\nA paragraph", "a line break | A paragraph"),
        (
            "See https://a.example/x?y=1, or a@b.example.",
            "See https://a.example/x?y=1 , or a@b.example .",
        ),
        ("well-known (really)...", "well-known ( really ) ..."),
        ("l'homme qu'il aime", "l' homme qu' il aime"),
        ("Привет, мир! Да.", "Привет , мир ! | Да ."),
        ("यह किताब है। ठीक", "यह किताब है । | ठीक"),
        ("", ""),
    ],
)
def test_division(text, expected):
    assert divided(text) == expected


def test_lines():
    assert divided("One. Two\nthree", "lines") == "One . Two | three"


@given(st.text("ab'n.t A\n\r é’😀", max_size=40), st.integers(1, 5))
def test_offsets_cover_the_text_however_it_arrives(text, size):
    sentences = read(text, "text", size)
    tokens = [token for sentence in sentences for token in sentence.tokens]
    assert all(text[token.start : token.end] == token.form for token in tokens)
    assert "".join(token.form for token in tokens) == "".join(text.split())
    assert sentences == read(text, "text")


def test_text_with_no_punctuation_is_cut():
    assert [len(sentence.tokens) for sentence in read("word " * 4500)] == [2000, 2000, 500]
