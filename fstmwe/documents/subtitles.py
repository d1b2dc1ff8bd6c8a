"""The words of SubRip and WebVTT cues. A sentence runs on from one into the next."""

import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from fstmwe.documents.paragraphs import Paragraphs, whole_text
from fstmwe.errors import FstmweError

TIMING = re.compile(r"\s*(?:(\d{1,3}):)?(\d\d?):(\d\d?)(?:[.,:](\d{1,3}))?\s*-->\s*\d")

_NO_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?!\S)")
_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?\s+([^<>]+)>")
_MARKUP = re.compile(r"<rt>[^<]*|</?[a-zA-Z\d][^<>]*>|\{\\[^{}]*\}|\{/?[biu]\}")
_WORD_TIME = re.compile(r"<[\d:.]+><c>")
_NEW_TURN = re.compile(r"(?:[-–—](?!\d)|>>)\s*")
_ELLIPSES = ("...", "…")


class _Line(NamedTuple):
    text: str
    number: int
    fields: dict[str, str]
    opens_turn: bool


def read_subtitles(pieces: Iterator[bytes], paragraphs: Paragraphs) -> Iterator[bool]:
    lines = list(_spoken(whole_text(pieces, paragraphs.name), paragraphs.name))
    texts = [each.text for each in lines]
    for at, line in enumerate(lines[1:], 1):
        # A pair of ellipses only says that the sentence goes on.
        if line.text.startswith(_ELLIPSES) and texts[at - 1].endswith(_ELLIPSES):
            texts[at - 1], texts[at] = texts[at - 1].rstrip(".…"), line.text.lstrip(".…")
    for line, text in zip(lines, texts, strict=True):
        if line.opens_turn:
            paragraphs.end()
        paragraphs.passage = line.fields
        paragraphs.add(text + " ", line.number)
    yield False


def _spoken(source: str, name: str) -> Iterator[_Line]:
    # Automatic captions time each word, and show each line again while the next is spoken.
    is_rolling, last, speaker = _WORD_TIME.search(source), "", ""
    for number, time, text in _cue_lines(source.split("\n"), name):
        earlier = speaker
        if "<" in text or "{" in text:
            speaker = unescape(voice[1].strip()) if (voice := _VOICE.search(text)) else speaker
            text = _MARKUP.sub("", text)
        text = unescape(text).strip()
        if text and not (is_rolling and text == last):
            turn, last = _NEW_TURN.match(text), text
            fields = {"time": time, "speaker": speaker} if speaker else {"time": time}
            own = text[turn.end() :] if turn else text
            yield _Line(own, number, fields, bool(turn) or speaker != earlier)


def _cue_lines(lines: list[str], name: str) -> Iterator[tuple[int, str, str]]:
    """Each with its number, and its cue's start. Blank lines are often missing or too many."""
    time, follows_blank, is_in_note = "", True, False
    is_vtt = lines[0].startswith("WEBVTT")
    for number, (line, following) in enumerate(zip(lines, [*lines[1:], ""], strict=True), 1):
        if "-->" in line and (timing := TIMING.match(line)):
            hours, minutes, seconds, fraction = timing.groups("0")
            time, is_in_note = f"{hours:0>2}:{minutes:0>2}:{seconds:0>2}.{fraction:0<3}", False
        elif "-->" in line and not is_in_note and re.match(r"\s*\d+:", line):
            raise FstmweError("expected times such as 00:01:02,500 --> 00:01:04,000", name, number)
        elif not line or line.isspace():
            is_in_note = False
        elif is_in_note or (is_vtt and follows_blank and _NO_CUE.match(line)):
            is_in_note = True
        elif not ("-->" in following and (line.strip().isdecimal() or (is_vtt and follows_blank))):
            if not time:
                raise FstmweError("this is in no cue; remove it, or use --from text", name, number)
            yield number, time, line
        follows_blank = not line
