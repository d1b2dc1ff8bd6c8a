import codecs
import re

import conllu as reference
import pytest

from fstmwe import FstmweError
from fstmwe.batch import Job, Runner
from tests.support import conllu, read, rendered, shared

SAMPLE = """\
# sent_id = 1
# text = Don't\tgive it up
1-2\tDon't\t_\t_\t_\t_\t_\t_\t_\t_
1\tDo\tdo\tAUX\tVB\t_\t3\taux\t_\t_
2\tn't\tnot\tPART\tRB\t_\t3\tadvmod\t_\t_
3\tgive\tgive\tVERB\tVB\tMood=Imp\t0\troot\t_\tGloss=é
3.1\tgive\tgive\tVERB\tVB\t_\t_\t_\t3:conj\t_
4\t#\t#\tPRON\tPRP\t_\t3\tobj\t_\t_
5\tup\tup\tADP\tRP\t_\t3\tcompound:prt\t_\tSpaceAfter=No

"""


@pytest.fixture(scope="module")
def grammar(templates):
    return templates("give_* {PRON} up_*\tVPC", "do_* n't_*\tA:B;C")


def test_cupt_adds_one_column(grammar):
    lines = rendered(grammar, SAMPLE, "cupt").splitlines()
    assert lines[0].startswith("# global.columns = ID FORM")
    assert lines[1:4] == ["# source_sent_id = . . 1", *SAMPLE.splitlines()[:2]]
    rows, codes = zip(*(line.rsplit("\t", 1) for line in lines[4:-1]), strict=True)
    assert list(rows) == SAMPLE.splitlines()[2:-1]
    assert codes == ("*", "1:A%3AB%3BC", "1", "2:VPC", "*", "*", "2")


def test_cupt_made_from_conllu_names_each_sentences_source(grammar):
    comments = ["# newdoc\n#sent_id=a b \n", "", "# source_sent_id = x y z\n# sent_id = c\n"]
    text = rendered(grammar, "".join(each + conllu("a") for each in comments), "cupt")
    assert re.findall("source_sent_id = (.*)", text) == [". . a_b", ". . 2", "x y z"]


def test_conllu_changes_misc_alone(grammar):
    (ours,) = reference.parse(rendered(grammar, SAMPLE, "conllu"))
    (theirs,) = reference.parse(SAMPLE)
    assert ours[3]["misc"] == {"Gloss": "é", "Mwe": "2:VPC", "MweLemma": "give up"}
    assert ours[6]["misc"] == {"SpaceAfter": "No", "Mwe": "2"}
    assert [{**t, "misc": 0} for t in ours] == [{**t, "misc": 0} for t in theirs]


@pytest.mark.parametrize("format", ["conllu", "cupt"])
def test_analysing_the_output_again_changes_nothing(grammar, format):
    once = rendered(grammar, SAMPLE, format)
    assert rendered(grammar, once, format) == once


def test_declared_columns_in_any_order(grammar):
    text = (
        "# global.columns = FORM PARSEME:MWE UPOS X\ngive\t_\tV\tx\n#\t_\tPRON\ty\nup\t9\tP\tz\n\n"
    )
    assert rendered(grammar, text, "cupt").splitlines()[1:4] == [
        "give\t1:VPC\tV\tx",
        "#\t*\tPRON\ty",
        "up\t1\tP\tz",
    ]


@pytest.mark.parametrize("size", [1, 7, 1 << 16])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.rstrip("\n").encode(),
        lambda text: ("\n\n" + text.replace("\n\n", "\n \t\n\n")).encode(),
    ],
)
def test_ways_of_saving(saved, size):
    assert read(saved(SAMPLE * 2), size=size) == read(SAMPLE * 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SAMPLE + "1\ta\tb\n", "in:11: expected 10 tab-separated columns but found 3"),
        (SAMPLE.rstrip() + "\n" + conllu("a"), "in:10: expected word ID 6"),
        (SAMPLE.replace("\tup\tup", "\t\tup"), "in:9: the FORM column is empty"),
        (SAMPLE.encode("latin-1"), "in:6: byte 0xE9"),
        (SAMPLE.replace("é", "\0"), "in:6: a NUL"),
        ("# global.columns = ID X\n", "in:1: global.columns"),
        ("# a" * 6_000_000, "in:1: the sentence is over"),
    ],
    ids=range(7),
)
def test_errors(text, message):
    with pytest.raises(FstmweError, match=message):
        read(text, "conllu")


def test_chunks_come_from_misc():
    (sentence,) = read(SAMPLE.replace("Gloss=é", "Chunk=B-NP"))
    assert [token.chunk for token in sentence.tokens] == ["O", "O", "B-NP", "O", "O"]


def test_more_distinct_words_than_the_cache_holds():
    forms = [f"w{number}" for number in range(70_000)] * 2
    text = conllu(*(" ".join(forms[at : at + 50]) for at in range(0, len(forms), 50)))
    assert [token.form for sentence in read(text) for token in sentence.tokens] == forms


@pytest.mark.parametrize("name", ["corpora/en_ewt-ud-dev.conllu", "corpora/eu_bdt-ud-dev.conllu"])
def test_real_treebanks(build, name):
    text = shared(name).read_text()
    assert rendered(build(txt="no such"[::-1]), text, "conllu") == text
    words = [t for each in reference.parse(text) for t in each if isinstance(t["id"], int)]
    ours = [token for sentence in read(text) for token in sentence.tokens]
    assert [(t.form, t.lemma or "_", t.pos) for t in ours] == [
        (t["form"], t["lemma"], t["upos"]) for t in words
    ]


def test_a_declaration_after_a_range_is_refused():
    with pytest.raises(FstmweError, match=r"in:2: global\.columns must"):
        read("1-2\tdu" + "\t_" * 8 + "\n# global.columns = FORM\nde\nle\n", "conllu")


def test_a_comment_with_a_tab_before_the_columns_are_declared(build, write):
    path = write("in.conllu", "#\tx\n# global.columns = FORM LEMMA MISC\n#\t#\t_\n")
    output = b"".join(Runner(build(txt="a b"), Job("cupt")).output([str(path)]))
    assert output.endswith(b"\n#\tx\n#\t#\t_\t*\n\n")
