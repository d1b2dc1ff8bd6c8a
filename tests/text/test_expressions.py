"""No way of writing or dividing a text loses an expression."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from tests.support import conllu, found, read, rendered


def marked(grammar, text):
    """The text of each MWE, from its first word to its last, and the number of sentences."""
    sentences = list(grammar.analyze(text))
    spans = [
        (each.tokens[mwe.tokens[0]].start, each.tokens[mwe.tokens[-1]].end)
        for each in sentences
        for mwe in each.mwes
    ]
    return [text[start:end] for start, end in spans], len(sentences)


CONTRACTED = [
    ("a pesar de", "Salió a pesar del frío.", "a pesar del"),
    ("al lado de", "Vive al lado del mar.", "al lado del"),
    ("à cause de", "Il part à cause du vent.", "à cause du"),
    ("in Bezug zu", "Das steht in Bezug zum Thema.", "in Bezug zum"),
    ("invece di", "Tè invece della birra.", "invece della"),
    ("a fim de", "Foi a fim da paz.", "a fim da"),
]
CASES = [
    ("credit card", "A cre\xaddit card.", "cre\xaddit card"),
    ("credit card", "A cre\u200bdit card\u200e here.", "cre\u200bdit card\u200e"),
    ("cre\xaddit card", "A credit card.", "credit card"),
    ("بیت المقدس", "به بیـــت المقدس رفت", "بیـــت المقدس"),
    ("Roe v. Wade", "They cited Roe v. Wade today.", "Roe v. Wade"),
    ("и т. д. и т. п.", "Было всё и т. д. и т. п. вчера.", "и т. д. и т. п."),
    ("Yahoo! Mail", "We use Yahoo! Mail here.", "Yahoo! Mail"),
    ("Star Wars: A New Hope", "Star Wars: A New Hope won.", "Star Wars: A New Hope"),
    ("Smith et al.", "So say Smith et al.", "Smith et al."),
    ("vitamin C", "Take vitamin C.", "vitamin C"),
    ("first aid", "Give _first aid_ now.", "first aid"),
    ("first aid", "Give **first** aid now.", "first** aid"),
    ("first aid", "Give first[12] aid now.", "first[12] aid"),
    ("first aid", "Give first aid² now.", "first aid"),
    ("first aid", "Give ﬁrst aid now.", "ﬁrst aid"),
    ("first aid", "Give fir-\nst aid now.", "fir-\nst aid"),
    ("first aid", "Give fir\xad\nst aid now.", "fir\xad\nst aid"),
    ("first aid", "Give first\r\naid now.", "first\r\naid"),
    ("first aid", "A first-aid kit.", "first-aid"),
    ("first aid", "A first\u2011aid kit.", "first\u2011aid"),
    ("well-known fact", "A well-known fact.", "well-known fact"),
    ("don't mention it", "Oh, don’t mention it.", "don’t mention it"),
    ("人工 智能", "我喜欢人工智能技术。", "人工智能"),
    ("人工智能", "我喜欢人工智能技术。", "人工智能"),
    ("腹 が 立つ", "本当に腹が立つよ。", "腹が立つ"),
    ("น้ำ ใจ", "เขามีน้ำใจมาก", "น้ำใจ"),
]


@pytest.mark.parametrize(("entry", "text", "expected"), CONTRACTED)
def test_an_entry_in_a_contraction(build, entry, text, expected):
    assert marked(build(txt=entry), text) == ([expected], 1)


@pytest.mark.parametrize("language", [None, "en"])
@pytest.mark.parametrize(("entry", "text", "expected"), CASES)
def test_an_entry_in_raw_text(build, entry, text, expected, language):
    assert marked(build(txt=entry, options={"language": language}), text) == ([expected], 1)


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        ("vitamin C", "Take vitamin C. It helps."),
        ("vitamina C", "Tome vitamina C. Ayuda mucho."),
        ("витамин С", "Пейте витамин С. Он помогает."),
    ],
)
@pytest.mark.parametrize("language", [None, "en"])
def test_a_last_stop_is_not_the_words(build, entry, text, language):
    assert marked(build(txt=entry, options={"language": language}), text) == ([entry], 2)


def test_other_initials_keep_their_stops(build):
    assert marked(build(txt="vitamin C"), "Ask John C. Smith.") == ([], 1)


@pytest.mark.parametrize(
    ("template", "text"),
    [
        ("iş_* günü_*", "İş günü"),
        ("ışık_* yılı_*", "IŞIK YILI"),
        ("große_* straße_*", "GROSSE STRASSE"),
        ("καλή_* μέρα_*", "ΚΑΛΗ ΜΕΡΑ"),
        ("roe_* v._* wade_*", "Roe v. Wade"),
        ("人工_* 智能_*", "人工智能"),
    ],
)
def test_a_template(templates, template, text):
    assert marked(templates(template), f"{text} bitti.") == ([text], 1)


def test_a_stop_inside_an_entry_of_a_morphology(build):
    grammar = build(lexc="LEXICON Root\nRoe% v%.% Wade # ;\n")
    assert marked(grammar, "They cited Roe v. Wade today.") == (["Roe v. Wade"], 1)


def test_a_range_is_matched_as_it_is_written(build):
    rows = conllu("antes de/de/ADP el/el/DET alba").splitlines(keepends=True)
    text = "".join([rows[0], "2-3\tdel" + "\t_" * 8 + "\n", *rows[1:]])
    for entry in ("antes del alba", "antes de el alba"):
        (sentence,) = build(txt=entry).analyze(read(text))
        assert [mwe.tokens for mwe in sentence.mwes] == [(0, 1, 2, 3)]


def test_a_form_with_a_space_is_an_mwe_of_one_token(build):
    text = "1\tHà Nội\tHà Nội\tPROPN" + "\t_" * 6 + "\n2\tthành" + "\t_" * 8 + "\n\n"
    rows = rendered(build(txt="Hà Nội\nNội thành"), text, "cupt").splitlines()
    assert [row.split("\t")[-1] for row in rows if row[:1].isdigit()] == ["1:MWE", "*"]


def test_a_bare_wildcard_takes_no_part_of_a_word(templates):
    assert marked(templates("*_* aid_*"), "First-aid") == ([], 1)


def test_a_corpus_keeps_its_own_hyphens(build):
    assert found(build(txt="first aid"), "first-aid/NOUN kit/NOUN") == []


def test_a_short_month_is_part_of_a_date():
    text = "It opened on Mar. 3, 2021 in Rome."
    assert marked(fstmwe.load("en"), text) == (["Mar. 3, 2021"], 1)
    assert len(read(text)) == 1


@pytest.mark.parametrize("word", ["Ankara'd", "d'or", "gonna"])
def test_clitic_rules_spare_the_words_of_a_morphology(build, word):
    (sentence,) = build(lexc=f"LEXICON Root\n{word} # ;\n").analyze(f"({word}) it's")
    assert [token.form for token in sentence.tokens] == ["(", word, ")", "it", "'s"]


@pytest.mark.parametrize("entry", ["Villar del Ala", "L' Esquirol"])
def test_whatever_a_treebank_makes_of_stops_and_apostrophes(build, entry):
    (text,), _ = marked(
        build(txt=entry, options={"language": "en"}), f"We saw {entry}. It was good."
    )
    assert text.rstrip(".") == entry


def test_a_short_name_before_a_number_ends_its_sentence():
    assert marked(fstmwe.load("en"), "We asked Tom. 5 others came.")[1] == 2


@pytest.mark.parametrize("language", [None, "en"])
@pytest.mark.parametrize(
    "sources",
    [
        {"txt": "Abk.\tNOUN\nca.\tADV"},
        {"tsv": "lemma\tpos\tsemantic_tags\nAbk.\tNOUN\tQ3\nca.\tADV\tA13"},
        {"lexc": "LEXICON Root\nAbk. # ;\nca. # ;"},
    ],
)
def test_a_listed_abbreviation_ends_no_sentence_before_a_small_letter(build, sources, language):
    grammar = build(**sources, options={"language": language})
    sentences = grammar.analyze("Die Abk. ist (ca. 5) oder ca. drei. Eine Abk. The end.")
    assert [" ".join(token.form for token in each.tokens) for each in sentences] == [
        "Die Abk. ist ( ca. 5 ) oder ca. drei .",
        "Eine Abk .",
        "The end .",
    ]


def test_a_guesser_makes_no_abbreviations(build):
    assert len(list(build(xfst="regex ?+;").analyze("it is so. it is"))) == 2


ACCENTED = (
    "café au lait|a café-au-lait|déjà vu|É. Zola|Renée's|José Martí|ÉCOLE|é|à la carte|한국|İ"
)


@given(st.lists(st.sampled_from([*ACCENTED.split("|"), ".", ",", "had", "the", "Then"])))
def test_decomposed_accents_change_no_answer(english, words):
    def answers(form):
        text = unicodedata.normalize(form, " ".join(words).replace(" .", "."))
        for sentence in english.analyze(text, all_matches=True):
            assert all(text[t.start : t.end] == t.form for t in sentence.tokens)
            forms = [unicodedata.normalize("NFC", token.form) for token in sentence.tokens]
            yield forms, [(token.lemma, token.pos) for token in sentence.tokens], sentence.mwes

    assert list(answers("NFD")) == list(answers("NFC"))
