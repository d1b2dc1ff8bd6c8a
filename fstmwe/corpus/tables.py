"""What the CoNLL-U and cupt writers share."""

import re
from functools import lru_cache

from fstmwe.corpus.conll_reader import CONLLU
from fstmwe.corpus.spacing import glued
from fstmwe.files import encoded
from fstmwe.tags import UPOS
from fstmwe.values import Mwe, Sentence, Table

_SYNTAX_COLUMNS = CONLLU[5:8]
_CUPT_SYNTAX = re.compile(r"[%:;\s]")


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
        rest = _cells(tuple(map(token.field, _SYNTAX_COLUMNS)))
        data += encoded(f"{index + 1}\t{known}\t{rest}\t_\t{misc}\n")
    return Table(CONLLU, False, bytes(data)), rows


@lru_cache(20_000)
def _cells(values: tuple[str | None, ...]) -> str:
    return "\t".join([" ".join((value or "").split()) or "_" for value in values])


def is_comment(line: bytes, table: Table) -> bool:
    return line.startswith(b"#") and (b"\t" not in line or table.columns[0] != "FORM")


def declaration(columns: tuple[str, ...]) -> bytes:
    return f"# global.columns = {' '.join(columns)}\n".encode()


def mwe_codes(mwes: list[Mwe]) -> dict[int, str]:
    """PARSEME's codes by token: `1:CATEGORY` on an MWE's first word and `1` on the others."""
    codes: dict[int, str] = {}
    for number, mwe in enumerate(mwes, 1):
        code = f"{number}:{category(mwe.tags)}"
        for index in mwe.tokens:
            codes[index] = f"{codes[index]};{code}" if index in codes else code
            code = str(number)
    return codes


def category(tags: tuple[str, ...]) -> str:
    return escaped(tags[0], _CUPT_SYNTAX) if tags else "MWE"


@lru_cache(4096)
def escaped(text: str, syntax: re.Pattern[str]) -> str:
    return syntax.sub(_percent_encoded, text)


def _percent_encoded(match: re.Match[str]) -> str:
    # USAS marks rare senses with %, so it is left alone unless it looks like an escape.
    if match[0] == "%" and not re.match("[0-9A-Fa-f]{2}", match.string[match.end() :]):
        return "%"
    return "".join([f"%{byte:02X}" for byte in match[0].encode()])
