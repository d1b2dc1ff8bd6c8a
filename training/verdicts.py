"""What each corpus can say of a candidate, under the policy in docs/kinds.md.

A corpus teaches only about what it marks. So where it leaves a listed expression unmarked, that is
evidence only if it marks most other uses of the same expression.
"""

from collections import Counter
from collections.abc import Iterable, Mapping

from fstmwe.blocks.values import Token
from fstmwe.learn.annotations import Annotated, Indices, gap_size, lemma_of
from fstmwe.learn.lessons import Lesson, Question, Verdict
from fstmwe.runtime.recognizer import Recognizer
from fstmwe.runtime.scoring.sites import MARKED, RELATED
from training.relations import Relations

_OPEN_A_PHRASE = ("DET", "NOUN", "PROPN", "PRON", "ADJ", "NUM")
_POSTURES = {"sit", "stand", "lie", "kneel", "lean", "bend", "put", "lay"}
_VERTICAL = ("up", "down", "over")
_OF_DIRECTION = ("at", "to", "into", "onto", "from", "toward", "towards", "through")
# WordNet has "old man" and "long time", but these adjectives go with any noun.
_FREE_ADJECTIVES = ("old", "young", "long", "little", "good", "whole", "first", "last", "next")
# The key under which SemCor's own odds are learned.
_SEMCOR = 1010


def usually_marked(lessons: Iterable[Lesson], recognizer: Recognizer) -> set[str]:
    """The entries of which a corpus marks most uses that have no gap."""
    balance: Counter[str] = Counter()
    for lesson in lessons:
        for entry, indices in {(e.row.text, e.tokens) for e in recognizer.matches(lesson.tagged)}:
            if indices in lesson.truth.mwes:
                balance[entry] += 1
            elif not gap_size(indices) and not _overlaps_mark(lesson.truth, indices):
                balance[entry] -= 1
    return {entry for entry, lead in balance.items() if lead > 0}


def _overlaps_mark(truth: Annotated, indices: Indices) -> bool:
    """Corpora leave out a possessive, a preposition or "be" that our entries have, or add one."""
    return any(len(set(indices) & set(each)) > 1 for each in truth.mwes)


class Trees:
    """A treebank shows an accidental use, and a literal one only where that is built otherwise."""

    def __init__(self, classes: Mapping[str, list[str]]) -> None:
        self._motions, self._times = {*classes["motion"]}, {*classes["time"], *classes["calendar"]}
        self._directed = {*self._motions, *classes["gaze"], *classes["carrying"]} - _POSTURES

    def __call__(self, truth: Annotated, question: Question) -> Verdict | None:
        indices, tags = question.indices, question.tags
        if not (question.is_listed or tags in ("NAME", "VPC")):
            return None
        is_mwe = Relations(truth.sentence).verdict(indices, tags)
        if is_mwe and tags == "VPC":
            is_mwe = self._is_particle(truth.sentence.tokens, indices, question.is_listed)
        elif is_mwe and "IAV" in tags and self._may_be_free(truth.sentence.tokens, indices):
            is_mwe = None
        return None if is_mwe is None else Verdict(is_mwe, RELATED, RELATED * (tags == "NAME"))

    def _is_particle(self, tokens: list[Token], indices: Indices, is_listed: bool) -> bool:
        """An adverb counts only in a listed verb, and not if it opens a direction: "up at her"."""
        verb, particle = tokens[indices[0]], tokens[indices[-1]]
        if particle.deprel == "compound:prt":
            return True
        following = "".join(lemma_of(each) for each in tokens[indices[-1] + 1 :][:1])
        opens_direction = lemma_of(particle) in _VERTICAL and following in _OF_DIRECTION
        return is_listed and not (opens_direction and lemma_of(verb) in self._directed)

    def _may_be_free(self, tokens: list[Token], indices: Indices) -> bool:
        """As in "ran into the room" and "works on Sundays"."""
        governed = tokens[tokens[indices[-1]].head or 0]
        return lemma_of(tokens[indices[0]]) in self._motions or lemma_of(governed) in self._times


class Streusle:
    """It marks every kind, though prepositional verbs unevenly, and its sentences have trees."""

    def __init__(self, trees: Trees, usual: set[str]) -> None:
        self._trees, self._usual = trees, usual

    def __call__(self, truth: Annotated, question: Question) -> Verdict | None:
        if question.indices in truth.mwes or not question.is_listed:
            return Verdict(question.indices in truth.mwes)
        is_by_syntax = question.tags.split()[0] in ("VPC", "IAV", "IRV")
        by_tree = self._trees(truth, question)
        if _overlaps_mark(truth, question.indices) or (is_by_syntax and by_tree is not None):
            return by_tree
        return Verdict(False) if question.entry in self._usual else by_tree


class Semcor:
    """It marks names, and what WordNet lists where that has no gap."""

    def __init__(self, usual: set[str], marked: set[tuple[str, ...]]) -> None:
        self._usual, self._marked = usual, marked

    def __call__(self, truth: Annotated, question: Question) -> Verdict | None:
        indices, tokens = question.indices, truth.sentence.tokens
        skew = _SEMCOR * question.is_listed
        if (
            question.tags == "NOUN"
            and not question.is_listed
            and tokens[indices[0]].form in _FREE_ADJECTIVES
        ):
            return Verdict(False)
        if indices in truth.mwes or question.tags == "NAME":
            return Verdict(indices in truth.mwes, MARKED, skew)
        if gap_size(indices):
            return None
        if not question.is_listed:
            is_known = question.is_attested or truth.entry(indices) in self._marked
            return Verdict(False) if is_known else None
        if question.entry not in self._usual or _overlaps_mark(truth, indices):
            return None
        has_object = "".join(e.pos or "" for e in tokens[indices[-1] + 1 :][:1]) in _OPEN_A_PHRASE
        if "IAV" in question.tags or (question.tags == "VPC" and not has_object):
            return None
        return Verdict(False, MARKED, skew)


def by_our_labels(truth: Annotated, question: Question) -> Verdict | None:
    """They follow the policy, so they mark a whole and say nothing of its pieces."""
    is_marked = question.indices in truth.mwes
    if question.is_listed and not is_marked and _overlaps_mark(truth, question.indices):
        return None
    # They mark only the commonest compounds.
    return None if question.is_attested and not is_marked else Verdict(is_marked)
