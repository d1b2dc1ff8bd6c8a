"""Raw text, divided into sentences and tokens that know their offsets."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from itertools import chain

from fstmwe.blocks.values import Sentence, Token, Word
from fstmwe.errors import FstmweError
from fstmwe.files import MAX_LINE_LENGTH, decoded
from fstmwe.text.tokenizer import token_matches

#: Text that never ends a sentence is cut here, so that memory stays flat.
MAX_SENTENCE_TOKENS = 2000

LINE_BREAK = re.compile(r"\r\n|[\n\r\f\x85\u2028\u2029]")
_STOPS = frozenset(".!?…。！？؟۔।።։")
_UNSPACED_STOPS = frozenset("。！？")
_CLOSERS = frozenset("\"'’”»«)]}」』）")
_CONTINUERS = frozenset(",;:")
# Abbreviations that often end a sentence; the others keep it going.
_FINAL_ABBREVIATIONS = frozenset(["etc.", "usw.", "a.m.", "p.m."])


def read_text(pieces: Iterator[bytes], name: str) -> Iterator[Sentence]:
    """A blank line or final punctuation ends a sentence; one line break does not."""
    return _sentences(decoded(pieces, name), name, by_line=False)


def read_string(text: str) -> Iterator[Sentence]:
    return _sentences(iter([text] if text else []), "<text>", by_line=False)


def read_sentence_lines(pieces: Iterator[bytes], name: str) -> Iterator[Sentence]:
    """Each line is one sentence."""
    return _sentences(decoded(pieces, name), name, by_line=True)


class _Space(Enum):
    LINE_BREAK = auto()
    PAUSE = auto()


def _sentences(chunks: Iterator[str], name: str, by_line: bool) -> Iterator[Sentence]:
    tokens: list[Token] = []
    first_line = line = 1
    breaks = 0  # line breaks since the last token
    stop = ""  # the punctuation that may have ended the sentence
    for token in _tokens_and_spaces(chunks, name):
        if token is _Space.LINE_BREAK:
            line += 1
            breaks += 1
            is_over = by_line or breaks > 1
        elif token is _Space.PAUSE:
            is_over = breaks > 0 and bool(stop) and tokens[-1].form in _STOPS - {"…"}
        else:
            is_over = len(tokens) >= MAX_SENTENCE_TOKENS or (
                bool(stop) and not by_line and _starts_sentence(token, tokens[-1], stop)
            )
        if is_over and tokens:
            yield Sentence(tokens, [], name, first_line)
            tokens, stop = [], ""
        if isinstance(token, Token):
            if not tokens:
                first_line = line
            tokens.append(token)
            breaks = 0
            if token.form[0] in _STOPS or token.form in _FINAL_ABBREVIATIONS:
                stop = token.form
            elif token.form not in _CLOSERS:
                stop = ""
    if tokens:
        yield Sentence(tokens, [], name, first_line)


def _starts_sentence(token: Token, previous: Token, stop: str) -> bool:
    first = token.form[0]
    if first in _CONTINUERS or first in _STOPS:
        return False
    if token.start == previous.end:
        return stop in _UNSPACED_STOPS and first not in _CLOSERS
    if stop in _FINAL_ABBREVIATIONS or stop.startswith(("..", "…")):
        return first.isupper()
    if previous.form in _CLOSERS:  # "Why?" he asked.
        return not first.islower()
    return first not in ")]}»”"


def _tokens_and_spaces(chunks: Iterator[str], name: str) -> Iterator[Token | _Space]:
    offset, line, unfinished = 0, 1, ""
    word_for = lru_cache(20_000)(_new_word)
    for chunk in chain(chunks, [None]):
        if chunk == "":
            yield from [] if unfinished else [_Space.PAUSE]
            continue
        text = unfinished + (chunk or "")
        # What follows the last white space may go on in the next chunk, and so may a CR.
        end = _last_word_start(text.removesuffix("\r")) if chunk else len(text)
        text, unfinished = text[:end], text[end:]
        line += len(LINE_BREAK.findall(text))
        if len(unfinished) > MAX_LINE_LENGTH:
            raise FstmweError(
                f"over {MAX_LINE_LENGTH:,} characters have no white space", name, line
            )
        position = 0
        for match in token_matches(text):
            start = match.start()
            if start > position and text[position:start] != " ":
                yield from _breaks(text[position:start])
            position = match.end()
            token = (word_for if position - start < 80 else _new_word)(match[0]).occurrence()
            token.start, token.end = offset + start, offset + position
            yield token
        yield from _breaks(text[position:])
        offset += end


def _new_word(form: str) -> Word:
    return Word(form, None, None, ())


def _last_word_start(text: str) -> int:
    if not text or text[-1].isspace():
        return len(text)
    return len(text) - len(text.rsplit(None, 1)[-1])


def _breaks(space: str) -> list[_Space]:
    return [_Space.LINE_BREAK] * len(LINE_BREAK.findall(space))


def running_text(tokens: list[Token], words: list[str] | None = None) -> str:
    """The tokens' forms, or `words` in their place, spaced as raw text had them."""
    pieces = []
    for index, token in enumerate(tokens):
        if index and not is_joined(tokens[index - 1], token):
            pieces.append(" ")
        pieces.append(words[index] if words else token.form)
    return "".join(pieces)


def is_joined(token: Token, following: Token) -> bool:
    return token.end is not None and token.end == following.start
