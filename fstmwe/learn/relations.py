"""What a tree in Universal Dependencies says of a candidate: yes, no, or nothing."""

from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

from fstmwe.blocks.values import Sentence
from fstmwe.learn.annotations import Indices

_IN_A_NAME = ("flat", "compound", "amod")
_PREPOSITIONAL = ("case", "mark", "fixed")


class Construction(Enum):
    PARTICLE = auto()
    VERB_AND_OBJECT = auto()
    FIXED = auto()
    NAME = auto()


class Relations(NamedTuple):
    sentence: Sentence
    #: By an entry's first tag. Of other entries a tree says nothing.
    constructions: Mapping[str, Construction]

    def verdict(self, indices: Indices, tag: str) -> bool | None:
        construction = self.constructions.get(tag)
        if construction is not Construction.NAME:  # "follow - up"
            indices = tuple(at for at in indices if self._relation(at) != "punct")
        if construction is None or len(indices) < 2:
            return None
        return {
            Construction.PARTICLE: self._is_particle,
            Construction.VERB_AND_OBJECT: self._is_object,
            Construction.FIXED: self._is_fixed,
            Construction.NAME: self._is_name,
        }[construction](indices)

    def _head(self, index: int) -> int:
        head = self.sentence.tokens[index].head
        return -1 if head is None else head

    def _relation(self, index: int) -> str:
        return self.sentence.tokens[index].deprel or ""

    def _is_particle(self, indices: Indices) -> bool | None:
        """An adverb may be either."""
        verb, particle = indices[:2]
        if self._head(particle) != verb or self._relation(particle) in _PREPOSITIONAL:
            return False
        return True if self._relation(particle) == "compound:prt" and not indices[2:] else None

    def _is_object(self, indices: Indices) -> bool:
        one, other = indices[0], indices[-1]
        if self.sentence.tokens[one].pos == "VERB":
            return self._head(other) == one and self._relation(other) == "obj"
        if self._head(one) == other:
            return self._relation(one) in ("obj", "nsubj:pass")
        is_relative = self._head(other) == one and self._relation(other).startswith("acl")
        return is_relative and not any(
            self._head(at) == other and self._relation(at) == "obj"
            for at in range(other, len(self.sentence.tokens))
        )

    def _is_fixed(self, indices: Indices) -> bool | None:
        """Few expressions are `fixed`, so only words of different phrases are ruled out."""
        if all(self._relation(at) == "fixed" for at in indices[1:]):
            is_whole = not any(
                self._head(at) == indices[0] and self._relation(at) == "fixed"
                for at in range(indices[-1] + 1, len(self.sentence.tokens))
            )
            return is_whole
        tops = [at for at in indices if self._head(at) not in indices]
        outer = {self._head(at) for at in tops if self._head(self._head(at)) not in indices}
        return False if len(outer) > 1 else None

    def _is_name(self, indices: Indices) -> bool | None:
        """A tree does not show whether a title, or a phrase with "of", is part of a name."""
        tokens = self.sentence.tokens
        if sum(self._head(at) not in indices for at in indices) > 1:
            return False
        if not any(tokens[at].pos == "PROPN" for at in indices):
            return False
        run = self._name_around(next(at for at in indices if self._head(at) not in indices))
        if set(indices) < run:
            return False
        return True if set(indices) == run and not self._may_go_on(indices) else None

    def _name_around(self, index: int) -> set[int]:
        while self._is_in_name(index):
            index = self._head(index)
        run, size = {index}, 0
        while len(run) > size:
            size = len(run)
            near = range(max(min(run) - 4, 0), min(max(run) + 4, len(self.sentence.tokens)))
            run.update([at for at in near if self._head(at) in run and self._is_in_name(at)])
        return run

    def _is_in_name(self, index: int) -> bool:
        tokens, head = self.sentence.tokens, self._head(index)
        has_capital = tokens[index].form[:1].isupper() and index > 0
        return (
            self._relation(index) in _IN_A_NAME
            and 0 <= head < len(tokens)
            and tokens[head].pos == "PROPN"
            and (has_capital or tokens[index].pos == "PROPN")
        )

    def _may_go_on(self, indices: Indices) -> bool:
        tokens = self.sentence.tokens
        near = range(max(indices[0] - 2, 0), min(indices[-1] + 3, len(tokens)))
        return any(
            self._head(at) in indices and self._relation(at) in ("nmod", "nmod:desc", "nummod")
            for at in near
            if at not in indices and tokens[at].pos in ("PROPN", "NUM")
        )
