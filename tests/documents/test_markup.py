import gzip
import sys
import xml.etree.ElementTree as ElementTree

import pytest

import fstmwe
from fstmwe import FstmweError
from tests.documents.samples import docx, fields, runs, sentences, tei, words
from tests.support import Trickle, rendered, shared, words_of

BOOK = (
    "The Project Gutenberg eBook of It\n\n*** START OF THE PROJECT GUTENBERG EBOOK\nIT ***\n\n"
    "She gave\nup. So did he.\n\nEnd of Project Gutenberg's It\n\n"
    "*** END OF THE PROJECT GUTENBERG EBOOK IT ***\nThe licence.\n"
)
CASES = [
    ("a.html", "<p>She g<b>ave</b>&nbsp;<i>up</i> &amp; left", "She gave up & left"),
    ("a.html", "<h1>give</h1><ul><li>up<li>in</ul><td>a<td>b", "give | up | in | a | b"),
    ("a.html", "<p>gave\n\n\nup<br>here<br><br>now", "gave up here | now"),
    ("a.html", "a<script>'<p>b'</script><style>c</style><!-- d --><svg><svg/>e</svg>", "a"),
    ("a.html", "<![if x]>a<![foo b]> <ruby>c<rt>d</ruby> e", "a c e"),
    ("a.html", "<pre>a\nb\n\nc</pre>", "a b | c"),
    ("in", "<!DOCTYPE html>\n<html>\n<li>\nHome\n<li>\nNews\n<li>\nHelp\n", "Home | News | Help"),
    ("in", '<?xml version="1.0"?>\n<html><body><p>a<br>b</body></html>', "a b"),
    (
        "in",
        "<doc id=1>\nShe left us.\n</doc>\n<doc id=2>\nHe did\n</doc>",
        "She left us . | He did",
    ),
    ("a.html", "<pre>" + BOOK + "</pre>", "She gave up . | So did he ."),
    ("a.txt", BOOK * 2, "She gave up . | So did he . | She gave up . | So did he ."),
    ("in", tei("<p>gave<note>no</note> <hi>u</hi>p</p><p>so</p>", "<p>no</p>"), "gave up | so"),
    ("in", tei("<lg><l>She gave</l><l>it up</l></lg><head>x</head>"), "She gave it up | x"),
    ("in", tei('<p>ex-\n<lb break="no"/> ample<lb/>a<pb/>b<fw>3</fw></p>'), "example a b"),
    (
        "in",
        tei("<p><choice> <sic>gvae</sic> <corr>gave</corr> </choice>n<del>x</del></p>"),
        "gaven",
    ),
    ("in", tei("<p><persName>Ann</persName> <rs>Lee</rs>&mdash;so</p>"), "Ann Lee — so"),
    ("in", tei("<p>the word <w>up</w> is short</p>"), "the word up is short"),
    (
        "in",
        tei("<p>\n<w>a</w>\n<w>b</w>\n<w>c</w><pc>.</pc>\n<w>d</w>, so</p>"),
        "a b c . | d , so",
    ),
    ("in", tei('<s><w>del<w norm="de"/><w norm="el"/></w><w>a b</w></s>'), "de el a b"),
    (
        "a.xml",
        "<r><x>give</x><x>up <y>to</y> it</x><x><b>so</b> on</x></r>",
        "give | up to it | so on",
    ),
    ("a.xml", "<r><x><y>give</y> up</x><note>no</note></r>", "give up"),
    ("a.xml", "<r><title>no</title><id>7</id><body><p>yes</p></body></r>", "yes"),
    ("a.xml", '\n <?xml version="1.0"?><!DOCTYPE r [<!ENTITY e "é">]><r>caf&e;</r>', "café"),
    (
        "a.md",
        "# Up\n\n> She [gave](http://a.example)\n> *up*[^1].\n\n[^1]: So.",
        "Up | She gave up . | So .",
    ),
    ("a.md", "a\n\n```\ncode\n```\n\n    more\n\n![alt](x.png)\n\n|b|c|\n|-|-|\n", "a | b | c"),
    (
        "in",
        docx(f"<w:p>{runs('She ga', 've', ' up')}</w:p><w:p>{runs('so')}</w:p>"),
        "She gave up | so",
    ),
    (
        "a.docx",
        docx(
            f"<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>{runs('a')}<w:del>{runs('x')}</w:del>"
            f"<w:r><w:tab/><w:instrText>PAGE</w:instrText><w:p>{runs('box')}</w:p></w:r>"
            f"<mc:Fallback><w:p>{runs('box')}</w:p></mc:Fallback><w:ins>{runs('b')}</w:ins></w:p>"
        ),
        "box | a b",
    ),
    (
        "in",
        "1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>She gave...</i>\r\n\r\n"
        "2\n00:00:02,000 --> 00:00:03,000\n...it up\n- 42\n3\n00:00:04,000 --> 00:00:05,000\n7\n",
        "She gave it up | 42 7",
    ),
    (
        "in",
        "WEBVTT\nKind: captions\n\nNOTE a\nb\n\nid\n00:01.000 --> 00:02.000 align:start\n"
        "she<00:00:01.500><c> gave</c>\n\n00:02.000 --> 00:03.000\nshe gave\nup &amp; left\n",
        "she gave up & left",
    ),
    (
        "in",
        "She gave\n\fup. It\n\n\fwent on\n\n\fChapter Two\n\nso",
        "She gave up . | It went on | Chapter Two | so",
    ),
]


