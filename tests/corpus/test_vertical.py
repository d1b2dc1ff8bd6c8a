import itertools

import pytest

import fstmwe
from fstmwe.corpus.formats import SentenceStream
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS
from tests.support import conllu, read, rendered, shared

WORDS = {
    "word": ["She", "gave", "the", "books", "to", "us", "."],
    "lc": ["she", "gave", "the", "books", "to", "us", "."],
    "tag": ["PP", "VVD", "DT", "NNS", "TO", "PP", "SENT"],
    "lemma": ["she", "give", "the", "book", "to", "we", "."],
    "lempos": ["she-d", "give-v", "the-x", "book-n", "to-x", "we-d", ".-x"],
    "head": ["2", "0", "4", "2", "6", "2", "2"],
    "none": ["_"] * 7,
}
CORPUS = """\
<?xml version="1.0"?>
<doc id="a>b" title="Q&amp;A">
<p>
<s n=1>
Look	VV	look	x y
<hi rend='b'>
it	PP	it	
</hi>
up	RP	up	_
<g/>
!	SENT	!	_
</s>

</p>
</doc>
"""  # noqa: W291


@pytest.fixture(scope="module")
def grammar(templates):
    return templates("look_* {it} up_*\tX2.4 A<1", "r&d_* <_*")


def table(*columns):
    return "".join("\t".join(row) + "\n" for row in zip(*map(WORDS.get, columns), strict=True))


def forms(text):
    sentences = read(text.replace(" ", "\n"), "vertical")
    return [" ".join(token.form for token in each.tokens) for each in sentences if each.tokens]


def annotation(sentences):
    return [(token.form, token.pos, token.lemma) for each in sentences for token in each.tokens]


@pytest.mark.parametrize(
    "columns",
    [
        "word",
        "word tag",
        "word lemma",
        "word lempos",
        "word tag lemma",
        "word lemma tag",
        "word tag lempos",
        "word lempos tag",
        "word tag head",
        "word none lemma",
        "word lc tag lemma",
        "word lemma tag head none",
    ],
)
def test_columns_are_told_by_their_values(columns):
    tags = WORDS["tag"] if "tag" in columns else [None] * 7
    lemmas = WORDS["lemma"] if "lem" in columns else [None] * 7
    expected = list(zip(WORDS["word"], tags, lemmas, strict=True))
    assert annotation(read(f"<s>\n{table(*columns.split())}</s>\n")) == expected


@pytest.mark.parametrize("row", ["was\tVBD\tbe", "was\tbe\tVBD"])
@pytest.mark.parametrize("rest", [False, True])
def test_a_first_sentence_that_shows_no_likeness(row, rest):
    order = ("tag", "lemma") if row.endswith("be") else ("lemma", "tag")
    text = f"<s>\n{row}\n</s>\n" + table("word", *order) * rest
    assert annotation(read(text))[0] == ("was", "VBD", "be")


@pytest.mark.parametrize("name", ["parseme/fa.cupt", "parseme/eu.cupt", "parseme/de.cupt"])
@pytest.mark.parametrize("order", [(0, 1, 2), (0, 2, 1)])
def test_columns_of_real_corpora(name, order):
    for sentence in itertools.islice(fstmwe.read(shared(name)), 50):
        rows = annotation([sentence])
        if len(rows) > 8:
            text = "".join("\t".join(row[at] or "_" for at in order) + "\n" for row in rows)
            assert annotation(read(f"<s>\n{text}</s>\n")) == rows


