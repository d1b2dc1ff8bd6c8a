import json
import pickle
import subprocess
import sys

import pytest

import fstmwe
from tests.support import ROOT, conllu, read

spacy = pytest.importorskip("spacy")

from spacy.tokens import Doc, DocBin  # noqa: E402

import fstmwe.integrations.spacy  # noqa: E402
from fstmwe.integrations.spacy_tokens import chunk_labels, converted  # noqa: E402
from fstmwe.integrations.tagging import BATCH_SENTENCES, tagged  # noqa: E402

TEXT = "Oh. We look\n it  up, of course."
RESULTS = (
    [("look up", ["look", "up"]), ("of course", ["of", "course"])],
    [("look\n it  up", "X2.4", "look up"), ("of course", "MWE", "of course")],
    [("Z99",), ("X2.4",), ("Z8",)],
)
SCHEMA = """
[[mwe]]
lemma = "cold foot"
pos = "NOUN"
components = [{ form = "cold", lemma = "cold" }, { form = "foot", lemma = "foot", head = true }]
schemas = [{ order = "12", inflection = ["-", "Number=Plur"] }]
"""


@pytest.fixture(scope="module")
def grammar(templates):
    return templates(
        "look_* {Np/it} up_*\tX2.4",
        "run_VB off_RP",
        "up_* to_*",
        tsv_="lemma\tpos\tsemantic_tags\nit\tPRON\tZ8\n",
        txt="of course\n",
        toml=SCHEMA,
    )


@pytest.fixture
def pipeline(grammar, tmp_path):
    def pipeline(language="en", **config):
        grammar.save(tmp_path / "g.fst")
        nlp = spacy.blank(language)
        nlp.add_pipe("fstmwe", config={"grammar": str(tmp_path / "g.fst"), **config})
        return nlp

    return pipeline


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    """A pipeline that tags by rule."""
    nlp, folder = spacy.blank("en"), tmp_path_factory.mktemp("model")
    attributes = {"LEMMA": "foot", "POS": "NOUN", "TAG": "NNS", "MORPH": "Number=Plur"}
    nlp.add_pipe("attribute_ruler").add([[{"LOWER": "feet"}]], attributes)
    nlp.to_disk(folder)
    return str(folder)


def found(doc):
    return [(mwe.lemma, [doc[index].text for index in mwe.tokens]) for mwe in doc._.mwes]


def results(doc):
    spans = [(span.text, span.label_, span.id_) for span in doc.spans["fstmwe"]]
    tags = [token._.semantic_tags for token in doc if token.text in ("We", "it", "look")]
    return found(doc), spans, tags


def parsed(nlp, text, heads=None):
    """From `form/lemma/POS/dependency`; `~` is a line break."""
    words, lemmas, pos, deps = map(
        list, zip(*(each.split("/") for each in text.split()), strict=True)
    )
    words = [word.replace("~", "\n") for word in words]
    return Doc(nlp.vocab, words, lemmas=lemmas, pos=pos, heads=heads, deps=deps if heads else None)


def test_a_blank_pipeline_and_white_space(pipeline):
    assert results(pipeline()(TEXT)) == RESULTS


@pytest.mark.parametrize("text", ["", " \n ", "a", "Most of\n\ncourse work"])
def test_nothing_to_find(pipeline, text):
    doc = pipeline()(text)
    assert (doc._.mwes, list(doc.spans["fstmwe"])) == ([], [])


def test_the_pipelines_sentences_are_respected(pipeline):
    nlp = pipeline()
    assert found(nlp(Doc(nlp.vocab, ["of", "course"], sent_starts=[True, True]))) == []


def test_running_twice_replaces_the_results(pipeline):
    nlp = pipeline()
    assert results(nlp(nlp(TEXT))) == RESULTS


@pytest.mark.parametrize(("language", "count"), [("en", 1), ("xx", 0)])
def test_noun_chunks_fill_a_gap_that_our_chunker_would_not(pipeline, language, count):
    nlp = pipeline(language)
    text = "looked/look/VERB/ROOT oh/oh/INTJ/amod words/word/NOUN/dobj up/up/ADP/prt"
    assert len(nlp(parsed(nlp, text, [0, 2, 0, 0]))._.mwes) == count


@pytest.mark.parametrize(("language", "heads"), [("xx", [0, 2, 0, 0]), ("en", None)])
def test_our_chunker_serves_where_spacy_has_no_chunks(pipeline, language, heads):
    nlp = pipeline(language)
    text = "looked/look/VERB/ROOT the/the/DET/det words/word/NOUN/dobj up/up/ADP/prt"
    assert found(nlp(parsed(nlp, text, heads))) == [("look up", ["looked", "up"])]