@pytest.mark.parametrize(("name", "content", "expected"), CASES, ids=range(len(CASES)))
def test_words(name, content, expected):
    assert words(content, name) == expected


@pytest.mark.parametrize("case", [0, 3, 11, 13, 17, 19, 23, 27, 29])
def test_however_the_bytes_come(case):
    name, content, _ = CASES[case]
    slowly = fstmwe.read(Trickle(content.encode(), 3), name=name)
    assert list(slowly) == sentences(content, name)


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        (
            "in",
            "<html><title>A &amp;\n B</title><svg><title>no</title></svg>a",
            [{"title": "A & B"}],
        ),
        (
            "in",
            tei(
                '<sp who="#ann"><speaker>A.</speaker><p>a</p><stage>b</stage></sp>'
                '<sp><speaker>Bo.</speaker><l>c</l></sp><u who="#x">d</u>',
                "<titleStmt><title>T</title><author><forename>A</forename><surname>B</surname>"
                '</author></titleStmt><publicationStmt><date when="2021"/></publicationStmt>'
                '<sourceDesc><date>1869</date><bibl type="firstEdition"><date>1865</date></bibl>'
                "</sourceDesc>",
            ),
            [
                {"author": "A B", "title": "T", "date": "1865"} | own
                for own in ({"speaker": "ann"}, {}, {"speaker": "Bo"}, {"speaker": "x"})
            ],
        ),
        (
            "in",
            "<teiCorpus><teiHeader><author>no</author></teiHeader>"
            + "".join(tei("<p>a</p>", f"<title>{each}</title>") for each in "XY")
            + "</teiCorpus>",
            [{"title": "X"}, {"title": "Y"}],
        ),
        (
            "a.xml",
            '<r><doc n="1"><text m="2">a</text></doc><doc file="f">b</doc></r>',
            [{"n": "1", "m": "2"}, {"original_file": "f"}],
        ),
        ("a.md", '---\ntitle: "T"\n---\na', [{"title": "T"}]),
        (
            "a.vtt",
            "WEBVTT\n\n00:01.000 --> 00:02.000\nShe\n\n1:00:02.5 --> 1:00:03.0\nleft.\n<v Bo>So.",
            [{"time": "00:00:01.000"}, {"time": "01:00:02.500", "speaker": "Bo"}],
        ),
    ],
    ids=range(6),
)
def test_fields(name, content, expected):
    assert fields(content, name) == expected


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.html", '<html>\n<p>It is <a\nhref="x">so</a>.\nIt is.\n<!--\n-->It is.', [2, 4, 6]),
        ("in", tei("<p>It is<note>\n\n</note>.\nIt is.</p>"), [3, 6]),
        ("a.md", "---\na: b\n---\n```\nx\n```\n\nIt is.\nIt is.", [8, 9]),
        ("in", BOOK, [6, 7]),
        ("in", "It is.\n\fIt is.", [1, 2]),
    ],
    ids=range(5),
)
def test_lines_are_those_of_the_file(name, content, expected):
    assert [each.line for each in sentences(content, name)] == expected


