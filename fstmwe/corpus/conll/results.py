# cython: language_level=3
"""Our results as cells: cupt's own column, or items of CoNLL-U's MISC."""

import re
from functools import lru_cache

from fstmwe.arrays import Buffer
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Details
from fstmwe.corpus.codes import Codes
from fstmwe.corpus.escaping import escaped
from fstmwe.corpus.texts import Texts
from fstmwe.files import encoded

_MISC_SYNTAX = re.compile(r"[%|=,;]|[^\S ]")


class Results:
    """Adds a token's results to an output. A line that is no token's is given as -1."""

    def __init__(self, is_cupt: bool, output: Buffer) -> None:
        self._output, self.codes = output, Codes("" if is_cupt else "|=")
        self._lemmas, self._tags = Texts("MweLemma", _lemma_text), Texts("SemTags", _tags_text)

    def add_codes(self, block: Block, sentence: int, token: int) -> None:
        """cupt's cell, with a tab after it."""
        if token >= 0 and self.codes.firsts.at[token] >= 0:
            self.codes.add(block, sentence, token, self._output)
        else:
            self._output.add_byte(ord("*"))
        self._output.add_byte(ord("\t"))

    def add_items(self, block: Block, sentence: int, token: int) -> None:
        """Each with a bar after it."""
        if token < 0:
            return
        output, codes, place = self._output, self.codes, self.codes.firsts.at[token]
        if place >= 0:
            output.add_bytes(b"Mwe=")
            codes.add(block, sentence, token, output)
            separator = b"|MweLemma="
            while place >= 0:
                mwe = codes.mwes.at[place]
                if place == block.mwes.starts.at[mwe]:
                    output.add_bytes(separator)
                    self._lemmas.add_description(block, mwe, output)
                    separator = b";"
                place = codes.nexts.at[place]
            output.add_byte(ord("|"))
        if block.tags.at[token]:
            self._tags.add_tags(block, block.tags.at[token], output)

    def end_misc(self, start: int) -> None:
        """Makes a cell, with a tab after it, of the items that the output has from `start` on."""
        if self._output.size == start:
            self._output.add_bytes(b"_\t")
        else:
            self._output.at[self._output.size - 1] = ord("\t")


def is_our_item(data: Buffer, start: int, end: int) -> bool:
    return (
        data.has_at(start, end, b"SemTags=")
        or data.has_at(start, end, b"Mwe=")
        or data.has_at(start, end, b"MweLemma=")
    )


@lru_cache(4096)
def _escaped(text: str) -> bytes:
    return encoded(escaped(text, _MISC_SYNTAX))


def _lemma_text(details: Details) -> bytes:
    return _escaped(details.lemma)


def _tags_text(tags: tuple[str, ...]) -> bytes:
    return b"SemTags=" + b",".join(map(_escaped, tags)) + b"|"
