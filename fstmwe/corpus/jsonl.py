"""One JSON object for each sentence."""

import json
from collections.abc import Iterable, Iterator

from fstmwe.files import encoded
from fstmwe.values import Mwe, Sentence, Token

_encode = json.JSONEncoder(ensure_ascii=False).encode
# JSON allows these raw, but many readers take them for line ends.
_LINE_ENDS = {"\x85": "\\u0085", "\u2028": "\\u2028", "\u2029": "\\u2029"}


def write_jsonl(sentences: Iterable[Sentence]) -> Iterator[bytes]:
    for sentence in sentences:
        if sentence.tokens:
            tokens, mwes = list(map(_token, sentence.tokens)), list(map(_mwe, sentence.mwes))
            line = _encode({"tokens": tokens, "mwes": mwes})
            for character, escape in _LINE_ENDS.items():
                line = line.replace(character, escape)
            yield encoded(line + "\n")


def _token(token: Token) -> dict[str, object]:
    fields: dict[str, object] = {
        "form": token.form,
        "lemma": token.lemma,
        "pos": token.pos,
        "tags": token.tags,
    }
    if token.readings:
        fields["readings"] = [reading._asdict() for reading in token.readings]
    if token.start is not None:
        fields.update(start=token.start, end=token.end)
    return fields


def _mwe(mwe: Mwe) -> dict[str, object]:
    return {"lemma": mwe.lemma, "tokens": mwe.tokens, "tags": mwe.tags, "entry": mwe.entry}
