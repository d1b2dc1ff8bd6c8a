"""The one error type, and the way a place in a user's file is written."""


def located(message: str, source: str | None, line: int | None) -> str:
    if source is None:
        return message
    return f"{source}:{line}: {message}" if line else f"{source}: {message}"


def quoted(text: str) -> str:
    """A user's text, short and with control characters escaped, for use in a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


class FstmweError(Exception):
    """Bad input. Its text is `file:line: what is wrong and how to mend it`."""

    def __init__(self, message: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(message, source, line)
        self.message = message
        self.source = source
        self.line = line

    def __str__(self) -> str:
        return located(self.message, self.source, self.line)