def test_heads_and_chunks_pass_over_white_space():
    text = "see/see/VERB/ROOT ~/~/SPACE/dep the/the/DET/det cat/cat/NOUN/dobj"
    doc = parsed(spacy.blank("en"), text, [0, 3, 1, 0])
    tokens = converted([doc[0], doc[2], doc[3]], chunk_labels(doc))
    assert [(token.head, token.deprel, token.chunk) for token in tokens] == [
        (-1, "root", "O"),
        (2, "det", "B-NP"),
        (0, "dobj", "I-NP"),
    ]


def test_morphology_decides_and_a_matchs_details_are_saved(pipeline):
    nlp = pipeline()
    singular, plural = (
        nlp(Doc(nlp.vocab, ["cold", "feet"], lemmas=["cold", "foot"], morphs=["", morph]))
        for morph in ("Number=Sing", "Number=Plur")
    )
    assert singular._.mwes == []
    (mwe,) = Doc(nlp.vocab).from_bytes(plural.to_bytes())._.mwes
    assert (mwe.pos, mwe.feats) == ("NOUN", {"Number": "Plur"})
    assert [mwe] == plural._.mwes


def test_options(pipeline):
    assert found(pipeline(max_gap=0)("look it up")) == []
    assert len(found(pipeline()("look up to"))) == 1
    assert len(found(pipeline(all_matches=True)("look up to"))) == 2
    for attribute, count in [("pos_", 0), ("tag_", 1)]:
        nlp = pipeline(pos_attribute=attribute)
        doc = Doc(nlp.vocab, ["run", "off"], pos=["VERB", "ADP"], tags=["VB", "RP"])
        assert len(nlp(doc)._.mwes) == count


def test_a_missing_grammar_is_named(pipeline):
    with pytest.raises(fstmwe.FstmweError, match=r"gone\.fst: no such file"):
        pipeline(grammar="gone.fst")("a")


def test_a_saved_pipeline_carries_its_grammar(pipeline, tmp_path):
    nlp = pipeline()
    (tmp_path / "g.fst").unlink()
    nlp.to_disk(tmp_path / "saved")
    loaded = spacy.load(tmp_path / "saved")
    from_bytes = type(nlp).from_config(nlp.config).from_bytes(nlp.to_bytes())
    for copy in (loaded, from_bytes, pickle.loads(pickle.dumps(nlp))):
        assert results(copy(TEXT)) == RESULTS


def test_docbin(pipeline):
    data = DocBin(docs=[pipeline()(TEXT)], store_user_data=True).to_bytes()
    (doc,) = DocBin(store_user_data=True).from_bytes(data).get_docs(spacy.blank("en").vocab)
    assert results(doc) == RESULTS


def test_two_processes(pipeline):
    docs = pipeline().pipe([TEXT] * 4, n_process=2, batch_size=1)
    assert list(map(results, docs)) == [RESULTS] * 4


def test_indices_follow_merged_joined_and_cut_docs(pipeline):
    nlp = pipeline()
    doc = nlp(TEXT)
    assert found(Doc.from_docs([doc, nlp(TEXT)])) == RESULTS[0] * 2
    assert found(doc[4:].as_doc(copy_user_data=True)) == RESULTS[0][1:]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:3])
    assert found(doc) == RESULTS[0]


def test_spans_follow_merged_and_split_tokens(pipeline):
    doc = pipeline()(TEXT)
    group = doc.spans["fstmwe"]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:3])
        retokenizer.merge(doc[-3:-1])
    assert [(span.text, span.label_, span.id_) for span in group] == RESULTS[1]
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[0], ["O", "h. We"], [doc[0], doc[0]])
    for each in (doc, doc.copy(), Doc(doc.vocab).from_bytes(doc.to_bytes())):
        assert results(each)[1] == RESULTS[1]


def test_two_components_keep_their_own_results(pipeline, build, tmp_path):
    nlp = pipeline()
    build(txt="we look", tsv="lemma\tsemantic_tags\nwe\tZ8\n").save(tmp_path / "other.fst")
    nlp.add_pipe("fstmwe", name="other", config={"grammar": str(tmp_path / "other.fst")})
    doc = Doc(nlp.vocab).from_bytes(nlp(nlp(TEXT)).to_bytes())
    lemmas = {name: [mwe.lemma for mwe in mwes] for name, mwes in doc._.mwes_by_component.items()}
    assert lemmas == {"fstmwe": ["look up", "of course"], "other": ["we look"]}
    assert [span.id_ for span in doc.spans["other"]] == ["we look"]
    assert [span.id_ for span in doc.spans["fstmwe"]] == [mwe.lemma for mwe in doc._.mwes]
    assert (len(doc._.mwes), doc[3]._.semantic_tags) == (3, ("X2.4",))
    assert doc[2]._.semantic_tags_by_component == {"fstmwe": ("Z99",), "other": ("Z8",)}


