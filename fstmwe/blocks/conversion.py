# cython: language_level=3
"""Between blocks and the values that Python sees."""

from collections.abc import Iterable, Iterator
from typing import Any

from fstmwe.arrays import Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.lexeme import Lexeme
from fstmwe.blocks.values import SYNTAX_COLUMNS, Mwe, Sentence, Table, Token


def load_sentence(block: Block, sentence: Sentence) -> None:
    """Its words as the input had them, with no results."""
    if not isinstance(sentence, Sentence):
        raise TypeError("expected a Sentence with tokens")
    block.clear(sentence.source)
    add_sentence(block, sentence)


def add_sentence(block: Block, sentence: Sentence) -> None:
    """It keeps the CoNLL lines that it was read from, if they still fit it."""
    origin, table = block.lexemes.size, sentence.table
    if table is not None:
        for first, end, form, _ in sentence.ranges():
            block.ranges[origin + first] = (origin + end, form)
        rows = [token.row for token in sentence.tokens if getattr(token, "table", None) is table]
        if len(rows) < len(sentence.tokens) or rows != sorted(set(rows)):
            table = None
        elif rows and (rows[0] < 0 or rows[len(rows) - 1] >= len(table.data)):
            raise ValueError("a token's row is not in its sentence's table")
        for row in () if table is None else rows:
            block.rows.append(row)
    for token in sentence.tokens:
        add_token(block, token, table is None or bool(block.vocabulary.tested))
    block.excerpts.append(sentence.excerpt)
    block.end_sentence(sentence.line or 0, table, sentence.layout)
    block.origins[block.sentence_count() - 1] = sentence.origin


def add_token(block: Block, token: Token, with_syntax: bool = True) -> None:
    if not isinstance(token, Token):
        raise TypeError("a sentence's tokens must be Tokens")
    is_in_table = with_syntax and token.table is not None
    block.add_word(token.word, token.fields(SYNTAX_COLUMNS) if is_in_table else token._syntax)
    chunk, start, end = token.chunk, token.start, token.end
    block.chunks.append(0 if chunk is None else block.vocabulary.chunks.number(chunk))
    block.starts.append(-1 if start is None else max(start, 0))
    block.ends.append(-1 if end is None else end)


def add_words(block: Block, words: Iterable[Token | str]) -> None:
    for word in words:
        if isinstance(word, str):
            block.lexemes.append(block.vocabulary.number(word))
        else:
            add_token(block, word)


def load_results(block: Block, sentence: Sentence) -> None:
    """As `load_sentence`, with the readings, tags and MWEs that it has."""
    load_sentence(block, sentence)
    vocabulary, mwes = block.vocabulary, block.mwes
    for index, token in enumerate(sentence.tokens):
        if token.analysis is not None:
            block.lexemes.at[index] = vocabulary.number(token.analysis)
            block.is_filled_in |= token.analysis.given is not None
        block.tags.append(vocabulary.tag_lists.number(token._tags))
    for mwe in sentence.mwes:
        if not isinstance(mwe, Mwe):
            raise TypeError("a sentence's MWEs must be Mwes")
        for place in mwe.tokens:
            mwes.tokens.append(range(block.lexemes.size)[place])  # it raises beyond the sentence
        mwes.add(vocabulary.tag_lists.number(tuple(mwe.tags)), mwe.score, mwe.proposed)
        mwes.descriptions.append(len(vocabulary.descriptions))
        vocabulary.descriptions.append(mwe.details)
    mwes.end_sentence()


def small_forms(block: Block, most: int) -> list[str]:
    """Of its first tokens."""
    strings, forms = block.vocabulary.strings, []
    for token in range(min(block.firsts.at[block.sentence_count()], most)):
        lexeme: Lexeme = block.vocabulary.lexemes.at(block.lexemes.at[token])
        forms.append(strings.text(strings.lower(lexeme.form)))
    return forms


