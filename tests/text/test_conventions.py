"""A language's own abbreviations, clitics, contractions and phrases, from a TOML source."""

import json
import tomllib
from pathlib import Path

import pytest

import fstmwe
from fstmwe.artifact.container import Container
from fstmwe.learn import learn
from fstmwe.text.conventions import STORED_DEFAULT
from tests.support import conllu, found, tokens, words_of

OWN = """
[words]
abbreviations = ["Dra.", "páx. c++."]
one_letter_words = "É O"
clitics = "-lo 'n"
elisions = "an'"
elided_before = "t"
fused = "para+que"
contractions = "coa=con+a  connosco=con+nós"

[sentences]
final_abbreviations = "ed."
openers = "Despois"

[noun_phrase]
start = { determiner = "opened", noun = "headed end" }
opened = { noun = "headed end" }
headed = { adjective = "headed end" }
"""
LIST = "de acordo con\nen vez de\nvou face-lo\n"


def divided(grammar, text):
    return " | ".join(" ".join(t.form for t in each.tokens) for each in grammar.analyze(text))


@pytest.fixture(scope="module", params=["own", "saved", "lent"])
def grammar(request, build, tmp_path_factory):
    own = build(txt=LIST, toml=OWN)
    if request.param == "saved":
        own.save(path := tmp_path_factory.mktemp("saved") / "own.fst")
        return fstmwe.load(path)
    return own if request.param == "own" else build(txt=LIST, options={"language": own})


@pytest.mark.parametrize(
    ("text", "own", "default"),
    [
        ("A Dra. Souto e Mr. Li", "A Dra. Souto e Mr . | Li", "A Dra . | Souto e Mr. Li"),
        ("ver páx. Dous", "ver páx. Dous", "ver páx . | Dous"),
        ("c++. ccc. X", "c++. ccc . | X", "c + + . | ccc . | X"),
        ("O. Souto e I. Souto", "O . | Souto e I. Souto", "O. Souto e I . | Souto"),
        ("face-lo so’n don't", "face -lo so ’n don't", "face-lo so’n do n't"),
        ("An'to an'a l'eau", "An' to an'a l'eau", "An'to an'a l' eau"),
        ("Paraque cannot", "Para que cannot", "Paraque can not"),
        ("1 ed. nova ed. Foi", "1 ed. nova ed. | Foi", "1 ed . | nova ed . | Foi"),
        ("a B. Despois a B. The", "a B . | Despois a B. The", "a B. Despois a B . | The"),
    ],
)
def test_words_and_sentences(grammar, build, text, own, default):
    assert divided(grammar, text) == own
    assert divided(build(txt=LIST), text) == default


def test_entries_are_found_in_contractions_and_around_clitics(grammar, build):
    text = "de acordo coa lei, de acordo connosco, en vez del, vou face-lo"
    assert words_of(*grammar.analyze(text)) == [
        *("de acordo coa", "de acordo connosco", "vou face -lo")
    ]
    assert words_of(*build(txt=LIST).analyze(text)) == ["en vez del", "vou face-lo"]


def test_an_adjective_after_its_noun(templates):
    row, text = "ter_VERB {Np} presente_*", "ter/VERB a/DET {} presente/X"
    after, before = text.format("lei/NOUN nova/ADJ"), text.format("nova/ADJ lei/NOUN")
    own, default = templates(row, toml=OWN), templates(row)
    assert (found(own, after), found(own, before)) == (["ter presente"], [])
    assert (found(default, after), found(default, before)) == ([], ["ter presente"])


def test_a_genitive_marker(templates):
    row, text = "hou_* {Np} dop_*", "hou/VERB Jan/NOUN se/PART hond/NOUN dop/ADP"
    assert found(templates(row, toml='[words]\ngenitive_markers = "se"'), text) == ["hou dop"]
    assert found(templates(row), text) == []


@pytest.mark.parametrize(
    ("keys", "first"),
    [("", "A9"), ('auxiliaries = "ser"', "Z5"), ('auxiliaries = "ser"\ninside = ""', "A9")],
)
def test_an_auxiliary(build, keys, first):
    words = "lemma\tpos\tsemantic_tags\nser\tVERB\tA3+ Z5\nter\tVERB\tA9 Z5\nir\tVERB\tM1\n"
    grammar = build(tsv=words, toml=f"[verb_phrase]\n{keys}", options={"pos_map": "none"})
    assert grammar.analyze_tokens(tokens("ter/VERB xa/ADV ir/VERB")).tokens[0].tags[0] == first


