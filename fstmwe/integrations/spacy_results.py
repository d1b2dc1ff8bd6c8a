"""Keeps our results in a spaCy `Doc`, as plain data that spaCy can serialise."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from typing import Any

from spacy.tokens import Doc, Span
from spacy.tokens import Token as SpacyToken

from fstmwe.blocks.values import Mwe, Sentence
from fstmwe.integrations.spacy_mwe import JsonMwe, from_json, saved_fields
from fstmwe.integrations.spacy_spans import AlignedSpans

#: The group of all components' spans, and the name of a component that was given no other.
DEFAULT_NAME = "fstmwe"

# An MWE is kept as spaCy keeps a token's extension, under the offset of its first word, and
# knows its words by their distance from there. So it outlives merged tokens and joined docs.
_MATCHES = ("._.", "fstmwe_matches")
_TAGS = ("._.", "fstmwe_tags")
_UNKNOWN_WORD = "Z99"


def register_extensions() -> None:
    """`Doc.to_json` passes over a token's getters, so a Doc has its tokens' tags as lists too."""
    for name, getter, setter in (
        ("mwes", _mwes, _set_mwes),
        ("mwes_by_component", _mwes_by_component, _set_mwes_by_component),
        ("semantic_tags", _all_merged_tags, _set_merged_tags),
        ("semantic_tags_by_component", _all_tags_by_component, _set_tags_by_component),
    ):
        Doc.set_extension(name, getter=getter, setter=setter, force=True)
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
            _add_mwe(doc, name, mwe, [words[index].idx for index in mwe.tokens])
    _set_spans(doc, [name])


def _add_mwe(doc: Doc, name: str, mwe: Mwe, offsets: list[int]) -> None:
    data: dict[Any, Any] = doc.user_data
    distances = [offset - offsets[0] for offset in offsets]
    data.setdefault((*_MATCHES, offsets[0], None), []).append((distances, saved_fields(mwe), name))


def _set_spans(doc: Doc, names: Iterable[str]) -> None:
    named = _named_mwes(doc)
    for group in dict.fromkeys([*names, DEFAULT_NAME]):
        spans = [_span(doc, mwe) for name, mwe in named if group in (name, DEFAULT_NAME)]
        doc.spans[group] = AlignedSpans(doc, name=group, spans=spans)


def _set_mwes(doc: Doc, values: Iterable[Any]) -> None:
    _replace_mwes(doc, [from_json(value, DEFAULT_NAME) for value in values])


def _set_mwes_by_component(doc: Doc, values: Mapping[str, Iterable[Any]]) -> None:
    mwes = {name: [from_json(each, name)[1] for each in own] for name, own in values.items()}
    if mwes != _mwes_by_component(doc):  # else `mwes` has come first, and knows their order
        _replace_mwes(doc, [(name, mwe) for name, own in mwes.items() for mwe in own])


def _replace_mwes(doc: Doc, named: list[tuple[str, Mwe]]) -> None:
    offsets = [[doc[index].idx for index in mwe.tokens] for _, mwe in named]
    names = [name for name, _ in _named_mwes(doc) + named]
    for key in _keys(doc, _MATCHES):
        del doc.user_data[key]
    for (name, mwe), own in zip(named, offsets, strict=True):
        _add_mwe(doc, name, mwe, own)
    _set_spans(doc, names)


def _set_merged_tags(doc: Doc, values: Iterable[Iterable[str]]) -> None:
    lists = list(map(tuple, values))
    if lists != _all_merged_tags(doc):  # else each component's have come first
        _set_tags_by_component(doc, [{DEFAULT_NAME: tags} if tags else {} for tags in lists])


def _set_tags_by_component(doc: Doc, values: Iterable[dict[str, Iterable[str]]]) -> None:
    data: dict[Any, Any] = doc.user_data
    pairs = list(zip(doc, values, strict=True))
    for key in _keys(doc, _TAGS):
        del data[key]
    data.update({(*_TAGS, token.idx, None): _by_name(tags) for token, tags in pairs if tags})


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


def _all_tags_by_component(doc: Doc) -> list[dict[str, tuple[str, ...]]]:
    return list(map(_tags_by_component, doc))


def _all_merged_tags(doc: Doc) -> list[tuple[str, ...]]:
    return list(map(_merged_tags, doc))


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
    found: list[tuple[str, Mwe]] = []
    for key in sorted(_keys(doc, _MATCHES)):
        for match in doc.user_data[key]:
            offsets, attributes = [key[2] + distance for distance in match[0]], match[1]
            if offsets[0] >= 0 and offsets[-1] < end:  # `Span.as_doc` copies those outside too
                tokens = dict.fromkeys(bisect_right(starts, offset) - 1 for offset in offsets)
                name = _component(match)
                found.append((name, JsonMwe(tokens, attributes, name)))
    return found
