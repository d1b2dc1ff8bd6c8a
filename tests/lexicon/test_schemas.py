import io
import json

import pytest

import fstmwe
from fstmwe import FstmweError, Reading, Token
from tests.support import found, read, rendered, words_of

BEGI_BISTAN_EGON = """
[[mwe]]
lemma = "begi bistan egon"
pos = "VERB"
tags = ["VID"]
components = [
  { form = "begi", lemma = "begi" },
  { form = "bistan", lemma = "bista" },
  { form = "egon", lemma = "egon", head = true },
]
[[mwe.schemas]]
order = "123"
unambiguous = true
inflection = ["(CAS=ABS and DEF=-) or (CAS=GEN and NUM=PL)", "-", "%"]
[[mwe.schemas]]
order = "312"
unambiguous = true
inflection = ["(CAS=ABS and DEF=-) or (CAS=GEN and NUM=PL)", "-", "%"]
[[mwe.schemas]]
order = "3?12"
unambiguous = true
inflection = ["CAS=ABS and DEF=-", "-", "%"]
"""
# Each word's lemma, its features in the paper's names, and in UD's.
WORDS = {
    "begi": ("begi", "CAS=ABS|DEF=-", ""),
    "begia": ("begi", "CAS=ABS|DEF=+", "Case=Abs|Definite=Def"),
    "begien": ("begi", "CAS=GEN|NUM=PL", "Case=Gen|Definite=Def|Number=Plur"),
    "begiaren": ("begi", "CAS=GEN|NUM=SG", "Case=Gen|Definite=Def|Number=Sing"),
    "bistan": ("bista", "CAS=INE", "Case=Ine"),
    "bistatik": ("bista", "CAS=ABL", "Case=Abl"),
    "dago": ("egon", "NUM=SG", "Number=Sing"),
    "daude": ("egon", "NUM=PL", "Number=Plur"),
    "zegoen": ("egon", "", ""),
    "lorik": ("lo", "", "Case=Par"),
    "loak": ("lo", "", "Case=Erg"),
    "naiz": ("izan", "", ""),
    "egiten": ("egin", "", ""),
}


def analysed(grammar, text, column):
    known = [(form, WORDS.get(form, (form, "", ""))) for form in text.split()]
    return grammar.analyze_tokens([Token(form, row[0], feats=row[column]) for form, row in known])


@pytest.fixture(scope="module")
def grammar(build):
    return build(toml=BEGI_BISTAN_EGON)


@pytest.fixture(scope="module")
def basque():
    return fstmwe.load("eu")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("begi bistan dago hau ez dela aski", ["begi bistan dago"]),
        ("begi bistan daude", ["begi bistan daude"]),
        ("begien bistan egon", ["begien bistan egon"]),
        ("begien bistan zegoen honela bukatuko genuela", ["begien bistan zegoen"]),
        ("ez dago begien bistan", ["dago begien bistan"]),
        ("ez dago horren begi bistan", ["dago begi bistan"]),
        ("ez dago horren begien bistan", []),
        ("ez dago oso horren begi bistan", []),
        ("begia bistan dago", []),
        ("begiaren bistan dago", []),
        ("begi bistatik dago", []),
        ("begi bistan ez dago", []),
        ("bistan begi dago", []),
    ],
)
def test_the_papers_three_schemas(grammar, basque, text, expected):
    assert words_of(analysed(grammar, text, 1)) == expected
    assert words_of(analysed(basque, text, 2)) == expected


@pytest.mark.parametrize(
    ("text", "lemma", "unambiguous"),
    [
        ("lo egin", "lo egin", True),
        ("lo asko egin zuen", "lo egin", False),
        ("ez dut lorik egin", "lo egin", False),
        ("egin duzu lorik bart", "lo egin", False),
        ("mendian egin omen zuen lasai lo", "lo egin", False),
        ("lan egiten du", "lan egin", True),
        ("alde egin zuen", "alde egin", True),
        ("alde asko egin zuen", None, None),
        ("laprast egin", "laprast egin", True),
        ("dir-dir egin", "dir-dir egin", True),
        ("adarra jo", "adarra jo", False),
        ("Emilek buruaz baiezko keinu bat egin zuen", "bat egin", False),
        ("sugeen beldur naiz", "beldur izan", False),
        ("loak hartu nau", "loak hartu", True),
        ("arroz jan nuen", None, None),
        ("ziurrenik aurrerantzean aurretiaz", None, None),
        *((text, text, True) for text in ("in situ", "a priori", "strictu sensu")),
        *((f"noizik {w}",) * 2 + (True,) for w in ("behin", "behinean", "noizera", "behinka")),
    ],
)
def test_the_papers_other_examples(basque, text, lemma, unambiguous):
    mwes = analysed(basque, text, 2).mwes
    assert [(mwe.lemma, mwe.unambiguous) for mwe in mwes] == [(lemma, unambiguous)] * bool(lemma)


