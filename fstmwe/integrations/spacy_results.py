"""Keeps our results in a spaCy `Doc`, as plain data that spaCy can serialise."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import Any

from spacy.tokens import Doc, Span
from spacy.tokens import Token as SpacyToken

from fstmwe.blocks.values import Details, Mwe, Reading, Sentence
from fstmwe.integrations.spacy_spans import AlignedSpans

#: The group of all components' spans, and the name of a component that was given no other.
DEFAULT_NAME = "fstmwe"

# An MWE is kept as spaCy keeps a token's extension, under the offset of its first word, and
# knows its words by their distance from there. So it outlives merged tokens and joined docs.
_MATCHES = ("._.", "fstmwe_matches")
_TAGS = ("._.", "fstmwe_tags")
_UNKNOWN_WORD = "Z99"


def register_extensions() -> None:
    Doc.set_extension("mwes", getter=_mwes, force=True)
    Doc.set_extension("mwes_by_component", getter=_mwes_by_component, force=True)
    SpacyToken.set_extension("semantic_tags", getter=_merged_tags, force=True)
    SpacyToken.set_extension("semantic_tags_by_component", getter=_tags_by_component, force=True)


def store(doc: Doc, name: str, analyses: Iterable[tuple[list[SpacyToken], Sentence]]) -> None:
    """Replaces the results of the component `name`, and leaves those of others."""
    data: dict[Any, Any] = doc.user_data
    for key in _keys(doc, _MATCHES):
        data[key] = [match for match in data[key] if _component(match) != name]
    for key in _keys(doc, _TAGS):
        data[key] = {other: tags for other, tags in _by_name(data[key]).items() if other != name}
    for words, sentence in analyses:
        for word, token in zip(words, sentence.tokens, strict=True):
            if token.tags:
                data.setdefault((*_TAGS, word.idx, None), {})[name] = token.tags
        for mwe in sentence.mwes:
            start = words[mwe.tokens[0]].idx
            distances = [words[index].idx - start for index in mwe.tokens]
            fields = {field: getattr(mwe, field) for field in ("tags", "score", *Details._fields)}
            if not mwe.is_interpreted:
                fields["feats"] = None
            data.setdefault((*_MATCHES, start, None), []).append((distances, fields, name))
    groups = {name: _mwes_by_component(doc).get(name, []), DEFAULT_NAME: _mwes(doc)}
    for group, mwes in groups.items():
        doc.spans[group] = AlignedSpans(doc, name=group, spans=[_span(doc, mwe) for mwe in mwes])


def _span(doc: Doc, mwe: Mwe) -> Span:
    label = mwe.tags[0] if mwe.tags else "MWE"
    return Span(doc, mwe.tokens[0], mwe.tokens[-1] + 1, label, span_id=mwe.lemma)


def _keys(doc: Doc, prefix: tuple[str, str]) -> list[Any]:
    keys: list[Any] = list(doc.user_data)
    return [key for key in keys if isinstance(key, tuple) and key[:2] == prefix]


def _component(match: Any) -> str:
    """Docs that version 0.1 saved name none."""
    return str(match[2]) if len(match) > 2 else DEFAULT_NAME


def _by_name(tags: Any) -> dict[str, tuple[str, ...]]:
    """Serialising turns tuples into lists."""
    named = tags if isinstance(tags, dict) else {DEFAULT_NAME: tags}
    return {name: tuple(each) for name, each in named.items()}


def _tags_by_component(token: SpacyToken) -> dict[str, tuple[str, ...]]:
    data: dict[Any, Any] = token.doc.user_data
    return _by_name(data.get((*_TAGS, token.idx, None), {}))


def _merged_tags(token: SpacyToken) -> tuple[str, ...]:
    """One lexicon's lack of a word says nothing where another has it."""
    lists = list(_tags_by_component(token).values())
    if len(lists) == 1:
        return lists[0]
    known = [tags for tags in lists if tags != (_UNKNOWN_WORD,)]
    return tuple(dict.fromkeys(tag for tags in known or lists for tag in tags))


def _mwes(doc: Doc) -> list[Mwe]:
    return [mwe for _, mwe in _named_mwes(doc)]


def _mwes_by_component(doc: Doc) -> dict[str, list[Mwe]]:
    found: dict[str, list[Mwe]] = {}
    for name, mwe in _named_mwes(doc):
        found.setdefault(name, []).append(mwe)
    return found


def _named_mwes(doc: Doc) -> list[tuple[str, Mwe]]:
    starts = [token.idx for token in doc]
    end = starts[-1] + len(doc[-1]) if starts else 0
    found = []
    for key in sorted(_keys(doc, _MATCHES)):
        for match in doc.user_data[key]:
            offsets, fields = [key[2] + distance for distance in match[0]], match[1]
            if offsets[0] >= 0 and offsets[-1] < end:  # `Span.as_doc` copies those outside too
                tokens = dict.fromkeys(bisect_right(starts, offset) - 1 for offset in offsets)
                inflections = tuple(map(tuple, fields["inflections"]))
                saved = fields.get("readings", ())  # a Doc may be from before there were any
                readings = tuple(Reading(a, b, tuple(tags), c) for a, b, tags, c in saved)
                details = {**fields, "inflections": inflections, "readings": readings}
                mwe = Mwe(tokens=tokens, **details)
                found.append((_component(match), mwe))
    return found
