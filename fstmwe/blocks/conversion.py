# cython: language_level=3
"""Between blocks and the values that Python sees."""

from collections.abc import Iterable, Iterator

from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Mwe, Sentence, Token
from fstmwe.blocks.vocabulary import tested_text


def blocks_of(sentences: Iterable[Sentence], block: Block) -> Iterator[Block]:
    """One for each sentence, so that none is read before it is needed."""
    for sentence in sentences:
        load_sentence(block, sentence)
        yield block


def load_sentence(block: Block, sentence: Sentence) -> None:
    """Its words as the input had them, with no results."""
    if not isinstance(sentence, Sentence):
        raise TypeError("expected a Sentence with tokens")
    block.clear(sentence.source)
    block.sentence = sentence
    for token in sentence.tokens:
        add_token(block, token)
    if sentence.excerpt is not None:
        block.excerpts.append(sentence.excerpt)
    if sentence.table is not None:
        block.ranges = {first: (end, form) for first, end, form, _ in sentence.ranges()}
    block.end_sentence(sentence.line or 0)


def load_words(block: Block, words: Iterable[Token | str]) -> None:
    """Only their numbers."""
    block.clear(None)
    for word in words:
        if isinstance(word, str):
            block.words.append(block.vocabulary.number(word))
        else:
            add_token(block, word)


def add_token(block: Block, token: Token) -> None:
    if not isinstance(token, Token):
        raise TypeError("a sentence's tokens must be Tokens")
    vocabulary, word = block.vocabulary, token.word
    if vocabulary.tested:
        word = word._replace(feats=tested_text(token.fields(vocabulary.tested)))
    chunk, start, end = token.chunk, token.start, token.end
    block.words.append(vocabulary.number(word))
    block.chunks.append(0 if chunk is None else vocabulary.chunks.number(chunk))
    block.starts.append(-1 if start is None else max(start, 0))
    block.ends.append(-1 if end is None else end)


def results_of(sentences: Iterable[Sentence]) -> Iterator[Block]:
    """As `blocks_of`, with the readings, tags and MWEs that the sentences have."""
    for block in blocks_of(sentences, Block()):
        _add_results(block)
        yield block


def _add_results(block: Block) -> None:
    vocabulary, mwes, sentence = block.vocabulary, block.mwes, block.sentence
    assert sentence is not None
    for index in range(block.words.size):
        token = sentence.tokens[index]
        if token.analysis is not None:
            block.words.at[index] = vocabulary.number(token.analysis)
            block.is_filled_in |= token.analysis.given is not None
        block.tags.append(vocabulary.tag_lists.number(token._tags))
    for mwe in sentence.mwes:
        if not isinstance(mwe, Mwe):
            raise TypeError("a sentence's MWEs must be Mwes")
        for place in mwe.tokens:
            mwes.tokens.append(range(block.words.size)[place])  # it raises beyond the sentence
        mwes.add(vocabulary.tag_lists.number(tuple(mwe.tags)), mwe.score)
        mwes.descriptions.append(len(vocabulary.descriptions))
        vocabulary.descriptions.append(mwe.details)
    mwes.end_sentence()


def sentences_of(blocks: Iterable[Block]) -> Iterator[Sentence]:
    for block in blocks:
        for number in range(block.sentence_count()):
            yield sentence_at(block, number)


def sentence_at(block: Block, number: int, with_results: bool = True) -> Sentence:
    if block.sentence is not None:
        return block.sentence
    sentence = _without_results(block, number)
    if with_results and number + 1 < block.mwes.firsts.size:
        fill_in(block, number, sentence)
    return sentence


def fill_in(block: Block, number: int, sentence: Sentence) -> None:
    first = block.firsts.at[number]
    for index in range(first, block.firsts.at[number + 1]):
        give_results(block, index, sentence.tokens[index - first])
    sentence.mwes, sentence.tag_names = mwes_at(block, number, first), block.tag_names


def _without_results(block: Block, number: int) -> Sentence:
    offsets: list[int] = []
    table = block.rows.table(number, offsets) if block.rows.columns else None
    first = block.firsts.at[number]
    sentence = Sentence((), (), block.source, block.lines.at[number], table)
    if block.excerpts:
        sentence.excerpt = block.excerpts[number]
    tokens: list[Token] = sentence.tokens
    for index in range(first, block.firsts.at[number + 1]):
        token, word = Token.__new__(Token), block.vocabulary.words[block.words.at[index]]
        token.word = word.given or word
        if table is None:
            token.start, token.end = block.starts.at[index], block.ends.at[index]
        else:
            token.table, token.row = table, offsets[index - first]
        if block.chunks.at[index]:
            token.chunk = block.vocabulary.chunks.values[block.chunks.at[index]]
        tokens.append(token)
    return sentence


def give_results(block: Block, index: int, token: Token) -> None:
    token.analysis = block.analyses[block.words.at[index]]
    token._tags = block.vocabulary.tag_lists.values[block.tags.at[index]]


def mwes_at(block: Block, number: int, origin: int) -> list[Mwe]:
    """A sentence's MWEs, with their tokens counted from `origin`."""
    mwes, vocabulary, found = block.mwes, block.vocabulary, []
    for mwe in range(mwes.firsts.at[number], mwes.firsts.at[number + 1]):
        tokens = []
        for place in range(mwes.starts.at[mwe], mwes.starts.at[mwe + 1]):
            tokens.append(mwes.tokens.at[place] - origin)
        details = vocabulary.descriptions[mwes.descriptions.at[mwe]]
        tags = vocabulary.tag_lists.values[mwes.tags.at[mwe]]
        found.append(Mwe.described(details, tuple(tokens), tags, mwes.scores[mwe]))
    return found
