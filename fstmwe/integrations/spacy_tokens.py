"""Turns the tokens of a spaCy `Doc` into ours."""

from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING

from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import sentences_of
from fstmwe.blocks.values import Token
from fstmwe.corpus.formats import read_string
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS

if TYPE_CHECKING:
    from spacy.tokens import Doc
    from spacy.tokens import Token as SpacyToken

NEEDS_SPACY = "this needs spaCy: install fstmwe with its `spacy` extra"


def words_by_sentence(doc: "Doc") -> Iterator[list["SpacyToken"]]:
    """Without white space. Where the pipeline marks no sentences, they end as in raw text."""
    if doc.has_annotation("SENT_START"):
        starts = {token.idx for token in doc if token.is_sent_start}
    else:
        sentences = sentences_of(read_string(doc.text, Block()))
        starts = {sentence.tokens[0].start or 0 for sentence in sentences}
    ordered, count = sorted(starts), 0

    def number(token: "SpacyToken") -> int:
        nonlocal count
        while count < len(ordered) and ordered[count] <= token.idx:
            count += 1
        return count

    for _, group in groupby((token for token in doc if not token.is_space), number):
        words = list(group)
        for start in range(0, len(words), MAX_SENTENCE_TOKENS):
            yield words[start : start + MAX_SENTENCE_TOKENS]


def chunk_labels(doc: "Doc") -> list[str | None]:
    """For each token. They are None where spaCy has no chunks, so that our chunker steps in."""
    has_syntax = doc.has_annotation("DEP") and doc.has_annotation("POS")
    if not (has_syntax and getattr(doc, "noun_chunks_iterator", None)):
        return [None] * len(doc)
    labels: list[str | None] = ["O"] * len(doc)
    for chunk in doc.noun_chunks:
        for place, word in enumerate(token for token in chunk if not token.is_space):
            labels[word.i] = "I-NP" if place else "B-NP"
    return labels


def converted(
    words: list["SpacyToken"], chunks: list[str | None], pos_attribute: str = "pos_"
) -> list[Token]:
    """One sentence's tokens, with offsets in the `Doc`'s text."""
    places = {word.i: place for place, word in enumerate(words)}
    return [
        Token(
            word.text,
            word.lemma_ or None,
            getattr(word, pos_attribute) or None,
            feats=str(word.morph),
            xpos=word.tag_ or None,
            head=_head(word, places) if word.dep_ else None,
            deprel="root" if word.dep_ == "ROOT" else word.dep_ or None,
            chunk=chunks[word.i],
            start=word.idx,
            end=word.idx + len(word),
        )
        for word in words
    ]


def _head(word: "SpacyToken", places: dict[int, int]) -> int:
    """A parser may hang a word from white space, which is left out."""
    return next((places[above.i] for above in word.ancestors if above.i in places), -1)
