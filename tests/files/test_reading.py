"""Files as people save them give what a clean file gives, or a message with the cause."""

import codecs
import gzip
import io
import tarfile
import unicodedata
import zipfile

import pytest

import fstmwe
from fstmwe import FstmweError
from tests.support import conllu, read, run, words_of

TEXT = "Un café d'or."
SOURCES = {
    "l.tsv": "mwe_template\tsemantic_tags\ncafé_* d'_* or_*\tF2\n",
    "l.txt": "café d' or\tF2\n",
    "l.toml": '[[mwe]]\nlemma = "café d\' or"\ntags = ["F2"]\n',
    "l.lexc": "Multichar_Symbols +F2\nLEXICON Root\ncafé% d'% or+F2:café% d'% or # ;\n",
}
SAVINGS = {
    "byte-order mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "NFD": lambda text: unicodedata.normalize("NFD", text).encode(),
    "curly apostrophes": lambda text: text.replace("'", "’").encode(),
    "no-break spaces": lambda text: text.replace(" d'", "\xa0d'").encode(),
    "empty lines": lambda text: ("\n" + text + "\n \n").encode(),
}


def tags(grammar, text=TEXT):
    return [(mwe.tokens, mwe.tags) for each in grammar.analyze(text) for mwe in each.mwes]


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", SOURCES)
def test_sources(write, name, saving):
    grammar = fstmwe.compile(write(name, SAVINGS[saving](SOURCES[name])), strict=True)
    assert tags(grammar) == [((1, 2, 3), ("F2",))]


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("corpus", [TEXT + "\n", conllu("Un café d' or")], ids=["text", "conllu"])
def test_corpora_keep_their_own_spelling(write, corpus, saving):
    path = write("in", SAVINGS[saving](corpus))
    for name, source in SOURCES.items():
        (sentence,) = fstmwe.compile(write(name, source)).analyze(fstmwe.read(path))
        respelled = saving in ("NFD", "curly apostrophes")
        assert words_of(sentence) == [
            SAVINGS[saving]("café d' or").decode() if respelled else "café d' or"
        ]


@pytest.mark.parametrize("name", SOURCES)
def test_a_code_page_must_be_named(write, name):
    path = write(name, SOURCES[name].encode("cp1252"))
    with pytest.raises(FstmweError, match=r":\d: byte 0xE9 .*--encoding"):
        fstmwe.compile(path)
    assert tags(fstmwe.compile(path, encoding="cp1252")) == [((1, 2, 3), ("F2",))]


def test_a_corpus_in_a_code_page(write):
    (sentence,) = fstmwe.read(write("in", TEXT.encode("cp1252")), encoding="cp1252")
    assert (sentence.tokens[1].form, sentence.tokens[2].start) == ("café", 8)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("l.tsv", "My lexicon\t\n\t\nMWE Template\tSemantic Tags\n\t\ncafé_* d'_* or_*\tF2\n"),
        ("l.tsv", "note\tsemantic_tags\tmwe_template\nx\tF2\tcafé_* d'_* or_*\n"),
        ("l.tsv", "mwe_template,semantic_tags\ncafé_* d'_* or_*,F2\n"),
        ("l.csv", 'mwe_template,semantic_tags\n,\n"café_* {,/""} d\'_* or_*",F2\n'),
        ("l.csv", 'sep=;\n"mwe_template";"semantic_tags";\ncafé_* d\'_* or_*;F2;\n'),
        ("l.txt", SOURCES["l.tsv"] * 2),
        ("l.txt", 'Title\nTags\tnote\tExpression\nF2\tx\t"café d\' or"\n'),
    ],
)
def test_spreadsheets(write, name, text):
    grammar = fstmwe.compile(write(name, text), strict=True)
    assert (tags(grammar), grammar.info()["expressions"]) == ([((1, 2, 3), ("F2",))], 1)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("l.tsv", "template\ttags\nad_X hoc_X\tZ4\n", "l.tsv:1: .*a USAS lexicon has a header"),
        ("l.csv", 'lemma,semantic_tags\na,Z1\n"b,Z2\n', "l.csv:3: not valid CSV"),
        ("l.tsv", "lemma\tlemma\tsemantic_tags\n", "two columns named lemma"),
        ("l.tsv", b"PK\3\4....", "a zip archive or a workbook"),
        ("l.toml", "[[mwe]]\nlemma = “a b”\n", "l.toml:2: .*straight quotes"),
    ],
)
def test_what_is_ambiguous_is_named(write, name, content, message):
    with pytest.raises(FstmweError, match=message):
        fstmwe.compile(write(name, content))


def test_a_title_above_conllu(write):
    with pytest.raises(FstmweError, match=r"in:1: .*start a title or a comment with #"):
        list(fstmwe.read(write("in", "My corpus\n\n" + conllu("a b"))))


def zipped(name, content):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return data.getvalue()


def tarred():
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("a.txt"))
    return data.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"%PDF-1.4\n1 0 obj\n(of course)", "a PDF.*pdftotext"),
        (gzip.compress(b"%PDF-1.4\n"), "a PDF"),
        (rb"{\rtf1\ansi of course}", "RTF.*plain text"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Word.*plain text"),
        (zipped("xl/workbook.xml", ""), "a zip archive or a workbook"),
        (zipped("mimetype", "application/vnd.oasis.opendocument.text"), "OpenDocument"),
        (tarred(), "a tar archive"),
    ],
    ids=range(7),
)
def test_documents_are_named(write, content, message):
    with pytest.raises(FstmweError, match=f"in: this is .*{message}"):
        read(content)
    with pytest.raises(FstmweError, match=message):
        fstmwe.compile(write("l.txt", content))


@pytest.mark.parametrize("text", ["%PDF is a format", "{", "PK", "BZh9"])
def test_text_that_only_opens_like_a_document(text):
    assert "".join(token.form for token in read(text, size=1)[0].tokens) == text.replace(" ", "")


@pytest.mark.parametrize("size", [1, 2, 1 << 16])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        "# sent_id = 1\n" + conllu("of course"),
        conllu("of course"),
        "# global.columns = FORM UPOS\nof\tADP\n\n",
        "of_ADP course_NOUN\r\n",
        "<s>\nof\tIN\tof\ncourse\tNN\tcourse\n</s>\n",
        '"<of>"\n\t"of" pr\n"<course>"\n\t"course" n\n\n',
    ],
)
def test_marked_files_joined_with_cat(text, encoding, size):
    joined = b"".join(each.encode(encoding) for each in ("", text, "", text))
    assert read(joined, size=size) == read(text * 2)


def test_marked_word_lists_joined_for_lookup():
    assert (
        run("lookup", stdin="\ufeffcats\n" * 2).stdout == run("lookup", stdin="cats\n" * 2).stdout
    )


def test_a_mark_that_is_a_word_stays():
    assert read("<s>\na\tX\n\ufeff\tX\n</s>\n")[0].tokens[1].form == "\ufeff"
