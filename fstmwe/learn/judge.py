"""Learns a model that judges a lexicon's own entries, and is compiled with it as a source."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from fstmwe.artifact.container import Container
from fstmwe.artifact.model import Model
from fstmwe.grammar import Grammar
from fstmwe.learn.annotations import Annotated, Indices, lemma_of
from fstmwe.learn.context_model import Trainer
from fstmwe.learn.lessons import Lesson
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.lexicon.report import Report

_PLAIN = re.compile(r"[^\s*{}_]+")


def judge_trainer(
    lexicon: Lexicon,
    lessons: Sequence[Lesson],
    draft: Model,
    tags: Mapping[str, str],
    word_facts: Mapping[int, float],
) -> Trainer:
    """`tags` has the lexicon's tag for each category whose MWEs may become the model's entries."""
    missed = _missed(_grammar(lexicon, draft), lessons, tags)
    draft = draft._replace(templates=(*draft.templates, *missed))
    return Trainer(_grammar(lexicon, draft), lessons, draft, word_facts)


def _grammar(lexicon: Lexicon, draft: Model) -> Grammar:
    from fstmwe.compiler.build import compiled

    whole = replace(lexicon, entries=list(lexicon.entries), sources=dict(lexicon.sources))
    whole.add_model(draft, "draft")
    return Grammar(Container(compiled(whole, Report()).packed(), "<draft>"))


def _missed(
    grammar: Grammar, lessons: Sequence[Lesson], tags: Mapping[str, str]
) -> list[tuple[str, str]]:
    """A template and a tag for each marked MWE that no candidate has the words of."""
    recognizer = grammar.recognizer()
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for lesson in lessons:
        truth, sentence = lesson.truth, lesson.tagged
        if not (isinstance(truth, Annotated) and truth.mwes and sentence):
            continue
        matched = {match.tokens for match in recognizer.matches(sentence)}
        for indices, category in truth.mwes.items():
            if category in tags and indices not in matched and (text := _template(truth, indices)):
                found[text][tags[category]] += 1
    return sorted((text, counts.most_common(1)[0][0]) for text, counts in found.items())


def _template(truth: Annotated, indices: Indices) -> str | None:
    """Only verbs and a last noun inflect. A name is of no use in other texts."""
    tokens = [truth.sentence.tokens[at] for at in indices]
    if len(tokens) < 2 or any(token.pos == "PROPN" for token in tokens):
        return None
    gaps = ["{Np/ADV} " * (after > before + 1) for before, after in pairwise(indices)]
    pieces = []
    for token, gap in zip(tokens, ["", *gaps], strict=True):
        inflects = token.pos in ("VERB", "AUX") or (token.pos == "NOUN" and token is tokens[-1])
        word = lemma_of(token) if inflects else token.form.lower()
        if not _PLAIN.fullmatch(word):
            return None
        pieces.append(f"{gap}{word}_{'VERB' if token.pos == 'VERB' else '*'}")
    return " ".join(pieces)
