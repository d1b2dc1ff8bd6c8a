# cython: language_level=3
"""PARSEME's codes: `1:CATEGORY` on an MWE's first word, and `1` on the others."""

import re
from collections.abc import Callable
from functools import partial

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.corpus.escaping import escaped
from fstmwe.corpus.texts import Texts
from fstmwe.files import encoded


class Codes:
    """Finds the MWEs that each token of a block is in, and writes its codes."""

    def __init__(self, reserved: str, as_cell: Callable[[str], str] = str) -> None:
        """A category cannot hold the `reserved` characters, and `as_cell` escapes any others."""
        name, text = f"{reserved} {as_cell.__name__}", partial(_category, reserved, as_cell)
        self._listed = Texts(f"codes {name}", partial(text, False))
        self._proposed = Texts(f"proposals {name}", partial(text, True))
        #: For each token, its first place in the MWEs' tokens; for each place, the next; or -1.
        self.firsts, self.nexts = Ints(), Ints()
        #: For each place, its MWE.
        self.mwes = Ints()

    def index(self, block: Block) -> None:
        """Call it first for each block."""
        mwes = block.mwes
        self.firsts.fill(block.lexemes.size, -1)
        self.nexts.fill(mwes.tokens.size, -1)
        self.mwes.fill(mwes.tokens.size, -1)
        for mwe in range(mwes.tags.size - 1, -1, -1):
            for place in range(mwes.starts.at[mwe + 1] - 1, mwes.starts.at[mwe] - 1, -1):
                token = mwes.tokens.at[place]
                self.nexts.at[place], self.mwes.at[place] = self.firsts.at[token], mwe
                self.firsts.at[token] = place

    def add(self, block: Block, sentence: int, token: int, output: Buffer) -> None:
        """Adds nothing for a token that is in no MWE."""
        mwes, place = block.mwes, self.firsts.at[token]
        while place >= 0:
            mwe = self.mwes.at[place]
            output.add_digits(mwe - mwes.firsts.at[sentence] + 1)
            if place == mwes.starts.at[mwe]:
                categories: Texts = self._proposed if mwes.are_proposed.at[mwe] else self._listed
                categories.add_tags(block, mwes.tags.at[mwe], output)
            place = self.nexts.at[place]
            if place >= 0:
                output.add_byte(ord(";"))


def _category(
    reserved: str, as_cell: Callable[[str], str], is_proposed: bool, tags: tuple[str, ...]
) -> bytes:
    """A scheme's category, such as `VPC.full`, is subdivided already and must stay valid."""
    text = escaped(tags[0], re.compile(rf"[%:;\s{reserved}]")) if tags else "MWE"
    return encoded(as_cell(f":{text}.proposed" if is_proposed and "." not in text else f":{text}"))
