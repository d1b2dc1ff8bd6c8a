"""`--where`: keeps the sentences whose fields have certain values."""

import re
from collections.abc import Iterable, Iterator, Mapping

from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import add_sentence, sentence_at
from fstmwe.blocks.values import Sentence
from fstmwe.errors import quoted

#: Each is `FIELD=VALUE`.
Conditions = tuple[str, ...]
Where = str | Iterable[str] | Mapping[str, object] | None

# The rest of a vertical file needs these, whatever sentence they stand with.
_OF_THE_WHOLE = re.compile(r"\s*<(?:!--\s*#vrt|/?corpus\b)")


def conditions(where: Where) -> Conditions:
    """In a mapping, a value may be a list of values."""
    if isinstance(where, Mapping):
        lists = {
            k: v if isinstance(v, list | tuple | set | range) else [v] for k, v in where.items()
        }
        return tuple(f"{name}={value}" for name, values in lists.items() for value in values)
    texts = (where,) if isinstance(where, str) else tuple(where or ())
    for text in (each for each in texts if "=" not in each[1:]):
        raise ValueError(f"{quoted(text)} is not FIELD=VALUE")
    return texts


def picked(blocks: Iterable[Block], where: Conditions) -> Iterator[Block]:
    """Each field must have one of the values that are given for it. One that is absent is empty."""
    wanted: dict[str, set[str]] = {}
    for name, _, value in (each.partition("=") for each in where):
        wanted.setdefault(name.strip(), set()).add(value.strip())
    last, is_kept = None, False
    for block in blocks:
        are_kept = []
        for origin in block.origins:
            if origin is not last and origin is not None:
                last, fields = origin, origin.fields
                is_kept = all(fields.get(name, "") in values for name, values in wanted.items())
            are_kept.append(is_kept)
        if not all(are_kept):
            _keep(block, are_kept)
        if block.sentence_count():
            yield block


def _keep(block: Block, are_kept: list[bool]) -> None:
    sentences = [
        sentence_at(block, at, with_results=False) if is_kept else _remains(block, at)
        for at, is_kept in enumerate(are_kept)
    ]
    block.clear(block.source)
    for sentence in filter(None, sentences):
        if sentence.layout is not None:
            block.glued.update([block.lexemes.size + each for each in sentence.layout.glued])
        add_sentence(block, sentence)


def _remains(block: Block, number: int) -> Sentence | None:
    layout = block.layouts[number]
    if layout is None or layout.format != "vertical":
        return None
    lines = list(filter(_OF_THE_WHOLE.match, layout.lines))
    return (
        Sentence([], layout=layout._replace(lines=lines, rows=[], glued=set())) if lines else None
    )
