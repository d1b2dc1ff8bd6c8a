"""No output depends on how much the vocabulary and the matcher's cache can hold."""

import re
from itertools import pairwise
from random import Random

import pytest

from fstmwe import Grammar
from fstmwe.batch.job import Job, Part
from fstmwe.blocks import vocabulary
from fstmwe.corpus.continuity import Continuity
from fstmwe.runtime.matching import targets
from tests.support import conllu, shared, tokens

# `#` becomes a number, so that new words never stop coming.
ENGLISH = [
    "She looked the word# up, of course.",
    "Maria Lopez can't put the well-known café# off.",
    "He’ll give Zorb#'s books back as soon as he can.",
    "A decision was made at the town hall on 3 May 19#.",
    "THEY RAN DOWN THE STAIRS and took part in a run-down show#.",
    "We saw the saw, and it kicked the bucket# by and large.",
]
TAGGED = [
    "She/she/PRON looked/look/VERB the/the/DET word#/NOUN up/up/ADP",
    "Cats/cat/NOUN and/and/CCONJ dogs#/NOUN have/have/AUX looked/look/VERB up/up/ADP",
    "The/the/DET beans/bean/NOUN were/be/AUX x#/ADV spilled/spill/VERB",
    "Maria/PROPN Lopez#/PROPN saw/see/VERB the/the/DET café/café/NOUN off/off/ADP",
    "It/it/PRON took/take/VERB y#/ADV place/place/NOUN at/ADP the/the/DET saw/NOUN mill/NOUN",
    "Face to face #/NUM saws spill the beans",
]
WORDS = """lemma\tpos\tsemantic_tags
cat\tNOUN\tL2mfn
look\tVERB\tX3.4 A8
have\tVERB\tA9+ Z5
the\tDET\tZ5
café\tNOUN\tF1/H1c
"""
TEMPLATES = [
    "look_VERB {Np} up_*\tX2.4",
    "*_NOUN and_CCONJ *_NOUN\tDf",
    "*_PROPN *_PROPN\tZ1mf Z3c",
    "see_VERB {DET/NOUN} of*_*\tS1",
]
LEXC = """Multichar_Symbols +V +N +Past +Sg +Pl @P.FALLBACK.ON@
LEXICON Root
see+V+Past:saw # ;
look+V+Past:looked # ;
saw Noun ;
saw% mill Noun ;
town% hall Noun ;
café Noun ;
< "@P.FALLBACK.ON@" ?+ "+N":0 > # ;
LEXICON Noun
+N+Sg:0 # ;
+N+Pl:s # ;
"""
SCHEMAS = """[[mwe]]
lemma = "take place"
components = [{ form = "take", head = true }, "place"]
schemas = [{ order = "1?2", inflection = ["Tense=Past", "-"] }]

[[mwe]]
lemma = "spill bean"
schemas = [{ order = "2*1" }, { order = "free" }]
"""


def chosen(sentences):
    random = Random(0)
    return [random.choice(sentences).replace("#", str(random.randrange(99))) for _ in range(150)]


def as_apertium(sentence):
    units = [f"^{t.form}/{t.lemma or t.form}<{t.pos or 'x'}>/z<n>$ " for t in tokens(sentence)]
    return "".join(units) + "^./.<sent>$\n"


def as_cg3(sentence):
    cohorts = [f'"<{t.form}>"\n\t"{t.lemma or t.form}" {t.pos or "x"}\n' for t in tokens(sentence)]
    return "".join(cohorts) + "\n"


def as_vertical(sentence):
    rows = [f"{t.form}\t{t.pos or '_'}\t{t.lemma or t.form}\n" for t in tokens(sentence)]
    return "<s>\n" + "".join(rows) + "</s>\n"


def with_tense(rows):
    return rows.replace("VERB\t_\t_", "VERB\t_\tTense=Past", 1)


INPUTS = {
    "text": [f"{sentence}\n\n" for sentence in chosen(ENGLISH)],
    "conllu": [with_tense(conllu(sentence)) for sentence in chosen(TAGGED)],
    "apertium": list(map(as_apertium, chosen(TAGGED))),
    "cg3": list(map(as_cg3, chosen(TAGGED))),
    "vertical": list(map(as_vertical, chosen(TAGGED))),
}


