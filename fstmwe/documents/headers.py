"""The author, title and date in an XML file's header."""

_FIELDS = {"title": "title", "article-title": "title", "author": "author", "date": "date"}
# A text's own date says more than its source's, and that more than the file's.
_PLACES = {
    "title": ("titleStmt", "sourceDesc"),
    "author": ("titleStmt", "sourceDesc"),
    "date": ("creation", "correspAction", "settingDesc", "firstEdition", "sourceDesc"),
}
_OF_THE_FILE = ("revisionDesc", "encodingDesc", "seriesStmt", "respStmt", "idno")


class Header:
    """Takes its elements one by one, and keeps the best value of each field."""

    def __init__(self) -> None:
        # The open elements' names and types.
        self._path: list[tuple[str, str | None]] = []
        # Each field's rank and value.
        self._best: dict[str, tuple[int, str]] = {}
        # The field that is being read: its depth, any value in an attribute, and its text.
        self._depth, self._stated, self._text = 0, "", ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._path.append((tag, attributes.get("type")))
        if self._depth:
            self._text += " " * (tag in ("forename", "surname"))
        elif tag in _FIELDS:
            self._depth, self._stated, self._text = len(self._path), attributes.get("when", ""), ""

    def add(self, text: str) -> None:
        if self._depth and self._path[-1][0] not in _OF_THE_FILE:
            self._text += text

    def end(self) -> None:
        if self._depth == len(self._path):
            self._depth, value = 0, self._stated or self._text.strip()
            field, around = _FIELDS[self._path[-1][0]], {e for each in self._path for e in each}
            places = _PLACES[field]
            rank = next((at for at, each in enumerate(places) if each in around), len(places))
            if value and around.isdisjoint(_OF_THE_FILE) and rank < self._best.get(field, (9,))[0]:
                self._best[field] = rank, value
        self._path.pop()

    def fields(self) -> dict[str, str]:
        return {
            name: self._best[name][1] for name in ("author", "title", "date") if name in self._best
        }
