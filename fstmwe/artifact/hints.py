"""The tokenizer's hints as they are stored. They are read only when there is raw text."""

import json

from fstmwe.artifact.container import Container
from fstmwe.text.hints import Hints


def hint_tables(hints: Hints) -> dict[str, bytes]:
    return {"hints": json.dumps(list(map(sorted, hints))).encode()}


def read_hints(container: Container) -> Hints:
    if container.version == 1:
        return Hints()
    try:
        lists = json.loads(bytes(container.section("hints")))
        return Hints(*[frozenset(map(str, each)) for each in lists])
    except (TypeError, ValueError, RecursionError):
        raise container.corrupt("its hints for the tokenizer cannot be read") from None
