"""What the compiler has to say about its sources, through the `fstmwe` logger."""

from dataclasses import dataclass, field

from fstmwe import messages
from fstmwe.errors import FstmweError, quoted


@dataclass
class Report:
    strict: bool = False
    merged: int = 0
    mended: int = 0
    skipped: int = 0
    #: The skips, when they are errors.
    errors: list[FstmweError] = field(default_factory=list)

    def note(self, message: str, source: str) -> None:
        messages.note(message, source)

    def warn(self, message: str, source: str, line: int | None = None) -> None:
        messages.warn(message, source, line)

    def duplicate(
        self, text: str, source: str, line: int, first_source: str, first_line: int
    ) -> None:
        """Merging them loses nothing, so only `check` has anything to say."""

    def mend(self, how: str, source: str, line: int) -> None:
        self.mended += 1
        self.warn(how, source, line)

    def skip(self, text: str, reason: str, source: str, line: int) -> None:
        self.skipped += 1
        if self.strict:
            self.errors.append(FstmweError(f"{quoted(text)}: {reason}", source, line))
        else:
            self.warn(f"skipped {quoted(text)}: {reason}", source, line)
