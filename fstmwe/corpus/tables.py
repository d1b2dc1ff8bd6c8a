"""What the CoNLL-U and cupt writers share."""

import re
from functools import lru_cache

from fstmwe.corpus.conll_reader import CONLLU
from fstmwe.corpus.text import is_joined, running_text
from fstmwe.files import encoded
from fstmwe.values import Mwe, Sentence, Table

_SYNTAX_COLUMNS = CONLLU[4:8]
_CUPT_SYNTAX = re.compile(r"[%:;\s]")


def table_and_rows(sentence: Sentence, identifier: str) -> tuple[Table, list[int]]:
    """The lines that a sentence was read from, else new ones, and the offset of each token's."""
    table, tokens = sentence.table, sentence.tokens
    rows = [token.row for token in tokens if token.table is table]
    if table is not None and len(rows) == len(tokens) and rows == sorted(set(rows)):
        return table, rows
    text = " ".join(running_text(tokens).split())
    data, rows = bytearray(encoded(f"# {identifier}\n# text = {text}\n" if tokens else "")), []
    for index, token in enumerate(tokens):
        joined = index + 1 < len(tokens) and is_joined(token, tokens[index + 1])
        misc = "SpaceAfter=No" if joined else "_"
        rows.append(len(data))
        known = (token.form, token.lemma, token.pos)
        rest = _cells(tuple(map(token.field, _SYNTAX_COLUMNS)))
        data += encoded(f"{index + 1}\t{_cells(known)}\t{rest}\t_\t{misc}\n")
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
