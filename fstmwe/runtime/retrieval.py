# cython: language_level=3
"""The free-order entries that a bag of words could hold."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import cython

from fstmwe.runtime.combinations import Combinations
from fstmwe.runtime.dialect import Dialect
from fstmwe.runtime.multisets import Item, Multisets
from fstmwe.values import CACHE_SIZE, Token, new_word


@cython.final
@cython.cclass
class Retrieval:
    _dialect: Dialect
    _multisets: Multisets
    _by_form: dict[Any, Any]

    def __init__(self, dialect: Dialect) -> None:
        self._dialect, self._multisets = dialect, dialect.machine.multisets
        self._by_form = {}

    def possible(self, words: Iterable[Token | str]) -> list[str]:
        item: Item | None
        items: list[Item | None] = []
        is_ambiguous: cython.bint = False
        for word in words:
            known: Any = self._by_form.get(word, self) if type(word) is str else self
            item = self._items(word) if known is self else known
            if item is not None:
                is_ambiguous |= item.next is not None
                items.append(item)
        if is_ambiguous:
            states = Combinations(self._multisets, items).possible()
        else:
            states = self._multisets.contained(items, None)
        return self._multisets.texts(states)

    @cython.cfunc
    def _items(self, word: Any) -> Any:
        if isinstance(word, Token):
            return self._dialect.token_profile(word).items
        machine = self._dialect.machine
        if machine.morphology is None and machine.features is None:
            item = self._multisets.plain_items(str(word))
        else:
            item = self._dialect.new_profile(new_word(str(word), None, None)).items
        if len(self._by_form) >= CACHE_SIZE:
            self._by_form.clear()
        self._by_form[word] = item
        return item
