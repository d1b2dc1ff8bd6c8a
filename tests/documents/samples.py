"""Small documents of each format."""

import io
import zipfile

import fstmwe

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:mc="mc"'


def docx(body, prologue=""):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        xml = f"{prologue}<w:document {WORD}><w:body>{body}</w:body></w:document>"
        archive.writestr("word/document.xml", xml)
    return data.getvalue()


def runs(*texts):
    return "".join(f"<w:r><w:rPr><w:b/></w:rPr><w:t>{text}</w:t></w:r>" for text in texts)


def tei(body, header=""):
    return (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0">\n'
        f"<teiHeader>{header}</teiHeader>\n<text><body>{body}</body></text></TEI>"
    )


def sentences(content, name="in", **options):
    data = content if isinstance(content, bytes) else content.encode()
    return list(fstmwe.read(io.BytesIO(data), name=name, **options))


def words(content, name="in", **options):
    """With a bar between sentences."""
    found = sentences(content, name, **options)
    return " | ".join(" ".join(token.form for token in each.tokens) for each in found)


def fields(content, name="in", **options):
    """Of each sentence, without `file`."""
    found = (each.fields for each in sentences(content, name, **options) if each.tokens)
    return [{key: value for key, value in each.items() if key != "file"} for each in found]
