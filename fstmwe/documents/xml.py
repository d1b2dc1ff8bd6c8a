"""The body of TEI and of other XML, without its header and notes."""

import re
from collections.abc import Iterator
from itertools import chain

from fstmwe.documents.headers import Header
from fstmwe.documents.html import BLOCKS, names
from fstmwe.documents.paragraphs import Paragraphs
from fstmwe.documents.tagged_words import TaggedWords
from fstmwe.files.xml import XmlParser

_BLOCKS = BLOCKS | names(
    "ab argument byline cell closer dateline div1 div2 div3 div4 epigraph head item label lg "
    "list opener para paragraph postscript row s salute sec sentence signed sp stage trailer u"
)
# In other XML than TEI, an element that is neither is inline if text stands beside it.
_INLINE = names("a b bold c em emph emphasis hi i italic link name pc span strong sub sup w xref")
_UNSEEN = names(
    "back del desc facsimile figDesc fn footnote formula fw index interpGrp linkGrp listBibl "
    "note rdg script sourceDoc standOff style"
)
_HEADERS = names("teiHeader header front info meta metadata")
# Of an editor's alternatives, the regular spelling is the one that a lexicon has.
_NOT_CHOSEN = ("sic", "orig", "abbr")
_BREAKS = ("lb", "pb", "cb", "br", "gap", "space", "milestone", "pause")
_DOCUMENTS = ("TEI", "TEI.2", "bncDoc")
_MARKED_DOCUMENTS = ("doc", "document", "text", "article")
_HAS_BODY = re.compile(rb"<(?:\w+:)?body[\s>]")
_IS_TEI = re.compile(rb"<(?:\w+:)?(?:TEI|teiCorpus|teiHeader)\b")


def read_xml(pieces: Iterator[bytes], paragraphs: Paragraphs) -> Iterator[bool]:
    head, parser = next(pieces, b""), XmlParser(paragraphs.name)
    is_tei = bool(_IS_TEI.search(head))
    body = _Body(paragraphs, parser, is_tei, not is_tei and bool(_HAS_BODY.search(head)))
    parser.handle(body.start, body.end, body.text)
    return parser.parse(chain([head], pieces))


class _Body:
    def __init__(
        self, paragraphs: Paragraphs, parser: XmlParser, is_tei: bool, needs_body: bool
    ) -> None:
        self._paragraphs, self._parser = paragraphs, parser
        self._is_tei, self._needs_body = is_tei, needs_body
        self._header, self._words = Header(), TaggedWords(paragraphs)
        # The open elements, and whether each has had text of its own.
        self._path, self._have_text = [""], [False]
        # The depth of the outermost open element that is unseen, or a header; or 0.
        self._hidden = self._in_header = 0
        self._bodies = 0
        # By their depths: the fields of the open elements that mark a document.
        self._marked: dict[int, dict[str, str]] = {}
        # An unknown element has ended, and was a block unless text follows it.
        self._may_end = False
        # The speakers of the open turns, and the name in a <speaker> that is being read.
        self._speakers: list[str] = []
        self._label: str | None = None

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag, parent = name.rpartition(":")[2], self._path[-1]
        self._path.append(tag)
        self._have_text.append(False)
        if self._hidden:
            return
        if self._in_header:
            self._header.start(tag, attributes)
        elif tag in _UNSEEN or (tag in _NOT_CHOSEN and parent == "choice"):
            self._hidden = len(self._path)
        elif tag in _HEADERS or self._is_outside_body(tag):
            self._in_header = len(self._path)
            self._header.start(tag, attributes)
        elif tag in _BREAKS:
            self._add_break(tag, attributes)
        else:
            if self._is_block(tag) or (self._is_unknown(tag) and not self._have_text[-2]):
                self._end_paragraph()
            self._open(tag, attributes)

    def _is_outside_body(self, tag: str) -> bool:
        return self._needs_body and not self._bodies and tag in ("head", "title", "author", "date")

    def _is_block(self, tag: str) -> bool:
        return tag in _BLOCKS and not (tag in ("label", "stage") and self._path[-2] in ("p", "l"))

    def _is_unknown(self, tag: str) -> bool:
        return not (self._is_tei or tag in _INLINE or tag == "l")

    def _add_break(self, tag: str, attributes: dict[str, str]) -> None:
        if attributes.get("break") == "no":
            self._paragraphs.join_word()
        elif tag == "br":
            self._paragraphs.break_line()
        else:
            self._paragraphs.add_space()
            self._words.add(" ", 0)

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        is_marked = tag in _MARKED_DOCUMENTS and attributes and not (self._is_tei or self._bodies)
        if tag in _DOCUMENTS or is_marked:
            own = {e: v for e, v in attributes.items() if not re.match("xmlns|.*:", e)}
            around = next(reversed(self._marked.values()), {})
            self._marked[len(self._path)] = fields = around | own if is_marked else {}
            self._paragraphs.open_document(fields)
            self._header = Header()
        elif tag in ("sp", "u", "stage"):
            self._speakers.append(attributes.get("who", "").replace("#", "") * (tag != "stage"))
            self._name_speaker()
        elif tag == "speaker":
            self._label = ""
        elif tag == "l":
            self._paragraphs.add_space()
        self._bodies += tag == "body"
        self._words.start(tag, attributes)

    def end(self, name: str) -> None:
        depth, tag = len(self._path), self._path[-1]
        if self._hidden:
            self._hidden *= self._hidden != depth
        elif self._in_header:
            self._header.end()
            self._in_header *= self._in_header != depth
            if not self._in_header:
                self._paragraphs.describe(self._header.fields())
        elif tag not in _BREAKS:
            self._close(tag)
        self._path.pop()
        self._have_text.pop()

    def _close(self, tag: str) -> None:
        self._words.end(tag)
        if self._is_block(tag) or len(self._path) == 2:
            self._end_paragraph()
        self._may_end |= self._is_unknown(tag) and not self._have_text[-2]
        self._bodies -= tag == "body"
        self._marked.pop(len(self._path), None)
        if tag in ("sp", "u", "stage"):
            self._speakers.pop()
            self._name_speaker()
        elif tag == "speaker":
            if self._speakers and not self._speakers[-1]:
                self._speakers[-1] = " ".join((self._label or "").split()).rstrip(".:")
                self._name_speaker()
            self._label = None

    def _name_speaker(self) -> None:
        speaker = "".join(self._speakers[-1:])
        self._paragraphs.passage = {"speaker": speaker} if speaker else None

    def text(self, text: str) -> None:
        if self._hidden:
            return
        if self._in_header:
            self._header.add(text)
        elif self._label is not None:
            self._label += text
        elif self._bodies or not self._needs_body:
            if not text.isspace():
                if self._may_end and self._path[-1] in _INLINE:
                    self._end_paragraph()
                self._have_text[-1], self._may_end = True, False
            elif self._path[-1] in ("choice", "app", "subst"):
                return
            line = max(self._parser.line - text.count("\n"), 1)
            self._paragraphs.add(text, line)
            self._words.add(text, line)

    def _end_paragraph(self) -> None:
        self._may_end = False
        self._words.end_paragraph(is_sentence=self._path[-1] in ("s", "sentence"))
        self._paragraphs.end()
