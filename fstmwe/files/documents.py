"""Names the files that people take for text, and that are not."""

import re

from fstmwe.errors import FstmweError

_SAVE = "save it as plain text in UTF-8"
_CONVERT = f"{_SAVE}, or convert it with `soffice --convert-to txt`"
_UNPACK = "unpack it first"
_KINDS = {
    b"%PDF-": "a PDF; extract its text first, for example with `pdftotext`",
    b"%!PS": "a PostScript file; extract its text first, for example with `ps2ascii`",
    b"{\\rtf": f"a word processor's RTF document; {_CONVERT}",
    b"\xd0\xcf\x11\xe0": f"an old Word document or Excel workbook; {_CONVERT}",
    b"\xffWPC": f"a WordPerfect document; {_CONVERT}",
    b"\x28\xb5\x2f\xfd": f"compressed with zstd; {_UNPACK}",
    b"7z\xbc\xaf": f"a 7-Zip archive; {_UNPACK}",
    b"Rar!\x1a": f"a RAR archive; {_UNPACK}",
    b"PK\3\4": "a zip archive or a workbook; unpack it, or save it as text",
}
_IN_DOCX = rb"word/(_rels/)?document"
# A zip archive's kind shows in the names of its members, which are not compressed.
_ZIPPED = {
    rb"opendocument\.text": f"an OpenDocument text (.odt); {_CONVERT}",
    rb"epub\+zip": "an EPUB book; extract its text first, for example with `pandoc -t plain`",
    _IN_DOCX: f"a Word document (.docx); {_CONVERT}",
    rb"Index/Document\.iwa": f"a Pages document; {_SAVE}",
}

SIGNATURES = tuple(_KINDS)


def is_docx(head: bytes, name: str) -> bool:
    is_named = name.lower().endswith(".docx")
    return head.startswith(b"PK\3\4") and bool(is_named or re.search(_IN_DOCX, head))


def refuse_documents(head: bytes, name: str) -> None:
    """`head` is the start of a file."""
    kinds = [kind for signature, kind in _KINDS.items() if head.startswith(signature)]
    if head.startswith(b"PK\3\4"):
        kinds += (kind for member, kind in _ZIPPED.items() if re.search(member, head))
    if head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]:
        kinds.append(f"a tar archive; {_UNPACK}")
    if kinds:
        raise FstmweError(f"this is {kinds[-1]}", name)