def test_the_basque_grammar_has_over_a_hundred_more(basque):
    assert basque.info()["expressions"] > 120


def test_a_match_takes_its_features_from_the_head(grammar):
    rows = [("begi", "begi", "CAS=ABS"), ("bistan", "bista", "_"), ("daude", "egon", "NUM=PL")]
    text = "".join(f"{n}\t{a}\t{b}\tX\t_\t{c}\t_\t_\t_\t_\n" for n, (a, b, c) in enumerate(rows, 1))
    (mwe,) = json.loads(rendered(grammar, text, "jsonl"))["mwes"]
    assert mwe == {
        "lemma": "begi bistan egon",
        "tokens": [0, 1, 2],
        "tags": ["VID"],
        "entry": "begi bistan egon",
        "pos": "VERB",
        "feats": {"NUM": "PL"},
        "unambiguous": True,
    }


@pytest.mark.parametrize(
    ("fields", "lemmas"),
    [
        ("schemas = [{ unambiguous = true }]", ["a b"]),
        ("schemas = [{ unambiguous = false }]", ["b", "c", "a b"]),
        ("schemas = [{ unambiguous = true }]\nseparate = true", ["b", "c"]),
    ],
)
def test_interpretations(build, fields, lemmas):
    toml = f'[[mwe]]\nlemma = "a b"\ncomponents = ["a", {{ lemma = "b", head = true }}]\n{fields}'
    head = Token("x", readings=[Reading("b", "v", ("v", "pl")), Reading("c", "n", ("n", "sg"))])
    sentence = build(toml=toml).analyze_tokens(["a", head])
    readings = fstmwe.interpretations(sentence)[1]
    assert [reading.lemma for reading in readings] == lemmas
    assert "mwe:1" in readings[-1].tags
    assert sentence.mwes[0].feats == {"pl": "+"}


def test_a_star_is_bounded_only_on_request(build):
    grammar = build(toml='[[mwe]]\nlemma = "a b"\nschemas = [{ order = "1*2" }]')
    assert found(grammar, "a " + "x " * 50 + "b") == ["a b"]
    assert found(grammar, "a x x b", max_gap=1) == []


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ('schemas = [{ order = "13" }]', r"schemas\[1\].order: '13' must have each of 12"),
        ('schemas = [{ order = "?12" }]', r"schemas\[1\].order: .*between"),
        ("schemas = [{ order = 12 }]", r"schemas\[1\].order: it must be a string"),
        ('schemas = [{ inflection = ["%"] }]', r"schemas\[1\].inflection: it has 1 items for 2"),
        ('schemas = [{}, { inflection = ["%", "a and"] }]', r"schemas\[2\].inflection\[2\]: exp"),
        ('schemas = [{ inflection = ["(a", "%"] }]', r".*a \( is not closed"),
        ('schemas = [{ inflection = ["a b", "%"] }]', r".*expected `and` or `or`"),
        ("schemas = [{ unambigous = true }]", r"schemas\[1\].unambigous: unknown field"),
        ('components = ["a"]', "components: there must be 2 to 9"),
        ('components = ["a", {}]', r"components\[2\].form: "),
        ('tags = "VID"', "tags: it must be a list"),
    ],
)
def test_errors_name_the_entry_and_the_field(build, fields, message):
    with pytest.raises(FstmweError, match=f":3: entry 'a b': {message}"):
        build(toml=f'[[mwe]]\nlemma = "x y"\n[[mwe]]\nlemma = "a b"\n{fields}')


def test_bad_toml(build):
    with pytest.raises(FstmweError, match=":2: not valid TOML"):
        build(toml="[[mwe]]\nlemma = a b\n")


@pytest.mark.parametrize(
    "test", ["PTKVZ", "xpos=PTKVZ", "compound:prt", "deprel=compound", "not (deprel=case or APPR)"]
)
def test_a_restriction_can_test_xpos_and_the_relation(build, test):
    schema = f'schemas = [{{ order = "1*2", inflection = ["%", "{test}"] }}]'
    grammar = build(toml=f'[[mwe]]\nlemma = "rufen an"\n{schema}')
    rows = [
        "ruft rufen VERB VVFIN _ 0 root",
        "an an ADP APPR _ 3 case",
        "Ostern Ostern NOUN NN _ 1 obl",
        "an an ADP PTKVZ _ 1 compound:prt",
    ]
    text = "".join(f"{at} {row} _ _\n".replace(" ", "\t") for at, row in enumerate(rows, 1))
    for sentences in (read(text), fstmwe.read(io.BytesIO(text.encode()))):
        (sentence,) = grammar.analyze(sentences, all_matches=True)
        assert [mwe.tokens for mwe in sentence.mwes] == [(0, 3)]
