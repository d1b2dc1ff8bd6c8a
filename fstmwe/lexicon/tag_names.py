"""A table of tags and their names."""

from fstmwe.errors import quoted
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.spreadsheet import table


def read_tag_names(path: str, report: Report) -> dict[str, str] | None:
    """None if the file is no such table."""
    found = table(path, lambda columns: {"tag", "name"} <= {*columns} and "lemma" not in columns)
    if found is None:
        return None
    columns, rows = found
    names: dict[str, str] = {}
    for line, cells in rows:
        row = dict(zip(columns, cells, strict=False))
        tag, name = row.get("tag", ""), " ".join(row.get("name", "").split())
        if len(tag.split()) != 1 or not name or any(cells[len(columns) :]):
            report.skip(" ".join(cells), "a row is one tag and its name", path, line)
        elif names.setdefault(tag, name) != name:
            report.warn(f"{quoted(tag)} has a name already, which is kept", path, line)
    return names
