"""Follows the documents that a file of tokens marks, and their fields."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Origin
from fstmwe.regex import regex

_COMMENTS = regex(rb"\n#[ \t]*(newdoc\b|meta::|speaker(?=[ \t]*=)|time(?=[ \t]*=))([^=\n]*)=?(.*)")
_STRUCTURE = regex(r"\s*<(/?)([^\W\d][\w.:-]*+)((?:\s[^\t]*)?)(?<!/)>\s*")
_ATTRIBUTE = regex(r"""([\w.:-]+)=(?:"([^"]*)"|'([^']*)'|([^\s"']+))""")
_DOCUMENTS = ("doc", "document", "text", "article", "file")
_OF_ANY_PASSAGE = ("speaker", "time")


def own_fields(fields: dict[str, str]) -> dict[str, str]:
    """`file` is always the input's name, so a document's field of that name gets another."""
    if "file" not in fields:
        return fields
    return {"original_file" if name == "file" else name: value for name, value in fields.items()}


def with_origins(blocks: Iterable[Block], format: str, origin: Origin) -> Iterator[Block]:
    """`origin` is in force before the first."""
    for block in blocks:
        if format == "vertical":
            origin = _follow_structures(block, origin)
        else:
            block.origins = [origin] * block.sentence_count()
        yield block


def after_comments(origin: Origin, lines: bytes) -> Origin:
    """`# newdoc` and `# meta::` hold for a document; `# speaker` and `# time` for a sentence."""
    of_document, of_passage, document = dict(origin.of_document), {}, origin.document
    for parts in _COMMENTS.findall(b"\n" + lines):
        kind, name, value = (each.decode(errors="replace").strip() for each in parts)
        if kind == "newdoc":
            of_document, document = {name: value} if name and value else {}, document + 1
        elif value and kind == "meta::":
            of_document[name] = value
        elif value:
            of_passage[kind] = value
    return Origin(origin.of_file, own_fields(of_document), of_passage, document, origin.input)


def _follow_structures(block: Block, origin: Origin) -> Origin:
    """Closing tags that stand alone belong to what they close."""
    for number, layout in enumerate(block.layouts):
        closing = (at for at, line in enumerate(layout.lines) if line.lstrip().startswith("</"))
        first = layout.rows[0] if layout.rows else next(closing, len(layout.lines))
        block.origins[number] = origin = after_structures(origin, layout.lines[:first])
        origin = after_structures(origin, layout.lines[first:])
    return origin


def after_structures(origin: Origin, lines: Iterable[str]) -> Origin:
    """A document's attributes are fields by their names, and others are as in `u.who`."""
    structures, document = origin.structures, origin.document
    for is_end, name, fields in filter(None, [_tag(line) for line in lines if ">" in line]):
        names = [each for each, _ in structures]
        if name in names:  # it ends those inside it, and so does another of its name
            structures = structures[: names.index(name)]
        if not is_end and (fields or name in _DOCUMENTS):
            structures += ((name, fields),)
            document += name in _DOCUMENTS
    if (structures, document) == (origin.structures, origin.document):
        return origin
    of_document, of_passage = dict[str, str](), dict[str, str]()
    for name, fields in structures:
        (of_document if name in (*_DOCUMENTS, "corpus") else of_passage).update(fields)
    return Origin(
        origin.of_file, own_fields(of_document), of_passage, document, origin.input, structures
    )


@lru_cache(64)  # most are `<s>`, `</s>` and `<g/>`
def _tag(line: str) -> tuple[bool, str, Mapping[str, str]] | None:
    """Whether it is an end tag, its name, and its fields."""
    if (tag := _STRUCTURE.fullmatch(line)) is None:
        return None
    return bool(tag[1]), tag[2].lower(), _fields(tag[2].lower(), tag[3])


def _fields(structure: str, attributes: str) -> Mapping[str, str]:
    """A sentence's or a paragraph's own number says nothing about it."""
    from html import unescape

    fields = {}
    for name, *values in _ATTRIBUTE.findall(attributes):
        is_plain = structure in _DOCUMENTS or name in _OF_ANY_PASSAGE
        if (value := "".join(values)) and not (structure in ("s", "p") and name in ("id", "n")):
            fields[name if is_plain else f"{structure}.{name}"] = unescape(value)
    return fields
