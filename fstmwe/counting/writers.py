"""A table of counts as text."""

from collections.abc import Iterator

from fstmwe.corpus import tables
from fstmwe.corpus.escaping import visible
from fstmwe.counting.corpora import Row, Table
from fstmwe.counting.totals import Corpus
from fstmwe.files import encoded

#: The columns that are shown beside an item.
REMARKS = ("name", "proposed")


def remark(row: Row) -> str:
    return "(proposed)" if row.get("proposed") else row.get("name", "")


def label(row: Row) -> str:
    return f"{row['item']} {remark(row)}".rstrip()


def summary(corpus: Corpus) -> str:
    files, documents = len(corpus.files), corpus.whole.documents
    where = tables.counted(files, "file")
    if documents not in (0, files):
        where = f"{tables.counted(documents, 'document')} of {where}"
    return f"{', '.join(corpus.paths)}: {corpus.whole.size:,} words in {where}"


def write_pretty(table: Table) -> Iterator[bytes]:
    yield encoded(visible(summary(table.corpus)) + "\n")
    if table.reference is not None:
        yield encoded(f"against {visible(summary(table.reference))}\n")
    columns = [each for each in table.columns(table.group_by is not None) if each not in REMARKS]
    yield from tables.aligned(columns, [row | {"item": label(row)} for row in table.rows()])


def write_tsv(table: Table) -> Iterator[bytes]:
    return tables.tsv(table.columns(table.group_by is not None), table.rows())


def write_jsonl(table: Table) -> Iterator[bytes]:
    return tables.json_lines(table.rows())
