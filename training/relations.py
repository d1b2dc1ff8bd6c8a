"""What a tree in Universal Dependencies says of a candidate: yes, no, or nothing."""

from typing import NamedTuple

from fstmwe.blocks.values import Sentence
from fstmwe.learn.annotations import Indices

_IN_A_NAME = ("flat", "compound", "amod")
_PREPOSITIONAL = ("case", "mark", "fixed")
# Words that have these may stand side by side under a head that is no part of their expression.
_FUNCTIONAL = (*_PREPOSITIONAL, "aux", "aux:pass", "cop", "advmod", "cc", "cc:preconj")
# A fixed phrase's word that has one of these dependents from outside is used freely.
_FREE_USE = ("det", "amod", "compound", "nummod", "nmod:poss", "obj", "iobj", "ccomp", "acl:relcl")
_VERBAL = ("VPC", "IAV", "LVC", "VID", "IRV", "AUX")
_LINKING = ("ADP", "SCONJ", "CCONJ")


class Relations(NamedTuple):
    sentence: Sentence

    def verdict(self, indices: Indices, tags: str) -> bool | None:
        """Whether the words are built as an MWE with these tags is. Their meaning is not shown."""
        kind = tags.split()[0]
        if kind == "NAME":
            return self._is_name(indices)
        indices = tuple(at for at in indices if self._relation(at) != "punct")
        if len(indices) < 2:
            return None
        if kind not in _VERBAL:
            return self._is_phrase(indices, kind)
        if not any(self.sentence.tokens[at].pos in ("VERB", "AUX") for at in indices):
            return False
        if tags == "VPC":
            return self._is_particle(*indices[:2])
        if "IAV" in tags and self.sentence.tokens[indices[-1]].pos == "PART":  # of an infinitive
            return False
        if self._is_said_to_be(indices[-1]):  # "make it clear"
            return False
        return self._is_object(indices) if kind == "LVC" else self._is_connected(indices)

    def _head(self, index: int) -> int:
        head = self.sentence.tokens[index].head if index >= 0 else None
        return -1 if head is None else head

    def _relation(self, index: int) -> str:
        return self.sentence.tokens[index].deprel or ""

    def _is_particle(self, verb: int, particle: int) -> bool:
        """An adverb may go with the phrase after it, as in "came back to London"."""
        head, relation = self._head(particle), self._relation(particle)
        is_near = head == verb or (head > particle and self._head(head) == verb)
        return is_near and relation not in (*_PREPOSITIONAL, "compound")

    def _is_said_to_be(self, index: int) -> bool:
        tokens, verb = self.sentence.tokens, self._head(index)
        return tokens[index].form == "it" and any(
            each.head == verb and each.deprel in ("xcomp", "ccomp") for each in tokens[index:]
        )

    def _is_object(self, indices: Indices) -> bool:
        one, other = indices[0], indices[-1]
        if self.sentence.tokens[one].pos == "VERB":
            first = self._head(other) if self._relation(other) == "conj" else other
            return self._head(first) == one and self._relation(first) == "obj"
        if self._head(one) == other:
            return self._relation(one) in ("obj", "nsubj:pass")
        is_relative = self._head(other) == one and self._relation(other).startswith("acl")
        return is_relative and not any(
            self._head(at) == other and self._relation(at) == "obj"
            for at in range(other, len(self.sentence.tokens))
        )

    def _tops(self, indices: Indices) -> list[int]:
        """Those whose heads lie outside. A preposition goes with what its object depends on."""
        return [
            at
            for at in indices
            if self._head(at) not in indices
            and not (self._relation(at) in _PREPOSITIONAL and self._head(self._head(at)) in indices)
        ]

    def _is_connected(self, indices: Indices) -> bool:
        tops = self._tops(indices)
        are_siblings = len({self._head(at) for at in tops}) == 1
        return len(tops) == 1 or (
            are_siblings and all(self._relation(e) in _FUNCTIONAL for e in tops)
        )

    def _is_phrase(self, indices: Indices, kind: str) -> bool | None:
        tokens, tops = self.sentence.tokens, self._tops(indices)
        outer = [at for at in range(len(tokens)) if at not in indices and self._head(at) in indices]
        if all(self._relation(at) == "fixed" for at in indices[1:]):
            return not any(self._relation(at) == "fixed" for at in outer)
        if kind == "DET" and len({self._head(at) for at in tops}) == 1:
            return len(tops) == 1 or None  # "a little money" is built as "a little girl" is
        if not self._is_connected(indices):
            return False
        if kind in _LINKING:
            return True
        if kind == "NOUN":
            inner = (at for at in outer if self._head(at) not in tops)
            return not any(self._relation(at) in ("amod", "compound") for at in inner)
        governed = {self._head(at) for at, each in enumerate(tokens) if each.form == "of"}
        free = (*_FREE_USE, "aux", "xcomp") if kind == "INTJ" else _FREE_USE
        return not any(self._relation(at) in free or at in governed for at in outer)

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