def test_a_declaration_overrides_the_guess():
    text = "<!-- #vrt positional-attributes: ref word lempos x upos feats/ -->\n"
    (sentence,) = read(text + "1\tis\tbe-v\tis\tAUX\t|Tense=Pres|\n")
    assert annotation([sentence]) == [("is", "AUX", "be")]
    assert (sentence.tokens[0].feats, sentence.line) == ({"Tense": "Pres"}, 2)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<s> a . b </s> <s> c </s>", ["a . b", "c"]),
        ("<sentence> a <q> . </q> b </sentence> c . d", ["a . b", "c .", "d"]),
        ("<s> a <s> b </doc> c", ["a", "b", "c"]),
        ("<head> a </head> b <hi> c </hi> <g/> d <p> e", ["a", "b c d", "e"]),
        ('" a ! ? " ) " b . " c', ['" a ! ? " )', '" b . "', "c"]),
        ("a  b", ["a", "b"]),
        ("< <3 <> &lt;s&gt; &#233;&amp;lt; &copy; &", ["< <3 <> <s> é&lt; &copy; &"]),
    ],
)
def test_sentences_and_forms(text, expected):
    assert forms(text) == expected


def test_the_same_line_under_another_declaration_is_another_word():
    part = "<!-- #vrt positional-attributes: {} -->\na\tb\tc\n".format
    text = part("word pos lemma") + part("lemma word id") + part("word lemma pos")
    assert annotation(read(text)) == [("a", "b", "c"), ("b", None, "a"), ("a", "c", "b")]


def test_tokens_that_look_like_tags():
    text = "<\tSYM\t<\n<b>\tSYM\t<unknown>\n>\tSYM\t>\ncats\tNNS\tcat\n"
    assert annotation(read(text))[:2] == [("<", "SYM", "<"), ("<b>", "SYM", None)]


@pytest.mark.parametrize("size", [1, 1 << 16])
def test_everything_is_kept_and_results_are_added(grammar, size):
    sentences = grammar.analyze(read(CORPUS.replace("\n", "\r\n"), size=size))
    added = iter(["1:X2.4\tlook up\t_", "_\t_\t_", "1\tlook up\t_", "_\t_\t_"])
    expected = [f"{line}\t{next(added)}" if "\t" in line else line for line in CORPUS.split("\n")]
    assert "".join(fstmwe.render(sentences, "vertical")).split("\n") == expected


def test_output_from_raw_text_can_be_analysed_again(grammar):
    once = rendered(grammar, "R&D <3. Oh", "vertical")
    assert once.split("\n") == [
        "<!-- #vrt positional-attributes: word pos lemma mwe mwe_lemma semtags -->",
        "<s>",
        "R&amp;D\t_\t_\t1:T\tr&amp;d &lt;\t_",
        "&lt;\t_\t_\t1\tr&amp;d &lt;\t_",
        *["<g/>", "3\t_\t_\t_\t_\t_", "<g/>", ".\t_\t_\t_\t_\t_", "</s>"],
        *["<s>", "Oh\t_\t_\t_\t_\t_", "</s>", ""],
    ]
    assert rendered(grammar, once, "vertical") == once


def test_semantic_tags_and_overlapping_matches():
    tokens = [fstmwe.Token("a", tags=["A1", "B,2"]), fstmwe.Token("b")]
    mwes = [fstmwe.Mwe("a b", (0, 1), ["X"]), fstmwe.Mwe("a;b", (0, 1))]
    text = "".join(fstmwe.render([fstmwe.Sentence(tokens, mwes)], "vertical"))
    assert "\na\t_\t_\t1:X;2:MWE\ta b;a%3Bb\tA1,B%2C2\n" in text


