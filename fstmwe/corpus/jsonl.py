# cython: language_level=3
"""One JSON object for each sentence, put together from the texts of its words and MWEs."""

import json
from collections.abc import Iterable, Iterator
from json.encoder import encode_basestring

from fstmwe.arrays import Buffer
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import sentence_at
from fstmwe.blocks.interpretation import changes
from fstmwe.blocks.values import Details, Reading, Word
from fstmwe.blocks.vocabulary import Texts
from fstmwe.corpus.style import Style
from fstmwe.files import encoded

_encode = json.JSONEncoder(ensure_ascii=False).encode


def write_jsonl(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    return filter(None, map(Writer(style.keep_readings).text, blocks))


class Writer:
    def __init__(self, keep_readings: bool) -> None:
        self._keep_readings, self._output = keep_readings, Buffer()
        self._words, self._readings = Texts(_word_text), Texts(_own_readings_text)
        self._tags, self._lemmas = Texts(_tags_text), Texts(_lemma_text)
        self._entries, self._interpretations = Texts(_entry_text), Texts(_interpretation_text)

    def text(self, block: Block) -> bytes:
        output = self._output
        for sentence in range(block.sentence_count()):
            first, end = block.firsts.at[sentence], block.firsts.at[sentence + 1]
            if first == end:
                continue
            changed = self._changed_readings(block, sentence)
            output.add_bytes(b'{"tokens": [')
            for token in range(first, end):
                self._add_token(block, token, changed.get(token - first) if changed else None)
            output.size -= 2  # the last comma
            output.add_bytes(b'], "mwes": [')
            for mwe in range(block.mwes.firsts.at[sentence], block.mwes.firsts.at[sentence + 1]):
                output.add_bytes(b"{" if mwe == block.mwes.firsts.at[sentence] else b", {")
                self._add_mwe(block, mwe, first)
            output.add_bytes(b"]}\n")
        return output.take()

    def _changed_readings(self, block: Block, sentence: int) -> dict[int, bytes] | None:
        """Of the tokens that have readings and are in a schema's match, a date or a number."""
        mwes = block.mwes
        for mwe in range(mwes.firsts.at[sentence], mwes.firsts.at[sentence + 1]):
            if self._interpretations.get(block.vocabulary.descriptions, mwes.descriptions.at[mwe]):
                for place in range(mwes.starts.at[mwe], mwes.starts.at[mwe + 1]):
                    if block.analyses[block.words.at[mwes.tokens.at[place]]].readings:
                        values = sentence_at(block, sentence)
                        numbered = [
                            each for each in enumerate(values.mwes, 1) if each[1].is_interpreted
                        ]
                        return {
                            at: _readings_text(change.applied(values.tokens[at]))
                            for at, change in changes(
                                numbered, values.tokens, self._keep_readings
                            ).items()
                            if values.tokens[at].readings
                        }
        return None

    def _add_token(self, block: Block, token: int, readings: bytes | None) -> None:
        output, word = self._output, block.words.at[token]
        output.add_bytes(self._words.get(block.analyses, word))
        output.add_bytes(self._tags.get(block.vocabulary.tag_lists.values, block.tags.at[token]))
        output.add_bytes(readings or self._readings.get(block.analyses, word))
        if block.starts.at[token] >= 0:
            output.add_bytes(b', "start": ')
            output.add_digits(block.starts.at[token])
            output.add_bytes(b', "end": ')
            if block.ends.at[token] >= 0:
                output.add_digits(block.ends.at[token])
            else:
                output.add_bytes(b"null")
        output.add_bytes(b"}, ")

    def _add_mwe(self, block: Block, mwe: int, origin: int) -> None:
        output, mwes, descriptions = self._output, block.mwes, block.vocabulary.descriptions
        output.add_bytes(self._lemmas.get(descriptions, mwes.descriptions.at[mwe]))
        for place in range(mwes.starts.at[mwe], mwes.starts.at[mwe + 1]):
            if place > mwes.starts.at[mwe]:
                output.add_bytes(b", ")
            output.add_digits(mwes.tokens.at[place] - origin)
        output.add_byte(ord("]"))
        output.add_bytes(self._tags.get(block.vocabulary.tag_lists.values, mwes.tags.at[mwe]))
        output.add_bytes(self._entries.get(descriptions, mwes.descriptions.at[mwe]))
        if mwes.scores[mwe] is not None:
            output.add_bytes(_text(f', "score": {_encode(mwes.scores[mwe])}'))
        output.add_bytes(self._interpretations.get(descriptions, mwes.descriptions.at[mwe]))
        output.add_byte(ord("}"))


def _text(json_text: str) -> bytes:
    """JSON allows three more line ends raw, but many readers would stop at them."""
    if not json_text.isascii():
        for character in "\x85\u2028\u2029":
            json_text = json_text.replace(character, f"\\u{ord(character):04x}")
    return encoded(json_text)


def _string(text: str | None) -> str:
    return "null" if text is None else encode_basestring(text)


def _word_text(word: Word) -> bytes:
    form, lemma, pos = _string(word.form), _string(word.lemma), _string(word.pos)
    return _text(f'{{"form": {form}, "lemma": {lemma}, "pos": {pos}')


def _tags_text(tags: tuple[str, ...]) -> bytes:
    return _text(f', "tags": {_encode(tags)}')


def _own_readings_text(word: Word) -> bytes:
    return _readings_text(word.readings) if word.readings else b""


def _readings_text(readings: tuple[Reading, ...]) -> bytes:
    return _text(f', "readings": {_encode([reading._asdict() for reading in readings])}')


def _lemma_text(details: Details) -> bytes:
    return _text(f'"lemma": {_string(details.lemma)}, "tokens": [')


def _entry_text(details: Details) -> bytes:
    return _text(f', "entry": {_string(details.entry)}')


def _interpretation_text(details: Details) -> bytes:
    if details.feats is None:
        return b""
    fields = {
        "pos": details.pos,
        "feats": dict(details.feats),
        "unambiguous": bool(details.unambiguous),
    }
    fields |= {"separate": True} if details.separate else {}
    fields |= {} if details.value is None else {"value": details.value}
    return _text(", " + _encode(fields)[1:-1])