EXTENSIONS = ["mwes", "mwes_by_component", "semantic_tags", "semantic_tags_by_component"]


def through_json(doc, underscore):
    return Doc(doc.vocab).from_json(json.loads(json.dumps(doc.to_json(underscore=underscore))))


@pytest.mark.parametrize(
    "underscore", [EXTENSIONS, EXTENSIONS[::-1], EXTENSIONS[::2], EXTENSIONS[1::2]]
)
@pytest.mark.parametrize("text", [TEXT, "nothing", ""])
def test_json(pipeline, build, tmp_path, underscore, text):
    nlp = pipeline()
    lexc = "Multichar_Symbols +V\nLEXICON Root\nwe% look+V:We% look # ;"
    build(lexc=lexc, tsv="lemma\tsemantic_tags\nwe\tZ8\n").save(tmp_path / "other.fst")
    nlp.add_pipe("fstmwe", name="other", config={"grammar": str(tmp_path / "other.fst")})
    doc = nlp(text)
    assert any(mwe.readings for mwe in doc._.mwes) == (text == TEXT)
    loaded = Doc(nlp.vocab).from_bytes(through_json(doc, underscore).to_bytes())
    assert results(loaded) == results(doc)
    assert (loaded._.mwes, loaded._.mwes_by_component) == (doc._.mwes, doc._.mwes_by_component)
    if "semantic_tags_by_component" in underscore:
        for one, other in zip(loaded, doc, strict=True):
            assert one._.semantic_tags_by_component == other._.semantic_tags_by_component


def test_json_of_merged_tokens(pipeline):
    doc = pipeline()(TEXT)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:3])
    assert results(through_json(doc, EXTENSIONS)) == results(doc)


def test_what_json_takes_is_still_an_mwe(pipeline, grammar):
    doc = pipeline()("of course")
    (mwe,), (plain,) = doc._.mwes, grammar.analyze_tokens(["of", "course"]).mwes
    assert doc.to_json(underscore=["mwes"])["_"]["mwes"][0]["tokens"] == [0, 1]
    assert isinstance(mwe, fstmwe.Mwe)
    assert (mwe == plain, plain == mwe, mwe != plain, repr(mwe)) == (True, True, False, repr(plain))
    assert pickle.loads(pickle.dumps(mwe)) == plain


def test_results_that_version_0_1_saved():
    doc = spacy.blank("en")("of course")
    fields = {"lemma": "of course", "tags": ["A"], "inflections": []}
    doc.user_data["._.", "fstmwe_matches", 0, None] = [[[0, 3], fields]]
    doc.user_data["._.", "fstmwe_tags", 0, None] = ["A"]
    assert (found(doc), doc[0]._.semantic_tags) == ([RESULTS[0][1]], ("A",))


def test_tagged_text_keeps_its_offsets(grammar, model):
    text = "Oh.\r\n\r\n  Ice-cold \r\n feet, é"
    _, sentence = grammar.analyze(tagged(read(text), model))
    forms = ["Ice", "-", "cold", "feet", ",", "é"]
    assert [token.form for token in sentence.tokens] == forms
    assert [text[token.start : token.end] for token in sentence.tokens] == forms
    assert (sentence.source, sentence.line, sentence.tokens[3].xpos) == ("in", 3, "NNS")
    assert [mwe.lemma for mwe in sentence.mwes] == ["cold foot"]


def test_other_sentences_pass_through_in_order(model):
    sentences = [*read("feet"), *read(conllu("feet/X")), *read("feet")]
    assert [each.tokens[0].pos for each in tagged(sentences, model)] == ["NOUN", "X", "NOUN"]


def test_tagging_reads_one_batch_ahead(model):
    sentences = iter(read("Go. " * 200))
    next(tagged(sentences, model))
    assert len(list(sentences)) == 200 - BATCH_SENTENCES


def test_a_model_that_is_missing_or_broken(tmp_path):
    with pytest.raises(fstmwe.FstmweError, match="no spaCy model 'xx_absent'"):
        tagged([], "xx_absent")
    with pytest.raises(fstmwe.FstmweError, match="cannot load the spaCy model"):
        tagged([], str(tmp_path))


def test_without_spacy_the_extra_is_named():
    script = (
        "import sys; sys.modules['spacy'] = None\n"
        "from fstmwe.integrations.tagging import tagged; tagged([], 'x')"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=ROOT)
    assert b"FstmweError: this needs spaCy: install fstmwe with its `spacy` extra" in result.stderr