@pytest.mark.parametrize("format", ["conllu", "cupt", "cg3", "apertium", "jsonl", "tsv", "pretty"])
def test_other_outputs(grammar, format):
    text = rendered(grammar, CORPUS, format)
    assert "X2.4" in text
    assert "<doc" not in text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<s>\na\tX\tb\nc X d\n", "in:3: the line has 1 tab-separated columns where 3"),
        ("<!-- #vrt positional-attributes: word pos -->\na\n", "in:2: the line has 1"),
        ("<!-- #vrt positional-attributes: a b -->\n", "in:1: no positional attribute is named"),
        ("<!-- #vrt -->\ncats NNS cat\n", "in:2: the lines have spaces and no tabs"),
        ("<s>\na\tX\n\tX\n", "in:3: the first column is empty"),
        ("<s>\n1\tI\tI\tX\n2\tam\tbe\tX\n", "in:2: the first column numbers the tokens"),
    ],
)
def test_bad_input(text, message):
    with pytest.raises(fstmwe.FstmweError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "is_vertical"),
    [
        (table("word", "tag", "lemma"), True),
        ("<text>\n" + table("word"), True),
        ("<s>\n2020\tCD\t2020\t_\n", True),
        (table("word"), False),
        ("<p>A list</p>\n" + table("word"), False),
        ("<p>\nSome running text.\n</p>\n", False),
        ("1\tA numbered sentence here.\n2\tAnd then another one.\n", False),
        ("Note\tthis\nis running text.\n", False),
        ('<s>\n"<a>"\n\t"a" DET\n</s>\n', False),
        (conllu("a/DET b/NOUN c/VERB"), False),
    ],
)
@pytest.mark.parametrize("size", [1, 1 << 16])
def test_detection(text, is_vertical, size):
    layout = read(text, size=size)[0].layout
    assert (layout is not None and layout.format == "vertical") == is_vertical


@pytest.mark.parametrize("name", ["a.vrt", "a.VERT"])
def test_detection_by_extension(write, name):
    assert annotation(fstmwe.read(write(name, "don't\n"))) == [("don't", None, None)]


@pytest.mark.parametrize("line", [b"a\tX\n", b"1\t_\t_\n", b"<x a='%s'/>\n" % (b"x" * 1000)])
def test_endless_input_is_streamed(line):
    sentence = next(SentenceStream(itertools.repeat(line), "vertical", "in"))
    assert len(sentence.tokens) == (0 if line.startswith(b"<") else MAX_SENTENCE_TOKENS)


@pytest.mark.parametrize("header", ["<!-- #vrt positional-attributes: word pos lemma/ -->\n", ""])
def test_each_member_of_a_set_is_a_reading(templates, header):
    rows = "handed\tVVD\t|give|hand|\nthings\tNNS\t|thing|\nup\tRP\t|up|\nxq\tNP\t|\n"
    text = f"{header}<s>\n{rows}</s>\n"
    (sentence,) = read(text)
    assert [token.lemma for token in sentence.tokens] == [None, "thing", "up", None]
    assert [each[:2] for each in sentence.tokens[0].readings] == [("give", "VVD"), ("hand", "VVD")]
    for verb in ("give", "hand"):
        output = rendered(templates(f"{verb}_VVD {{thing}} up_*"), text, "vertical")
        assert f"handed\tVVD\t|give|hand|\t1:T\t{verb} up\t_\n" in output


def conllu_rows(grammar, text):
    lines = rendered(grammar, text, "conllu").splitlines()
    comments = [line for line in lines if line.startswith("#")]
    return comments[-1], [line.split("\t") for line in lines[len(comments) : -1]]


def test_conllu_gets_the_glue_and_has_other_tags_in_xpos(grammar):
    text, rows = conllu_rows(grammar, CORPUS)
    assert text == "# text = Look it up!"
    assert [row[3:5] for row in rows] == [["_", tag] for tag in ("VV", "PP", "RP", "SENT")]
    assert ["SpaceAfter=No" in row[9] for row in rows] == [False, False, True, False]


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("gave_VVD up_RP", ["_", "VVD", "_"]),
        ("gave_VERB up_ADP", ["VERB", "_", "_"]),
        ("^gave/give<vblex>$", ["_", "vblex", "_"]),
        (
            "<!-- #vrt positional-attributes: word xpos upos feats/ -->\ngo\tVVD\tVERB\t|A=b|C=d|",
            ["VERB", "VVD", "A=b|C=d"],
        ),
    ],
)
def test_upos_holds_universal_tags_alone(grammar, text, cells):
    assert conllu_rows(grammar, text)[1][0][3:6] == cells
