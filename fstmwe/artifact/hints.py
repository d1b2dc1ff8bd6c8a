"""What is stored of the entries' words, so that a text can be divided to suit them."""

import json
from collections.abc import Iterable

from fstmwe.artifact.container import Container
from fstmwe.linear import text_key
from fstmwe.tables import weight_table
from fstmwe.text.hints import Hints
from fstmwe.text.spelling import caseless, plain


def word_key(word: str) -> int:
    return text_key(caseless(plain(word)))


def hint_tables(hints: Hints, words: Iterable[str], earlier: Container | None) -> dict[str, bytes]:
    """With those of a grammar that this one builds on."""
    keys = list(map(word_key, words))
    if earlier is not None and earlier.version > 1:
        hints = Hints(*map(frozenset.union, hints, read_hints(earlier)))
        keys += (key & 0xFFFF_FFFF for key in earlier.integers("entry_words")[::2] if key)
    return {
        "hints": json.dumps(list(map(sorted, hints))).encode(),
        "entry_words": weight_table(dict.fromkeys(keys, 1)),
    }


def read_hints(container: Container) -> Hints:
    if container.version == 1:
        return Hints()
    try:
        lists = json.loads(bytes(container.section("hints")))
        return Hints(*[frozenset(map(str, each)) for each in lists])
    except (TypeError, ValueError, RecursionError):
        raise container.corrupt("its hints for the tokenizer cannot be read") from None
