import re

import pytest

import fstmwe
from fstmwe import Mwe, Sentence, Token
from fstmwe.corpus.html import frequencies as html_frequencies
from fstmwe.corpus.html.page import fragment
from tests.corpus.browser import chromium
from tests.support import read, tokens

TEXT = "She looked it up, of course. We looked up a word."
ENTRY = "look*_* {it} up_*"
CARD = f"looked up tags X2.4 entry {ENTRY}"


@pytest.fixture(scope="module")
def grammar(templates):
    return templates(f"{ENTRY}\tX2.4", "of_* course_*\tZ4")


@pytest.fixture(scope="module")
def analysed(grammar):
    return list(grammar.analyze(TEXT))


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as tab:
        yield tab


@pytest.fixture
def show(tab, write):
    def show(sentences, **size):
        tab.open(write("page.html", page(sentences)), **size)
        return tab

    return show


def page(sentences):
    return "".join(fstmwe.render(sentences, "html"))


def test_the_page_loads_nothing_and_reads_as_the_text(show, analysed):
    tab = show(analysed)
    assert " ".join(tab.texts(".fstmwe-text")) == TEXT
    assert tab.texts("mark") == ["looked", "up", "of course", "looked up"]
    assert len(tab.seen("Network.requestWillBeSent")) == 1
    assert tab.seen("Runtime.exceptionThrown") == tab.seen("Log.entryAdded") == []


def test_a_line_joins_the_parts_of_a_split_expression(show, analysed):
    tab = show(analysed)
    first, gap, last = tab.boxes("#s1 .fstmwe-line")[:3]
    assert (first["right"], gap["right"]) == pytest.approx((gap["left"], last["left"]), abs=1)
    assert first["bottom"] == gap["bottom"] == last["bottom"]
    style = "getComputedStyle(document.querySelector('.fstmwe-gap')).borderBottomStyle"
    assert tab.value(style) == "dotted"


def test_hovering_shows_the_entry_and_lights_the_other_part(show, analysed):
    tab = show(analysed)
    assert tab.texts(".fstmwe-card") == []
    tab.hover("mark", 1)
    assert tab.texts(".fstmwe-card") == [CARD]
    assert tab.texts(".fstmwe-lit > .fstmwe-line") == ["looked", "up"]


def test_the_keyboard_reaches_entries_and_concordances(show, analysed):
    tab = show(analysed)
    tab.press("Tab", "Tab")
    assert tab.texts(".fstmwe-card") == [CARD]
    tab.press("Escape")
    assert tab.texts(".fstmwe-card") == []
    tab.press("Tab")
    assert tab.texts(".fstmwe-card b") == ["of course"]
    assert tab.texts("summary") == ["looked up X2.4 2", "of course Z4 1"]
    assert tab.texts("tr") == []
    tab.press("Tab", "Tab", "Tab", "Enter")
    assert tab.texts("tr") == ["1 She looked it up , of course.", "2 We looked up a word."]
    tab.press("Tab", "Tab", "Enter")
    assert tab.texts(":target p") == ["We looked up a word."]


def test_the_table_can_be_filtered(show, analysed):
    tab = show(analysed)
    tab.value("document.querySelector('input').focus()")
    tab.call("Input.insertText", text="z4")
    assert tab.texts("summary") == ["of course Z4 1"]


def test_a_card_stays_inside_a_narrow_window(show, analysed):
    tab = show(analysed, width=340)
    tab.hover("mark", 2)
    (card,) = tab.boxes(".fstmwe-card")
    assert 0 <= card["left"] < card["right"] <= 340


def test_overlapping_matches_each_have_a_line_and_a_score(show):
    mwes = [Mwe("a c", (0, 2), score=0.25), Mwe("b c d", (1, 2, 3), score=0.9)]
    tab = show([Sentence(tokens("a b c d"), mwes)])
    assert len({box["bottom"] for box in tab.boxes(".fstmwe-line")}) == 2
    assert tab.texts("sup") == ["0.25", "0.90"]
    tab.hover("mark", 2)
    assert tab.texts(".fstmwe-card") == ["a c score 0.25 b c d score 0.90"]


def test_right_to_left_text_that_opens_with_a_latin_name(show):
    tab = show([Sentence(tokens("BBC تصمیم مهمی گرفت"), [Mwe("تصمیم گرفتن", (1, 3))])])
    first, last = tab.boxes("mark")
    assert last["right"] < first["left"]
    assert first["left"] > tab.boxes("main")[0]["width"] / 2
    tab.value("document.querySelector('details').open = true")
    assert tab.boxes(".after")[0]["left"] < tab.boxes(".before")[0]["left"]


def test_users_text_is_never_markup(show):
    text = "\"'><u x=&lt;>"
    words = [Token(text, tags=[text]) for _ in range(5)]
    mwe = Mwe(text, (1, 3), [text], text, value=text, feats={text: text})
    tab = show([Sentence(words, [mwe], text, 1)])
    assert tab.value("document.querySelectorAll('u, [x]').length") == 0
    assert tab.texts(".fstmwe-text") == [" ".join([text] * 5)]
    assert tab.texts("summary") == [f"{text} {text} 1"]
    assert tab.value("document.querySelector('p [title]').title") == text


def test_a_fragment_works_alone_and_styles_nothing_else(tab, write, analysed):
    around = "<!DOCTYPE html><meta charset=utf-8><p><mark id=other>a</mark></p>"
    style = "JSON.stringify(Object.values(s = getComputedStyle(other)).map(name => s[name]))"
    tab.open(write("before.html", around))
    before = tab.value(style)
    tab.open(write("after.html", around + fragment(analysed[0])))
    assert tab.value(style) == before
    tab.hover(".fstmwe mark")
    assert tab.texts(".fstmwe-card") == [CARD]


def test_a_sentence_is_written_before_the_next_is_read(analysed):
    remaining = iter(analysed)
    next(piece for piece in fstmwe.render_utf8(remaining, "html") if b"She" in piece)
    assert list(remaining) == analysed[1:]


def test_limits_are_stated_and_counts_stay_right(monkeypatch):
    monkeypatch.setattr(html_frequencies, "MAX_EXPRESSIONS", 2)
    monkeypatch.setattr(html_frequencies, "MAX_LINES", 20)
    lemmas = ["a"] * 30 + ["b"] * 3 + ["c"] * 4
    text = page(Sentence(tokens("x y"), [Mwe(lemma, (0, 1))]) for lemma in lemmas)
    assert re.findall(r"The first (\d+) of (\d+)", text) == [("20", "30"), ("1", "3")]
    assert text.count("<tr") == 21
    assert "37 matches" in text
    assert "leaves out 4 matches" in text


def test_matches_with_no_room_for_a_line_are_still_described():
    text = fragment(Sentence(tokens("x y"), [Mwe(f"m{n}", (0, 1)) for n in range(20)]))
    assert (text.count("--lane:"), text.count("<bdi>m")) == (8, 20)


@pytest.mark.parametrize(
    "text",
    [
        "<s>\nOh\tUH\n<g/>\n,\t,\nno\tUH\n</s>\n",
        "# global.columns = ID FORM MISC\n1\tOh\tSpaceAfter=No\n2\t,\t_\n3\tno\t_\n\n",
    ],
)
def test_spacing_is_the_inputs(text):
    assert ">Oh, no<" in page(read(text))


def test_empty_input():
    assert "0 matches" in page([])
