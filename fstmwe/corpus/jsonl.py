# cython: language_level=3
"""One JSON object for each sentence, put together from the texts of its words and MWEs."""

import json
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from json.encoder import encode_basestring

from fstmwe.arrays import Buffer
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import mwes_at
from fstmwe.blocks.interpretation import changes
from fstmwe.blocks.values import Details, Origin, Reading, Word
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.style import Style
from fstmwe.corpus.texts import Texts
from fstmwe.files import encoded

# The JSON of a whole block is fifty times its text, and each copy of that would add to the peak.
_SENTENCES_AT_ONCE = 64
_CONTROL = re.compile(r"[\x80-\x9f\u2028\u2029]")
_encode = json.JSONEncoder(ensure_ascii=False).encode
# For scores and a reading's tags, which are few.
_encode_again = lru_cache(20_000, typed=True)(_encode)


def write_jsonl(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    writer = Writer(style.keep_readings, style.continuity)
    for block in blocks:
        for start in range(0, block.sentence_count(), _SENTENCES_AT_ONCE):
            if text := writer.text(block, start, start + _SENTENCES_AT_ONCE):
                yield text
        block.vocabulary.forget_words()


class Writer:
    """Writes blocks, and keeps the text of each word, tag list and description that it meets."""

    def __init__(self, keep_readings: bool, continuity: Continuity) -> None:
        self._keep_readings, self._continuity, self._output = keep_readings, continuity, Buffer()
        self._origin: Origin | None = None
        self._fields: bytes = b""
        self._words = Texts("JSON words", _word_text)
        self._readings = Texts("JSON readings", _own_readings_text)
        self._tags, self._lemmas = Texts("JSON tags", _tags_text), Texts("JSON lemmas", _lemma_text)
        self._entries = Texts("JSON entries", _entry_text)
        self._interpretations = Texts("JSON interpretations", _interpretation_text)

    def text(self, block: Block, start: int, end: int) -> bytes:
        """Of these sentences."""
        for sentence in range(start, min(end, block.sentence_count())):
            if block.firsts.at[sentence] < block.firsts.at[sentence + 1]:
                self._add_sentence(block, sentence)
        return self._output.take()

    def _add_sentence(self, block: Block, sentence: int) -> None:
        output, changed = self._output, self._changed_readings(block, sentence)
        first, end = block.firsts.at[sentence], block.firsts.at[sentence + 1]
        output.add_bytes(b'{"tokens": [')
        for token in range(first, end):
            self._add_token(block, token, changed.get(token - first) if changed else None)
        output.size -= 2  # the last comma
        output.add_bytes(b'], "mwes": [')
        for mwe in range(block.mwes.firsts.at[sentence], block.mwes.firsts.at[sentence + 1]):
            output.add_bytes(b"{" if mwe == block.mwes.firsts.at[sentence] else b", {")
            self._add_mwe(block, mwe, first)
        output.add_byte(ord("]"))
        self._add_origin(block.origins[sentence])
        output.add_bytes(b"}\n")

    def _add_origin(self, origin: Origin | None) -> None:
        if origin is None:
            return
        if origin is not self._origin:
            self._origin = origin
            self._fields = json_bytes(f', "fields": {_encode(origin.fields)}')
            self._output.add_bytes(self._continuity.document(origin.key, b', "newdoc": true'))
        self._output.add_bytes(self._fields)

    def _changed_readings(self, block: Block, sentence: int) -> dict[int, bytes] | None:
        """Of the tokens that have readings and are in a schema's match, a date or a number."""
        mwes, descriptions = block.mwes, block.vocabulary.descriptions
        for mwe in range(mwes.firsts.at[sentence], mwes.firsts.at[sentence + 1]):
            if descriptions[mwes.descriptions.at[mwe]].feats is None:
                continue
            for place in range(mwes.starts.at[mwe], mwes.starts.at[mwe + 1]):
                if block.analysis(mwes.tokens.at[place]).readings:
                    return _changed_readings(block, sentence, self._keep_readings)
        return None

    def _add_token(self, block: Block, token: int, readings: bytes | None) -> None:
        output = self._output
        self._words.add_word(block, token, output)
        self._tags.add_tags(block, block.tags.at[token], output)
        if readings:
            output.add_bytes(readings)
        else:
            self._readings.add_word(block, token, output)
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
        output, mwes = self._output, block.mwes
        self._lemmas.add_description(block, mwe, output)
        for place in range(mwes.starts.at[mwe], mwes.starts.at[mwe + 1]):
            if place > mwes.starts.at[mwe]:
                output.add_bytes(b", ")
            output.add_digits(mwes.tokens.at[place] - origin)
        output.add_byte(ord("]"))
        self._tags.add_tags(block, mwes.tags.at[mwe], output)
        self._entries.add_description(block, mwe, output)
        if mwes.scores[mwe] is not None:
            output.add_bytes(json_bytes(f', "score": {_encode_again(mwes.scores[mwe])}'))
        self._interpretations.add_description(block, mwe, output)
        output.add_byte(ord("}"))


def _changed_readings(block: Block, sentence: int, keep_readings: bool) -> dict[int, bytes]:
    first, end = block.firsts.at[sentence], block.firsts.at[sentence + 1]
    words, mwes = list(map(block.analysis, range(first, end))), mwes_at(block, sentence, first)
    numbered = [each for each in enumerate(mwes, 1) if each[1].is_interpreted]
    return {
        at: _readings_text(change.applied(words[at].readings))
        for at, change in changes(numbered, words.__getitem__, keep_readings).items()
        if words[at].readings
    }


def json_bytes(json_text: str) -> bytes:
    """JSON allows more line ends and controls raw, but readers and terminals would obey them."""
    if not json_text.isascii():
        json_text = _CONTROL.sub(_as_escape, json_text)
    return encoded(json_text)


def _as_escape(match: re.Match[str]) -> str:
    return f"\\u{ord(match[0]):04x}"


def _string(text: str | None) -> str:
    return "null" if text is None else encode_basestring(text)


def _word_text(word: Word) -> bytes:
    form, lemma, pos = _string(word.form), _string(word.lemma), _string(word.pos)
    text = f'{{"form": {form}, "lemma": {lemma}, "pos": {pos}'
    text += ', "particle": true' * word.is_particle
    return json_bytes(text + f', "written": {_string(word.written)}' if word.written else text)


def _tags_text(tags: tuple[str, ...]) -> bytes:
    return json_bytes(f', "tags": {_encode(tags)}')


def _own_readings_text(word: Word) -> bytes:
    return _readings_text(word.readings) if word.readings else b""


def _readings_text(readings: tuple[Reading, ...]) -> bytes:
    texts = [
        f'{{"lemma": {_string(lemma)}, "pos": {_string(pos)}, '
        f'"tags": {_encode_again(tuple(tags))}, "analysis": {_string(analysis)}}}'
        for lemma, pos, tags, analysis in readings
    ]
    return json_bytes(f', "readings": [{", ".join(texts)}]')


def _lemma_text(details: Details) -> bytes:
    return json_bytes(f'"lemma": {_string(details.lemma)}, "tokens": [')


def _entry_text(details: Details) -> bytes:
    notes = f', "notes": {_encode(details.notes)}' if details.notes else ""
    mark = ', "proposed": true' * bool(details.proposed)
    return json_bytes(f', "entry": {_string(details.entry)}{notes}{mark}')


def _interpretation_text(details: Details) -> bytes:
    if details.feats is None:
        return _readings_text(details.readings) if details.readings else b""
    items = {
        "pos": details.pos,
        "feats": dict(details.feats),
        "unambiguous": bool(details.unambiguous),
    }
    items |= {"separate": True} if details.separate else {}
    items |= {} if details.value is None else {"value": details.value}
    return json_bytes(", " + _encode(items)[1:-1])