def sentences_of(blocks: Iterable[Block]) -> Iterator[Sentence]:
    for block in blocks:
        for number in range(block.sentence_count()):
            yield sentence_at(block, number)


def sentence_at(block: Block, number: int, with_results: bool = True) -> Sentence:
    """It owes nothing to the block, which can be filled again."""
    with_results &= number + 1 < block.mwes.firsts.size
    first, sentence = block.firsts.at[number], Sentence.__new__(Sentence)
    maker: TokenMaker = TokenMaker(block.tables[number])
    maker.copy(block, first, block.firsts.at[number + 1], with_results)
    sentence._make_tokens = maker
    sentence.mwes = mwes_at(block, number, first) if with_results else []
    sentence.source, sentence.line = block.source, block.lines.at[number]
    sentence.table, sentence.layout = block.tables[number], block.layouts[number]
    sentence.excerpt, sentence.origin = block.excerpts[number], block.origins[number]
    sentence.tag_names = block.tag_names if with_results else {}
    return sentence


class TokenMaker:
    """A copy of one sentence's columns, which costs a fraction of what its tokens would."""

    def __init__(self, table: Table | None) -> None:
        self._table, self._offsets = table, Ints()
        # For each token, five of these and three offsets.
        self._values: list[Any] = []

    def copy(self, block: Block, first: int, end: int, with_results: bool) -> None:
        self._offsets.reserve(3 * (end - first))
        tag_lists, chunks = block.vocabulary.tag_lists.values, block.vocabulary.chunks.values
        has_syntax: bool = self._table is None and block.syntax().has(first)
        for token in range(first, end):
            self._values.append(block.given(token))
            self._values.append(block.analysis(token) if with_results else None)
            self._values.append(tag_lists[block.tags.at[token] if with_results else 0])
            self._values.append(chunks[block.chunks.at[token]])
            self._values.append(block.syntax().values(token) if has_syntax else None)
            self._offsets.append(block.starts.at[token])
            self._offsets.append(block.ends.at[token])
            self._offsets.append(block.rows.at[token])

    def __call__(self) -> list[Token]:
        values, offsets, tokens = self._values, self._offsets.at, []
        for index in range(self._offsets.size // 3):
            token = values[5 * index].occurrence()
            token.analysis, token._tags = values[5 * index + 1], values[5 * index + 2]
            token.chunk, token._syntax = values[5 * index + 3], values[5 * index + 4]
            if offsets[3 * index] >= 0:
                token.start, token.end = offsets[3 * index], offsets[3 * index + 1]
            if self._table is not None:
                token.table, token.row = self._table, offsets[3 * index + 2]
            tokens.append(token)
        return tokens


def give_results(block: Block, index: int, token: Token) -> None:
    token.analysis = block.analysis(index)
    token._tags = block.vocabulary.tag_lists.values[block.tags.at[index]]


def mwes_at(block: Block, number: int, origin: int) -> list[Mwe]:
    """A sentence's MWEs, with their tokens counted from `origin`."""
    mwes, vocabulary, found = block.mwes, block.vocabulary, []
    for index in range(mwes.firsts.at[number], mwes.firsts.at[number + 1]):
        start, end = mwes.starts.at[index], mwes.starts.at[index + 1]
        tokens = tuple([mwes.tokens.at[place] - origin for place in range(start, end)])
        details = vocabulary.descriptions[mwes.descriptions.at[index]]
        tags = vocabulary.tag_lists.values[mwes.tags.at[index]]
        found.append(Mwe.described(details, tokens, tags, mwes.scores[index]))
    return found


def fill_in(block: Block, sentence: Sentence) -> None:
    """Gives it the results of the block into which it was loaded."""
    for index, token in enumerate(sentence.tokens):
        give_results(block, index, token)
    sentence.mwes, sentence.tag_names = mwes_at(block, 0, 0), block.tag_names