@pytest.fixture(scope="module")
def grammars(build, templates, english):
    return {
        "en": english,
        "usas": templates(*TEMPLATES, tsv_=WORDS, pos_map="auto"),
        "free": build(txt="spill the bean\nface to face\nup looked", options={"order": "free"}),
        "lexc": templates("look_VERB {*} up_*", "see_VERB {Np} off_*", lexc=LEXC),
        "schemas": build(toml=SCHEMAS),
    }


def analysed(grammar, job, format, pieces):
    """The output; the number of MWEs; and for each renewal, the lexemes that it carried over."""
    vocabularies, counts = [], []

    def watched(blocks):
        for block in blocks:
            vocabularies.append(block.vocabulary)
            counts.append(block.mwes.tags.size)
            yield block

    # A grammar keeps its vocabularies, with the capacities that they were made with.
    fresh = Grammar.from_bytes(grammar.to_bytes())
    blocks = job.analysed(fresh, Part("in", format, [piece.encode() for piece in pieces]))
    output = b"".join(job.rendered(watched(blocks), Continuity()))
    carried = [old.renewed().lexemes.size for old, new in pairwise(vocabularies) if old is not new]
    return output.split(b"\n"), sum(counts), carried


def check(monkeypatch, *arguments, capacity):
    expected, count, carried = analysed(*arguments)
    assert (count > 10, carried) == (True, [])

    monkeypatch.setattr(targets, "CACHE_CAPACITY", 2)
    assert analysed(*arguments) == (expected, count, [])

    monkeypatch.setattr(vocabulary, "CAPACITY", capacity)
    output, _, carried = analysed(*arguments)
    assert output == expected
    assert len(carried) >= 3
    # A word that came as a value has no key by which it could be found again.
    assert any(carried) == (arguments[2] in ("text", "conllu"))

    monkeypatch.setattr(vocabulary, "CAPACITY", 0)
    output, _, carried = analysed(*arguments)
    assert output == expected
    assert len(carried) >= len(arguments[3]) // 2


@pytest.mark.parametrize(
    "job",
    [Job("jsonl"), Job("jsonl", all_matches=True), *map(Job, ["conllu", "cupt", "cg3", "pretty"])],
    ids=lambda job: job.output_format + "-all" * job.all_matches,
)
@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("en", "text"),
        ("en", "conllu"),
        ("usas", "conllu"),
        ("free", "text"),
        ("free", "conllu"),
        ("lexc", "text"),
        ("lexc", "conllu"),
        ("lexc", "apertium"),
        ("schemas", "conllu"),
    ],
)
def test_each_kind_of_grammar(grammars, monkeypatch, name, format, job):
    check(monkeypatch, grammars[name], job, format, INPUTS[format], capacity=30_000)


@pytest.mark.parametrize("format", ["apertium", "cg3", "vertical"])
@pytest.mark.parametrize("output_format", ["apertium", "vertical"])
def test_streams(grammars, monkeypatch, format, output_format):
    job = Job(output_format)
    check(monkeypatch, grammars["usas"], job, format, INPUTS[format], capacity=30_000)


def test_pymusas_ways(grammars, monkeypatch):
    job = Job("jsonl", compat="pymusas")
    check(monkeypatch, grammars["usas"], job, "conllu", INPUTS["conllu"], capacity=30_000)


@pytest.mark.parametrize("format", ["text", "conllu"])
@pytest.mark.parametrize("name", ["english", "usas_english"])
def test_real_text(request, monkeypatch, name, format):
    text = shared("corpora/en_ewt-ud-dev.conllu").read_text(encoding="utf-8")
    sentences = text.split("\n\n")[:600]
    if format == "text":
        sentences = [" ".join(re.findall(r"(?m)^\d+\t([^\t]*)", each)) for each in sentences]
    pieces = [f"{sentence}\n\n" for sentence in sentences]
    grammar = request.getfixturevalue(name)
    check(monkeypatch, grammar, Job("jsonl"), format, pieces, capacity=400_000)
