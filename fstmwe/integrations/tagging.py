"""Tags raw text with a spaCy model, for `analyze --spacy`."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby, islice
from typing import TYPE_CHECKING

from fstmwe.blocks.values import Sentence, Token
from fstmwe.corpus.spacing import is_joined, running_text
from fstmwe.errors import FstmweError, quoted
from fstmwe.integrations.spacy_tokens import NEEDS_SPACY, chunk_labels, converted

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc

BATCH_SENTENCES = 64
_UNUSED_COMPONENTS = ("ner", "fstmwe")


def tagged(sentences: Iterable[Sentence], model: str) -> Iterator[Sentence]:
    """Raw text gets the model's tokens and annotation; other sentences pass through.

    `model` is a package's name or a folder. Sentences end where they did, and offsets are still
    those of the input.
    """
    return _tagged(sentences, _loaded(model))


@lru_cache(1)  # it is asked for again for each input
def _loaded(model: str) -> "Language":
    try:
        import spacy
    except ImportError:
        raise FstmweError(NEEDS_SPACY) from None
    try:
        return spacy.load(model, exclude=_UNUSED_COMPONENTS)
    except Exception as error:  # loading runs the model's own code, which may raise anything
        if "[E050]" in str(error) or not model:
            raise FstmweError(
                f"no spaCy model {model!r}; give a pipeline's folder, or install one with "
                "`python -m spacy download NAME`"
            ) from None
        reason = " ".join(str(error).split())[:300]
        raise FstmweError(f"cannot load the spaCy model {model!r}: {reason}") from None


def _tagged(sentences: Iterable[Sentence], nlp: "Language") -> Iterator[Sentence]:
    for is_raw, run in groupby(sentences, _is_raw):
        if not is_raw:
            yield from run
            continue
        while batch := list(islice(run, BATCH_SENTENCES)):
            docs = nlp.pipe([_doc(sentence, nlp) for sentence in batch])
            yield from map(_annotated, batch, docs)


def _is_raw(sentence: Sentence) -> bool:
    return bool(sentence.tokens) and all(token.start is not None for token in sentence.tokens)


def _doc(sentence: Sentence, nlp: "Language") -> "Doc":
    """The model tokenizes, since it tags best the tokens that it was trained on."""
    text = running_text(sentence.tokens)
    if len(text) > nlp.max_length:
        raise FstmweError(
            f"the sentence {quoted(text)} is over spaCy's limit of {nlp.max_length:,} characters",
            sentence.source,
            sentence.line,
        )
    doc = nlp.make_doc(text)
    for token in doc:  # so that the parser builds one tree
        token.is_sent_start = token.i == 0
    return doc


def _annotated(sentence: Sentence, doc: "Doc") -> Sentence:
    offsets = _input_offsets(sentence.tokens)
    words = [token for token in doc if not token.is_space]
    if len(doc.text) != len(offsets):
        raise FstmweError(
            "the spaCy model changed the text, so its tokens have no place in the input",
            sentence.source,
            sentence.line,
        )
    tokens = converted(words, chunk_labels(doc))
    for word, token in zip(words, tokens, strict=True):
        token.start, token.end = offsets[word.idx], offsets[word.idx + len(word) - 1] + 1
    annotated = Sentence(tokens, (), sentence.source, sentence.line)
    annotated.excerpt, annotated.origin = sentence.excerpt, sentence.origin
    return annotated


def _input_offsets(tokens: list[Token]) -> list[int]:
    """For each character of the running text, in which all white space became one space."""
    offsets: list[int] = []
    for index, token in enumerate(tokens):
        start = token.start or 0
        if index and not is_joined(tokens[index - 1], token):
            offsets.append(start - 1)
        offsets += range(start, start + len(token.form))
    return offsets
