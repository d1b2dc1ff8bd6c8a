"""The `<w>` and `<pc>` elements of a tagged TEI paragraph, as its sentences."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from fstmwe.documents.paragraphs import Paragraphs, TaggedWord

_TOKENS = ("w", "pc", "c")
_POS, _LEMMA = ("upos", "pos", "type", "ana"), ("lemma", "hw")
# The BNC's `c5`, by how a tag starts. The first that fits counts.
_CLAWS5 = (
    "AJ:ADJ ORD:ADJ AT:DET DT:DET AVP:ADP AV:ADV CJC:CCONJ CJ:SCONJ CRD:NUM DPS:PRON EX:PRON "
    "ITJ:INTJ NN:NOUN NP:PROPN PN:PRON POS:PART TO:PART XX:PART PR:ADP PU:PUNCT "
    "VB:AUX VM:AUX V:VERB"
)
_UPOS_IN_FEATURES = re.compile(r"UPosTag=(\w+)")
_UNTAGGED = re.compile(r"\w+(?:[-'’]\w+)*|(\S)\1*")
_STOPS = frozenset(".!?…。")


class _Stretch(NamedTuple):
    text: str
    line: int
    #: Those of its element, if it is a token.
    attributes: dict[str, str] | None


class TaggedWords:
    """Follows the text that the paragraphs get, and takes its place if most of it is tagged."""

    def __init__(self, paragraphs: Paragraphs) -> None:
        self._paragraphs = paragraphs
        self._stretches: list[_Stretch] = []
        # For each open token: its first stretch, and its attributes.
        self._open: list[tuple[int, dict[str, str]]] = []
        self._has_tokens = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _TOKENS:
            self._open.append((len(self._stretches), attributes))

    def add(self, text: str, line: int) -> None:
        self._stretches.append(_Stretch(text, line, None))

    def end(self, tag: str) -> None:
        """A contraction may hold its words, which may have their forms in `norm`."""
        if tag not in _TOKENS or not self._open:
            return
        first, attributes = self._open.pop()
        own = self._stretches[first:]
        line = max((each.line for each in self._stretches[-1:]), default=1)
        inner = [each for each in own if each.attributes is not None]
        text = "".join([each.text for each in own if each.line]) or attributes.get("norm", "")
        if text.strip() and (tag == "w" or not self._open):
            self._stretches[first:], self._has_tokens = (
                inner or [_Stretch(text, line, attributes)],
                True,
            )

    def end_paragraph(self, is_sentence: bool) -> None:
        stretches, self._stretches, self._open = self._stretches, [], []
        if not self._has_tokens:
            return
        self._has_tokens = False
        untagged = " ".join([each.text for each in stretches if each.attributes is None])
        if len(re.findall(r"\w+", untagged)) > sum(e.attributes is not None for e in stretches):
            return
        self._paragraphs.discard()
        words, first_line = list[TaggedWord](), 0
        for word, line in _words(stretches):
            has_stopped = words and words[-1].form[-1] in _STOPS and not words[-1].form[0].isalnum()
            if has_stopped and not is_sentence and word.form[0].isalnum():
                self._paragraphs.add_whole(words, [(0, first_line, self._paragraphs.passage)])
                words = []
            first_line = first_line if words else line
            words.append(word)
        self._paragraphs.add_whole(words, [(0, first_line, self._paragraphs.passage)])


def _words(stretches: list[_Stretch]) -> Iterator[tuple[TaggedWord, int]]:
    """Two words with nothing between them have a space all the same, unless `join` denies it."""
    is_spaced, is_joined = True, False
    for text, line, attributes in stretches:
        if attributes is None:
            for each in _UNTAGGED.finditer(text):
                is_glued = not (each.start() or is_spaced) or bool(
                    text[: each.start()][-1:].strip()
                )
                yield TaggedWord(each[0], None, None, is_glued), line
            is_joined &= text.isspace()
        else:
            form, join = " ".join(text.split()), attributes.get("join")
            is_mark = not (is_spaced or text[0].isalnum() or text[0].isspace())
            is_glued = is_joined or is_mark or join in ("left", "both")
            lemma = next(filter(None, map(attributes.get, _LEMMA)), None)
            yield TaggedWord(form, lemma, _pos(attributes), is_glued), line
            is_joined = join in ("right", "both")
        is_spaced = text[-1].isspace()


@lru_cache(256)
def _of_claws5(tag: str) -> str:
    pairs = (each.split(":") for each in _CLAWS5.split())
    return next((name for start, name in pairs if tag.startswith(start)), "X")


def _pos(attributes: dict[str, str]) -> str | None:
    if stated := _UPOS_IN_FEATURES.search(attributes.get("msd", "")):
        return stated[1]
    if "c5" in attributes:
        return _of_claws5(attributes["c5"])
    return next(filter(None, map(attributes.get, _POS)), "").strip(" #") or None
