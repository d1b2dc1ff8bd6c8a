"""One JSON object for each sentence."""

import json
from collections.abc import Iterable, Iterator

from fstmwe.files import encoded
from fstmwe.interpretation import Change, changes
from fstmwe.values import Mwe, Sentence, Token

_encode = json.JSONEncoder(ensure_ascii=False).encode
# JSON allows these raw, but many readers take them for line ends.
_LINE_ENDS = {"\x85": "\\u0085", "\u2028": "\\u2028", "\u2029": "\\u2029"}


def write_jsonl(sentences: Iterable[Sentence], keep_readings: bool = False) -> Iterator[bytes]:
    for sentence in sentences:
        if sentence.tokens:
            numbered = (pair for pair in enumerate(sentence.mwes, 1) if pair[1].is_interpreted)
            changed = changes(numbered, sentence.tokens, keep_readings)
            tokens = [_token(token, changed.get(at)) for at, token in enumerate(sentence.tokens)]
            mwes = list(map(_mwe, sentence.mwes))
            line = _encode({"tokens": tokens, "mwes": mwes})
            for character, escape in _LINE_ENDS.items():
                line = line.replace(character, escape)
            yield encoded(line + "\n")


def _token(token: Token, change: Change | None) -> dict[str, object]:
    fields: dict[str, object] = {
        "form": token.form,
        "lemma": token.lemma,
        "pos": token.pos,
        "tags": token.tags,
    }
    if token.readings:
        readings = change.applied(token) if change else token.readings
        fields["readings"] = [reading._asdict() for reading in readings]
    if token.start is not None:
        fields.update(start=token.start, end=token.end)
    return fields


def _mwe(mwe: Mwe) -> dict[str, object]:
    fields: dict[str, object] = {
        "lemma": mwe.lemma,
        "tokens": mwe.tokens,
        "tags": mwe.tags,
        "entry": mwe.entry,
    }
    if mwe.score is not None:
        fields["score"] = mwe.score
    if mwe.is_interpreted:
        fields.update(pos=mwe.pos, feats=mwe.feats, unambiguous=mwe.unambiguous)
        fields.update({"separate": True} if mwe.separate else {})
        fields.update({} if mwe.value is None else {"value": mwe.value})
    return fields
