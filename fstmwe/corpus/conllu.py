"""Writes CoNLL-U, with our results in MISC. Whatever else the input had stays as it was."""

import re
from collections.abc import Iterable, Iterator

from fstmwe.corpus.conll_reader import CONLLU, MWE_COLUMN
from fstmwe.corpus.numbering import Numbering
from fstmwe.corpus.tables import declaration, escaped, is_comment, mwe_codes, table_and_rows
from fstmwe.files import encoded
from fstmwe.values import Sentence, Table

_OUR_KEYS = (b"Mwe=", b"MweLemma=", b"SemTags=")
_MISC_SYNTAX = re.compile(r"[%|=,;]|[^\S ]")


def write_conllu(sentences: Iterable[Sentence]) -> Iterator[bytes]:
    declared, numbering = None, Numbering()
    for number, sentence in enumerate(sentences, 1):
        numbering.reach(number)
        table, rows = table_and_rows(sentence, f"sent_id = {numbering.text(number)}")
        columns = tuple(column for column in table.columns if column != MWE_COLUMN)
        if "MISC" not in columns:
            columns += ("MISC",)
        keeps_declaration = table.declared and MWE_COLUMN not in table.columns
        if columns != declared and (keeps_declaration or columns != (declared or CONLLU)):
            declared = columns
            yield declaration(columns)
        if table.data:
            yield _block(table, columns, dict(zip(rows, _misc_items(sentence), strict=True)))


def _block(table: Table, columns: tuple[str, ...], items: dict[int, list[bytes]]) -> bytes:
    misc = columns.index("MISC")
    lines, row = table.data.split(b"\n"), 0
    for index, line in enumerate(lines[:-1]):
        if not is_comment(line, table):
            fields = line.split(b"\t")
            if MWE_COLUMN in table.columns:
                del fields[table.columns.index(MWE_COLUMN)]
            if misc == len(fields):
                fields.append(b"_")
            if row in items:
                fields[misc] = _with_items(fields[misc], items[row])
            lines[index] = b"\t".join(fields)
        row += len(line) + 1
    return b"\n".join(lines) + b"\n"


def _with_items(misc: bytes, ours: list[bytes]) -> bytes:
    old = [] if misc == b"_" else misc.split(b"|")
    new = [item for item in old if not item.startswith(_OUR_KEYS)] + ours
    return misc if new == old else b"|".join(filter(None, new)) or b"_"


def _misc_items(sentence: Sentence) -> list[list[bytes]]:
    items: list[list[bytes]] = [[] for _ in sentence.tokens]
    for index, codes in mwe_codes(sentence.mwes).items():
        items[index].append(encoded("Mwe=" + codes.replace("|", "%7C").replace("=", "%3D")))
    lemmas: dict[int, list[str]] = {}
    for mwe in sentence.mwes:
        lemmas.setdefault(mwe.tokens[0], []).append(mwe.lemma)
    for index, starting_here in lemmas.items():
        items[index].append(_item("MweLemma", starting_here, ";"))
    for token_items, token in zip(items, sentence.tokens, strict=True):
        if token.tags:
            token_items.append(_item("SemTags", token.tags, ","))
    return items


def _item(key: str, values: Iterable[str], separator: str) -> bytes:
    return encoded(f"{key}={separator.join([escaped(value, _MISC_SYNTAX) for value in values])}")
