"""A table that gives tags their names, or their categories in other schemes such as PARSEME's."""

from fstmwe.errors import quoted
from fstmwe.lexicon.lists.headings import EXPRESSIONS, heading
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.spreadsheet import table

#: The column of names. Any other is a scheme of categories.
NAME = "name"


def read_tag_table(path: str, report: Report) -> dict[str, dict[str, str]] | None:
    """For each column, its value for each tag. None if the file is no such table."""
    found = table(path, lambda columns: _is_header(columns, path))
    if found is None:
        return None
    columns, rows = found
    wanted = [NAME] if NAME in columns else [each for each in columns[1:] if each]
    values: dict[str, dict[str, str]] = {column: {} for column in wanted}
    for line, cells in rows:
        row = {column: " ".join(cell.split()) for column, cell in zip(columns, cells, strict=False)}
        tag = row.get("tag", "")
        is_whole = row.get(NAME) if NAME in columns else " " not in "".join(row.values())
        if len(tag.split()) != 1 or not is_whole or any(cells[len(columns) :]):
            what = "name" if NAME in columns else "one category in each scheme"
            report.skip(" ".join(cells), f"a row is one tag and its {what}", path, line)
            continue
        for column in filter(row.get, wanted):
            if values[column].setdefault(tag, row[column]) != row[column]:
                what = "name" if column == NAME else "category"
                report.warn(f"{quoted(tag)} has a {what} already, which is kept", path, line)
    return values


def _is_header(columns: list[str], path: str) -> bool:
    """In a word list, "tag" may be a word, or the heading of the expressions' tags."""
    if "tag" not in columns or not {*EXPRESSIONS, "mwetemplate", "semantictag"}.isdisjoint(
        map(heading, columns)
    ):
        return False
    is_table = "parseme" in columns or not path.lower().endswith(".txt")
    return NAME in columns or (columns[0] == "tag" and any(columns[1:]) and is_table)
