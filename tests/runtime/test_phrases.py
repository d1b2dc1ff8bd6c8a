"""The MWEs that a morphology's own lexicon has."""

import json
import re

import pytest

import fstmwe
from benchmarks import multiwords
from tests.support import found, peer, rendered, words_of

ENTRIES = {
    "St. John's": ["St. John's<np>"],
    "Kim, Jr": ["Kim, Jr<np>"],
    "(de) facto!": ["(de) facto!<adv>"],
    "well-known man": ["well-known man<n>"],
    "well known man": ["well known man<n>"],
    "put up": ["put<vblex><past># up", "put<vblex><pp># up", "put up<adj>"],
    "took care": ["take<vblex><past># care"],
    "was able to": ["be able<vblex><past># to"],
    "points of view": ["point<n><pl># of view"],
    "sons-in law": ["son<n><pl>#-in law"],
    "C# minor": ["C# minor<n>"],
    "do not": ["do<vbdo>+not<adv>"],
    "darse cuenta": ["dar<vblex>+se<prn># cuenta"],
    "we've got": ["we<prn>+have got<vblex>"],
    "took care not": ["take care<vblex><past>+not<adv>"],
    "the most of": ["the most<prn>+of<pr>"],
    "great": ["great<adj>"],
    "with": ["with<pr>"],
}


def escaped(text):
    return re.sub(r"(\W)", r"%\1", text)


TAGS = {tag for each in ENTRIES.values() for tag in re.findall("<.*?>", "".join(each))}
LEXC = f"Multichar_Symbols {' '.join(map(escaped, TAGS))}\nLEXICON Root\n" + "".join(
    f'{escaped(analysis)}:{escaped(form)} # "weight: {weight}" ;\n'
    for form, analyses in ENTRIES.items()
    for weight, analysis in enumerate(analyses)
)


@pytest.fixture(scope="module")
def grammar(build):
    return build(lexc=LEXC)


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("In St. John's, it rained.", ["St. John's"]),
        ('"ST. JOHN’S"', ["St. John's"]),
        ("Ask Kim, Jr.", ["Kim, Jr"]),
        ("Ask Kim; Jr", []),
        ("It is (de) facto! Yes.", ["(de) facto!"]),
        ("A well-known man", ["well-known man"]),
        ("two sons-in law", ["son-in law"]),
        ("in C# minor", ["C# minor"]),
        ("I do not", []),
        ("al darse cuenta", ["dar cuenta"]),
        ("we've got it", ["have got"]),
        ("He took great care", []),
        ("to ok care", []),
    ],
)
def test_in_raw_text(grammar, text, lemmas):
    assert [mwe.lemma for sentence in grammar.analyze(text) for mwe in sentence.mwes] == lemmas


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        ("go a way", "go a way"),
        ("go at it", "GO AT IT"),
        ("to New York", "TO NEW YORK"),
        ("yer ısı", "YER ISI"),
        ("on o'clock", "on o’clock"),
        ("in U.S. hands", "in U.S. hands"),
        ("an A-1 job", "an A-1 job"),
        ("un e\u0301te\u0301", "un été"),
        ("top 12", "top 12"),
    ],
)
@pytest.mark.parametrize("silent", ["", "@P.A.B@", "+X:0"])
def test_a_later_words_initials_do_not_rule_it_out(build, entry, text, silent):
    first, rest = map(escaped, entry.split(" ", 1))
    lexc = f"Multichar_Symbols @P.A.B@ +X\nLEXICON Root\n{first}%  Silent ;\n"
    lexc += f"LEXICON Silent\n{silent} Rest ;\nLEXICON Rest\n{rest} # ;\n"
    (sentence,) = build(lexc=lexc).analyze(f"So {text} then")
    assert [mwe.tokens for mwe in sentence.mwes] == [tuple(range(1, len(sentence.tokens) - 1))]


def test_however_a_corpus_divides_it(grammar):
    assert found(grammar, "St . John 's Kim , Jr") == ["St . John 's", "Kim , Jr"]


def test_a_clitic_stays_outside_where_it_can(grammar):
    assert found(grammar, "took care not the most of") == ["took care", "the most of"]


def test_every_reading_is_kept(grammar):
    (mwe,) = json.loads(rendered(grammar, "put up", "jsonl"))["mwes"]
    assert mwe["tags"] == ["vblex", "past"]
    assert [each["analysis"] for each in mwe["readings"]] == ENTRIES["put up"]
    assert "vblex past | vblex pp | adj" in rendered(grammar, "put up", "pretty")
    for options in ({}, {"all_matches": True}):
        stream = rendered(grammar, "put up", "apertium", **options)
        assert sorted(re.findall("/put up((?:<[a-z]+>)+)", stream)) == sorted(
            ["<vblex><past>", "<vblex><pp>", "<adj>"] * 2
        )


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("took great care", {}, ["took care"]),
        ("took a very great care", {}, ["took care"]),
        ("took a very great care", {"max_gap": 2}, []),
        ("took great care", {"max_gap": 0}, []),
        ("took care care", {}, ["took care"]),
        ("took it with care", {}, []),
        ("took it , care", {}, []),
        ("was able still to", {}, ["was able to"]),
        ("was still able to", {}, []),
        ("points great of view", {}, []),
    ],
)
def test_split_groups(build, text, options, expected):
    assert found(build(lexc=LEXC, options={"split_groups": True}), text, **options) == expected


def test_a_guesser_makes_no_bridges_in_whole_scope(build):
    script = 'regex {ad hoc} "+Adv":0 | ?+ "+Guess":0 | {x.y} ;'
    grammar = build(xfst=script, options={"rule_scope": "whole"})
    assert grammar.lookup("ad lib") == ["ad lib+Guess"]
    sentences = list(grammar.analyze("An ad hoc ad lib x. So it is", all_matches=True))
    assert (words_of(*sentences), len(sentences)) == (["ad hoc"], 2)


@pytest.mark.parametrize("name", ["eng-spa", "spa-eng"])
def test_debians_analyzers(name):
    path = multiwords.FOLDER / f"{name}.automorf.bin"
    if not path.exists():
        pytest.skip("apertium-eng-spa is not installed")
    peer("lt-print", "-h", check=False)
    forms = multiwords.multiwords(path)
    marked = [
        each for each in forms if re.search(r"[^\w ]", each) and not re.search(r"\d|siglo", each)
    ]
    assert len(marked) > 50
    assert multiwords.missed(fstmwe.compile(path), forms[::50] + marked) == []
