"""A list's `keep` column."""

from fstmwe.errors import FstmweError, quoted
from fstmwe.files.delimited import Row
from fstmwe.lexicon.lists.columns import Layout
from fstmwe.lexicon.report import Report

_YES = ("yes", "y", "true", "1", "x", "keep", "ok", "✓", "ja", "oui", "sí", "si")
_NO = ("no", "n", "false", "0", "reject", "drop", "nein", "nee", "non")
_ANSWERS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False) | dict.fromkeys(("", "?"))


def answers(layout: Layout, path: str) -> list[bool | None]:
    """For each row. None is for one that has not been judged."""
    found = []
    for line, cells in layout.rows:
        cell = "" if layout.keep is None else "".join(cells[layout.keep : layout.keep + 1])
        if cell.lower() not in _ANSWERS:
            raise FstmweError(f"the column `keep` has {quoted(cell)}; write yes or no", path, line)
        found.append(_ANSWERS[cell.lower()])
    return found


def kept_rows(layout: Layout, path: str, report: Report) -> list[Row]:
    """Whoever marks only what is unwanted means the rest to stay."""
    if layout.keep is None:
        return layout.rows
    given = answers(layout, path)
    wanted = True if True in given else None
    kept = [row for row, answer in zip(layout.rows, given, strict=True) if answer is wanted]
    report.note(f"the column `keep` keeps {len(kept):,} of {len(given):,} rows", path)
    return kept
