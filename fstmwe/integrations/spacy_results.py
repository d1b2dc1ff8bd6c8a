"""Keeps our results in a spaCy `Doc`, as plain data that spaCy can serialise."""

from bisect import bisect_right
from typing import Any

from spacy.tokens import Doc, Span
from spacy.tokens import Token as SpacyToken

from fstmwe.values import Details, Mwe, Sentence

SPAN_GROUP = "fstmwe"

# An MWE is kept as spaCy keeps a token's extension, under the offset of its first word, and
# knows its words by their distance from there. So it outlives merged tokens and joined docs.
_STORE = ("._.", "fstmwe_matches")
_TAGS = ("._.", "fstmwe_tags")


def register_extensions() -> None:
    Doc.set_extension("mwes", getter=_mwes, force=True)
    SpacyToken.set_extension("semantic_tags", getter=_tags, force=True)


def clear(doc: Doc) -> None:
    for key in _keys(doc, _STORE) + _keys(doc, _TAGS):
        del doc.user_data[key]
    doc.spans[SPAN_GROUP] = []


def add(doc: Doc, words: list[SpacyToken], sentence: Sentence) -> None:
    """`sentence` is the analysis of `words`."""
    data: dict[Any, Any] = doc.user_data
    for word, token in zip(words, sentence.tokens, strict=True):
        if token.tags:
            data[*_TAGS, word.idx, None] = token.tags
    for mwe in sentence.mwes:
        first, last = words[mwe.tokens[0]], words[mwe.tokens[-1]]
        distances = [words[index].idx - first.idx for index in mwe.tokens]
        fields = {name: getattr(mwe, name) for name in ("tags", "score", *Details._fields)}
        if not mwe.is_interpreted:
            fields["feats"] = None
        data.setdefault((*_STORE, first.idx, None), []).append((distances, fields))
        label = mwe.tags[0] if mwe.tags else "MWE"
        doc.spans[SPAN_GROUP].append(Span(doc, first.i, last.i + 1, label, span_id=mwe.lemma))


def _keys(doc: Doc, prefix: tuple[str, str]) -> list[Any]:
    keys: list[Any] = list(doc.user_data)
    return [key for key in keys if isinstance(key, tuple) and key[:2] == prefix]


def _tags(token: SpacyToken) -> tuple[str, ...]:
    """Serialising turns tuples into lists."""
    data: dict[Any, Any] = token.doc.user_data
    return tuple(data.get((*_TAGS, token.idx, None), ()))


def _mwes(doc: Doc) -> list[Mwe]:
    starts = [token.idx for token in doc]
    end = starts[-1] + len(doc[-1]) if starts else 0
    mwes = []
    for key in sorted(_keys(doc, _STORE)):
        for distances, fields in doc.user_data[key]:
            offsets = [key[2] + distance for distance in distances]
            if offsets[0] >= 0 and offsets[-1] < end:  # `Span.as_doc` copies those outside too
                tokens = dict.fromkeys(bisect_right(starts, offset) - 1 for offset in offsets)
                inflections = tuple(map(tuple, fields["inflections"]))
                mwes.append(Mwe(tokens=tokens, **{**fields, "inflections": inflections}))
    return mwes
