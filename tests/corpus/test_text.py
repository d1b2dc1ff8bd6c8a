import re

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import sentences_of
from fstmwe.corpus.spacing import START
from fstmwe.corpus.text import Reader, read_string
from fstmwe.text.tokenizer import Tokenizer
from tests.support import read, run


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
        ("(So.²) Go, so.²) go", "( So . ² ) | Go , so . ² ) go"),
        ("Ann Lee\nBo Ek\nHead of Sales", "Ann Lee | Bo Ek | Head of Sales"),
        ("We met Ann\nLee and left", "We met Ann Lee and left"),
        ("A short history\nThe town grew", "A short history | The town grew"),
        (
            "Bring:\n- tea and\n  milk\n* (b) jam\n• it",
            "Bring : | - tea and milk | * ( b ) jam | • it",
        ),
        ("# a heading\nand text", "# a heading | and text"),
        ("x " * 30 + "\n- a dash", "x " * 30 + "- a dash"),
        ("", ""),
    ],
)
def test_division(text, expected):
    assert divided(text) == expected


def test_lines():
    assert divided("One. Two\nthree", "lines") == "One . Two | three"


@given(st.text("ab'n.t A\n\r é’😀\u2028\xa0。", max_size=40), st.integers(1, 5))
def test_offsets_cover_the_text_however_it_arrives(text, size):
    sentences = read(text, "text", size)
    tokens = [token for sentence in sentences for token in sentence.tokens]
    assert all(text[token.start : token.end] == token.form for token in tokens)
    assert "".join(token.form for token in tokens) == "".join(text.split())
    assert sentences == read(text, "text")


def test_text_with_no_punctuation_is_cut():
    assert [len(sentence.tokens) for sentence in read("word " * 4500)] == [2000, 2000, 500]


def test_a_long_text_with_stops_and_no_spaces():
    assert len(read(("好" * 999 + "。") * 1100, "text")) == 1100


@pytest.mark.parametrize("size", [1000, 1 << 16])
@pytest.mark.parametrize(("run", "cause"), [("a", "have no white"), (" ", "are all white")])
def test_the_limit_on_a_run_is_exact(run, cause, size):
    assert len(read(f"So. \n\nIt ,{run * 999_998}, b", "text", size)) == 2
    with pytest.raises(fstmwe.FstmweError, match=f"in:3: over 1,000,000 characters {cause}"):
        read(f"So. \n\nIt ,{run * 1_000_001}, b", "text", size)


def test_half_a_surrogate_pair_is_a_token_like_any_other(build):
    (sentence,) = build(txt="ad hoc").analyze("\ud83d, a")
    assert [(token.form, token.end) for token in sentence.tokens] == [
        ("\ud83d", 1),
        (",", 2),
        ("a", 4),
    ]


def forms_in_blocks(reader, pieces, renews_vocabulary):
    block, forms = reader.block, []
    for piece in [*pieces, ""]:
        if renews_vocabulary:
            block.vocabulary.abandon()
        block.clear(None)
        reader.read(piece, not piece)
        forms.append([block.given(token).form for token in range(block.lexemes.size)])
    return forms


@pytest.mark.parametrize("renews_vocabulary", [False, True])
def test_a_full_cache_or_a_new_vocabulary_changes_no_token(renews_vocabulary):
    pieces = [f"Stop. Dr. W{number}, who didn't go, is in the U.S. The " for number in range(500)]
    roomy, tight = (Reader(Block(), False, START, size) for size in (1 << 30, 20_000))
    expected = forms_in_blocks(roomy, pieces, False)
    assert "W497" in expected[-3]
    assert forms_in_blocks(tight, pieces, renews_vocabulary) == expected
    assert tight.clumps.byte_count() < 25_000 < roomy.clumps.byte_count()


def forms_read(text, block):
    sentences = sentences_of(read_string(text, block))
    return [token.form for sentence in sentences for token in sentence.tokens]


def test_a_later_text_divides_only_its_new_clumps():
    block, asked = Block(), []
    block.new_tokenizer = lambda: Tokenizer(is_word=asked.append)
    assert forms_read("She didn't.", block) == ["She", "did", "n't", "."]
    asked.clear()
    block.vocabulary.abandon()
    assert forms_read("He can't didn't.", block) == ["He", "ca", "n't", "did", "n't", "."]
    assert asked == ["can't"]


def test_a_clump_whose_division_was_interrupted_is_not_lost_to_later_texts():
    block, interrupts = Block(), [KeyboardInterrupt]

    def is_word(form):
        if "'" in form and interrupts:
            raise interrupts.pop()

    block.new_tokenizer = lambda: Tokenizer(is_word=is_word)
    assert forms_read("She did.", block) == ["She", "did", "."]
    with pytest.raises(KeyboardInterrupt):
        forms_read("She didn't go.", block)
    assert forms_read("She didn't go.", block) == ["She", "did", "n't", "go", "."]


def restored(output):
    """The text, by UD's description of MISC. The `conllu` package reads the lines."""

    def spaces(value):
        plain = {"s": " ", "t": "\t", "r": "\r", "n": "\n"}
        return re.sub(r"\\(u....|.)", lambda m: plain.get(m[1]) or chr(int(m[1][1:], 16)), value)

    text = ""
    for sentence in conllu.parse(output):
        covered = 0
        for token in sentence:
            is_range, misc = isinstance(token["id"], tuple), token["misc"] or {}
            if is_range or token["id"] > covered:
                after = "" if "SpaceAfter" in misc else spaces(misc.get("SpacesAfter", " "))
                text += spaces(misc.get("SpacesBefore", "")) + token["form"] + after
            covered = token["id"][2] if is_range else covered
    return text


PIECES = ["didn't", "John’s", "cannot", "So", "it", ".", "!", '"', "好。", "\u200b", "é", "|"]


@given(st.lists(st.sampled_from([*PIECES, *"   \n\n\t\xa0\f", "\r\n"]), max_size=30))
def test_conllu_gives_the_text_back(pieces):
    text = "".join(pieces) + " end\n"
    for sentences in (read(text, "text"), read(text, "lines"), fstmwe.load("en").analyze(text)):
        assert restored("".join(fstmwe.render(sentences, "conllu"))) == text


def test_conllu_has_documents_paragraphs_and_contractions(write):
    paths = [write("a.txt", " I didn't.\nGo!  Now.\n\n好。走。"), write("b.txt", "I cannot")]
    lines = run("analyze", *paths, "--to", "conllu", "--no-model").stdout.splitlines()
    cells = [
        line.split("\t") for line in lines if line and not re.match("# (sent_id|text|meta)", line)
    ]
    assert [" ".join(row[:2] + row[9:]) for row in cells] == [
        *("# newdoc", "# newpar", r"1 I SpacesBefore=\s", "2-3 didn't SpaceAfter=No"),
        *("2 did _", "3 n't _", r"4 . SpacesAfter=\n"),
        *("1 Go SpaceAfter=No", r"2 ! SpacesAfter=\s\s"),
        *("1 Now SpaceAfter=No", r"2 . SpacesAfter=\n\n"),
        *("# newpar", "1 好 SpaceAfter=No", "2 。 SpaceAfter=No", "1 走 SpaceAfter=No", "2 。 _"),
        *("# newdoc", "# newpar", "1 I _", "2-3 cannot _", "2 can _", "3 not _"),
    ]
