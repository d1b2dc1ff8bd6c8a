# cython: language_level=3
"""The last stage, which copies the chosen candidates into the block's MWEs."""

from fstmwe.arrays import Ints
from fstmwe.blocks.block import Block
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.selection.description import Descriptions
from fstmwe.runtime.selection.tag_filter import TagFilter


class Report:
    """Adds those that the filter admits, with their descriptions if anyone will ask for them."""

    def __init__(
        self,
        block: Block,
        found: Candidates,
        tag_filter: TagFilter | None,
        descriptions: Descriptions | None,
        is_of_all: bool,
        with_units: bool,
    ) -> None:
        self._block, self._found, self._filter = block, found, tag_filter
        self._descriptions, self._is_of_all, self._with_units = descriptions, is_of_all, with_units
        # For each list of tags: the list that is reported for it, or -1.
        self._reported = Ints()

    def add(self) -> None:
        found, mwes = self._found, self._block.mwes
        for index in range(found.chosen.size):
            candidate = found.at(found.chosen, index)
            tags = self._filtered(candidate.tags)
            if tags < 0:
                continue
            for place in range(candidate.start, candidate.end):
                mwes.tokens.append(found.tokens.at[place])
            mwes.add(tags, None if candidate.score < 0 else candidate.score, candidate.is_proposed)
            if self._descriptions is not None:
                number = self._descriptions.number(candidate, self._is_of_all, self._with_units)
                mwes.descriptions.append(number)
        mwes.end_sentence()

    def _filtered(self, tags: int) -> int:
        if self._filter is None:
            return tags
        tag_lists = self._block.vocabulary.tag_lists
        while self._reported.size <= tags:
            shown = self._filter.reported(tag_lists.values[self._reported.size])
            self._reported.append(-1 if shown is None else tag_lists.number(shown))
        return self._reported.at[tags]
