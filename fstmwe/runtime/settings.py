"""The values of flag diacritics along a path."""

from fstmwe.artifact.flags import FALLBACK, Settings, obeyed, parse_flag

_MOST_REMEMBERED = 100_000


class FlagTable:
    def __init__(self, flags: list[str]) -> None:
        self._flags = list(map(parse_flag, flags))
        self.has_fallback = FALLBACK in flags
        self._outcomes: dict[tuple[Settings, int], Settings | None] = {}

    def after(self, settings: Settings, number: int) -> Settings | None:
        """None if the flag fails."""
        try:
            return self._outcomes[settings, number]
        except KeyError:
            outcome = obeyed(self._flags[number], settings) if number < len(self._flags) else None
            if len(self._outcomes) >= _MOST_REMEMBERED:
                self._outcomes.clear()
            self._outcomes[settings, number] = outcome
            return outcome
