"""`--only` and `--without`: which of the selected MWEs are reported."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

Names = str | Iterable[str] | None


class TagFilter(NamedTuple):
    only: tuple[str, ...] = ()
    without: tuple[str, ...] = ()

    def admits(self, tags: tuple[str, ...]) -> bool:
        return (not self.only or _has(tags, self.only)) and not _has(tags, self.without)

    def absent_from(self, tags: Iterable[str]) -> list[str]:
        """Its names that cover none of these."""
        known = tuple(tags)
        return [name for name in (*self.only, *self.without) if not _has(known, (name,))]


def tag_filter(only: Names, without: Names) -> TagFilter | None:
    made = TagFilter(_listed(only), _listed(without))
    return made if any(made) else None


def _listed(names: Names) -> tuple[str, ...]:
    texts = [names] if isinstance(names, str) else names or ()
    return tuple(name for text in texts for name in text.replace(",", " ").split())


def _has(tags: tuple[str, ...], names: tuple[str, ...]) -> bool:
    return any(_pattern(name).search(tag) for name in names for tag in tags)


@lru_cache(256)
def _pattern(name: str) -> re.Pattern[str]:
    """A name covers its subdivisions: `VPC.full` is a `VPC`, and `I1.1-/S2mf` an `I1` and `S2`."""
    longer = r"\d" if name[-1].isdigit() else r"\w" if name[-1].isalnum() else "(?!)"
    return re.compile(rf"(?:^|/|\.(?=\D)){re.escape(name)}(?!{longer})", re.IGNORECASE)
