"""CoNLL lines for a sentence of values."""

from functools import lru_cache

from fstmwe.blocks.tags import UPOS
from fstmwe.blocks.values import Sentence, Table
from fstmwe.corpus.conll.syntax import CONLLU
from fstmwe.corpus.spacing import glued
from fstmwe.files import encoded

_SYNTAX_COLUMNS = CONLLU[5:8]


def table_and_rows(sentence: Sentence, identifier: str) -> tuple[Table, list[int]]:
    """The lines that a sentence was read from, else new ones, and the offset of each token's."""
    table, tokens = sentence.table, sentence.tokens
    rows = [token.row for token in tokens if token.table is table]
    if table is not None and len(rows) == len(tokens) and rows == sorted(set(rows)):
        return table, rows
    joined = glued(sentence)
    spaced = (" " * (index not in joined) + token.form for index, token in enumerate(tokens))
    text = " ".join("".join(spaced).split())
    data, rows = bytearray(encoded(f"# {identifier}\n# text = {text}\n" if tokens else "")), []
    is_universal = UPOS.issuperset(token.pos for token in tokens if token.pos)
    for index, token in enumerate(tokens):
        misc = "SpaceAfter=No" if index + 1 in joined else "_"
        rows.append(len(data))
        upos = token.pos if token.pos in UPOS else None
        xpos = token.xpos or (None if is_universal else token.pos)
        known = _cells((token.form, token.lemma, upos, xpos))
        rest = _cells(tuple(token.fields(_SYNTAX_COLUMNS)))
        data += encoded(f"{index + 1}\t{known}\t{rest}\t_\t{misc}\n")
    return Table(CONLLU, False, bytes(data)), rows


@lru_cache(20_000)
def _cells(values: tuple[str | None, ...]) -> str:
    return "\t".join([" ".join((value or "").split()) or "_" for value in values])