def test_what_is_left_out_is_the_defaults_and_not_the_lenders(build):
    lender = build(txt=LIST, toml=OWN)
    grammar = build(txt=LIST, toml='[words]\nclitics = ""', options={"language": lender})
    assert divided(grammar, "Mr. Li don't, Dra. Li") == "Mr. Li don't , Dra . | Li"


def test_english_lends_no_other_languages_contractions(build):
    text = "en vez del"
    assert words_of(*build(txt=LIST, options={"language": "en"}).analyze(text)) == []


def test_a_learned_grammar_keeps_them(write):
    treebank = write("a.conllu", conllu("a/DET lei/NOUN"))
    grammar = learn(treebank, lexicons=write("own.toml", OWN))
    assert divided(grammar, "a Dra. Souto") == "a Dra. Souto"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("[words]\n\nclitics = ", 3, "not valid TOML"),
        ("[words]\n[sentence]", 2, "sentence: unknown table"),
        ("[words]\n[[mwe]]", 2, "mwe: unknown table"),
        ("\nsentences = 1\n[words]", 2, "must be one table"),
        ("[words]\nfused = ''\nclitic = ''", 3, "words.clitic: unknown key"),
        ("[words]\nclitics = [1]", 2, "must be a string"),
        ('[words]\npossessives = "a\\u0000"', 2, "control character"),
        ("[words]\n# Sra\nabbreviations = '''\nSr.\nSra\n'''", 5, "Sra.* is not a word with its"),
        ("[words]\nclitics = '(.*)'", 2, "is not the end of a word"),
        ("[words]\nelisions = 'l'", 2, "is not letters and then"),
        ("[words]\nelided_before = 'aeiou'", 2, "is not one letter"),
        ("[words]\nfused = 'cannot'", 2, "is not two words"),
        ("[words]\ncontractions = 'du=de+'", 2, "is not a form and its words"),
        ("[verb_phrase]\nverbs = 'VERB'\ninside = 'VERB'", 3, "has no other role"),
        ("[words]\n[noun_phrase]\nopened = {}", 2, "a state named start"),
        ("[patterns]\nA = 'x'\nB = '(x y'", 3, "is not closed"),
        ("[patterns]\nA = 'x B'\nB = 'y A?'", 2, "cannot hold itself"),
        ("[patterns]\nA = 'x | | y'", 2, "expected a word or a tag"),
        ("[patterns]\nnp = 'x'", 2, "opens with a capital"),
        (
            "[patterns]\n" + "".join(f"A{n} = 'A{n + 1} A{n + 1}'\n" for n in range(30)),
            2,
            "at most",
        ),
        ("[noun_phrase]\nstart = 'noun'", 2, "must be a table"),
        ("[noun_phrase]\nstart = { name = 'end' }", 2, "is no class of words"),
        ("[noun_phrase.start]\nverb = 'end'\nnoun = 'headed'", 3, "no state is"),
    ],
)
def test_a_fault_has_its_file_line_and_cause(write, text, line, cause):
    with pytest.raises(fstmwe.FstmweError, match=f"own.toml:{line}: .*{cause}"):
        fstmwe.compile([write("list.txt", LIST), write("own.toml", text)])


def test_a_grammar_has_one_such_file(build):
    with pytest.raises(fstmwe.FstmweError, match="one file of conventions"):
        build(txt=LIST, toml=OWN, toml_=OWN)


@pytest.mark.parametrize("stored", [[], {"words": 1}, {"noun_phrase": {"start": {"noun": None}}}])
def test_damage_is_reported(build, tmp_path, stored):
    build(txt=LIST).save(path := tmp_path / "damaged.fst")
    path.write_bytes(Container.open(path).extended({}, {"conventions": stored}).data)
    with pytest.raises(fstmwe.FstmweError, match="corrupt"):
        divided(fstmwe.load(path), "a")


def test_the_stored_default_is_its_source():
    stored = Path(STORED_DEFAULT)
    source = tomllib.loads(stored.with_suffix(".toml").read_text(encoding="utf-8"))
    assert json.loads(stored.read_bytes()) == source, "run scripts/keep-grammars"