def test_a_book_keeps_its_offsets_and_gives_notice(caplog):
    book = BOOK.replace("\n", "\r\n")
    tokens = [token for each in sentences(book) for token in each.tokens]
    assert [book[each.start : each.end] for each in tokens] == [each.form for each in tokens]
    assert "front and back matter is left out" in caplog.text
    assert "licence" in words(book, format="text")


def test_from_text_reads_anything_as_it_is():
    assert words("<p>a</p>", "a.html", format="text") == words("<p>a</p>", "a.html", format="lines")
    assert "<" in words("<p>a</p>", "a.html", format="text")


def test_a_tagged_sentence_keeps_its_tags(english):
    text = tei(
        '<s><w lemma="give" pos="VERB">Gave</w> <w hw="it" c5="PNP">it</w>\n'
        '<w msd="UPosTag=ADP|A=b" join="right">up</w>\n<pc>!</pc></s>'
    )
    (sentence,) = english.analyze(sentences(text))
    assert [(e.lemma, e.pos) for e in sentence.tokens[:2]] == [("give", "VERB"), ("it", "PRON")]
    assert (sentence.tokens[2].pos, words_of(sentence)) == ("ADP", ["Gave up"])
    assert "# text = Gave it up!\n" in rendered(english, text, "conllu")


@pytest.mark.parametrize(
    "content",
    [
        '<meta charset="iso-8859-1"><p>“café”'.encode("cp1252"),
        '<meta charset="iso-8859-1"><p>“café”'.encode(),
        '<meta charset="utf-16"><p>“café”'.encode(),
        '<?xml version="1.0" encoding="windows-1252"?><html>“café”</html>'.encode("cp1252"),
        gzip.compress('<?xml version="1.0" encoding="UTF-16"?><p>“café”</p>'.encode("utf-16")),
    ],
)
def test_declared_encodings(content):
    assert words(content, "a.html") == "“ café ”"


def test_markdown_without_its_extra(monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "cmarkgfm", None)
    assert words("She gave up", "a.md") == "She gave up"
    assert "`markdown` extra" in caplog.text


LAUGHS = '<!DOCTYPE r [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]>'


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.xml", LAUGHS + "<r>&b;</r>", "a.xml:1: .*entity that expands, 'b'"),
        ("a.xml", f'<!DOCTYPE r [<!ENTITY a "{"x" * 99}">]><r/>', "entity that expands"),
        ("a.xml", '<!DOCTYPE r [<!ENTITY a SYSTEM "other.txt">]><r/>', "names another file"),
        (
            "a.xml",
            '<!DOCTYPE r SYSTEM "r.dtd">\n<r>&mine;</r>',
            "a.xml:2: .*'mine' is not declared",
        ),
        ("a.xml", "<r>\n<p>a b</r>", "a.xml:2: it is not well-formed XML: mismatched"),
        ("a.xml", b"<r>a b\n\xff</r>", "a.xml:2: byte 0xFF"),
        ("a.html", "a\n<script>b", "a.html:2: this <script> is never closed"),
        ("a.html", "a\n<!-- b", "a.html:2: this tag or comment is never closed"),
        ("a.docx", docx("", LAUGHS), "entity that expands"),
        ("a.docx", docx(" " * 30_000_000), "unpacks to 30,000,.* the limit is 20,000,000"),
        ("a.docx", docx("")[:-30], "damaged or cut short"),
        ("a.srt", "Some prose\n", "a.srt:1: this is in no cue"),
        ("a.srt", "1\n00:0x --> 00:02\na", "a.srt:2: expected times"),
        ("a.html", b"%PDF-1.4", "pdftotext"),
    ],
    ids=range(14),
)
def test_refusals(name, content, message):
    with pytest.raises(FstmweError, match=message):
        sentences(content, name)


def test_a_novel_has_the_words_of_its_body(write, build):
    path, grammar = shared("text/novels/ENG18652_Carroll.xml"), build(txt="of course")
    body = ElementTree.parse(path).find(".//{*}body")
    plain = write("plain.txt", "".join(body.itertext()))
    ours, theirs = (fstmwe.count(each, grammar=grammar)[0] for each in (path, plain))
    assert ours["frequency"] == theirs["frequency"]
    assert ours["per_million"] == pytest.approx(theirs["per_million"], rel=0.002)
