"""A job whose output is the lines of an item, or of all. It tells items as counting does."""

import json
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import groupby

from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import mwes_at, sentence_at
from fstmwe.blocks.values import Mwe
from fstmwe.concordancing.lines import Line, line_of
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.spacing import spaced_forms
from fstmwe.counting.job import ItemJob
from fstmwe.counting.proposals import Proposals
from fstmwe.counting.tally import PROPOSED
from fstmwe.grammar import Grammar
from fstmwe.runtime.recognizer import Recognizer
from fstmwe.runtime.stages import DESCRIPTIONS

#: Its sentence's number in the block, the item, its words, and whether it is reported.
_Use = tuple[int, str, Mwe, bool]


class ConcordanceJob(ItemJob):
    """The options of `fstmwe concordance`."""

    #: None stands for every item.
    item: str | None = None
    #: That of the proposals which count as the item.
    key: str | None = None
    shows_rejected = False

    def _analysed(
        self, blocks: Iterator[Block], grammar: Grammar, recognizer: Recognizer
    ) -> Iterator[list[Line]]:
        items, key_of = self._counters()[0], cache(Proposals(grammar).key)

        def is_wanted(name: str, is_proposed: bool) -> bool:
            return self.item in (None, name) or (is_proposed and key_of(name) == self.key)

        for block in super()._analysed(blocks, grammar, recognizer):
            items.read(block)
            places = items.places(lambda e: is_wanted(e.removeprefix(PROPOSED), PROPOSED in e))
            uses = list(_reported(block, [(at, e.removeprefix(PROPOSED)) for at, e in places]))
            if self.shows_rejected:
                block.mwes.clear()
                recognizer.pipeline.analyse(True, DESCRIPTIONS)
                uses += _rejected(block, uses, is_wanted)
            yield list(_lines(block, sorted(uses, key=lambda use: (use[0], use[2].tokens))))

    def rendered(self, blocks: Iterable[list[Line]], continuity: Continuity) -> Iterator[bytes]:
        """Lines of JSON."""
        return (json.dumps(each).encode() + b"\n" for each in blocks if each)


def _reported(block: Block, places: list[tuple[int, str]]) -> Iterator[_Use]:
    firsts = block.firsts.values(0, block.sentence_count()) if places else ()
    for number, own in groupby(places, lambda place: bisect_right(firsts, place[0]) - 1):
        mwes = {each.tokens[0]: each for each in mwes_at(block, number, firsts[number])}
        for token, item in own:
            at, tags = token - firsts[number], block.tags.values(token, token + 1)[0]
            word = Mwe(item, [at], block.vocabulary.tag_lists.values[tags])
            yield number, item, mwes.get(at, word), True


def _rejected(
    block: Block, reported: list[_Use], is_wanted: Callable[[str, bool], bool]
) -> Iterator[_Use]:
    """The block has every match."""
    seen = {(number, mwe.lemma, mwe.tokens) for number, _, mwe, _ in reported}
    for number, first in enumerate(block.firsts.values(0, block.sentence_count())):
        for mwe in mwes_at(block, number, first):
            if is_wanted(mwe.lemma, mwe.proposed) and (number, mwe.lemma, mwe.tokens) not in seen:
                seen.add((number, mwe.lemma, mwe.tokens))
                yield number, mwe.lemma, mwe, False


def _lines(block: Block, uses: list[_Use]) -> Iterator[Line]:
    for number, own in groupby(uses, lambda use: use[0]):
        forms = spaced_forms(sentence := sentence_at(block, number))
        yield from (line_of(item, sentence, forms, mwe, flag) for _, item, mwe, flag in own)
