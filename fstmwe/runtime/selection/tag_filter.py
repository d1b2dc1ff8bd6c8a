"""`--only`, `--without` and `--categories`: which selected MWEs are reported, and as what."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

Names = str | Iterable[str] | None


class TagFilter(NamedTuple):
    """The names of the tags that are wanted and unwanted, and any scheme of categories."""

    only: tuple[str, ...] = ()
    without: tuple[str, ...] = ()
    #: Tags and their categories. With these, an MWE that has no category is left out.
    categories: tuple[tuple[str, str], ...] | None = None

    def reported(self, tags: tuple[str, ...]) -> tuple[str, ...] | None:
        """The tags that an MWE is reported with, if it is."""
        shown = self._shown(tags)
        is_wanted = not self.only or _has(tags + shown, self.only)
        is_known = self.categories is None or shown
        return shown if is_wanted and is_known and not _has(tags + shown, self.without) else None

    def absent_from(self, tags: Iterable[str]) -> list[str]:
        """Its names that cover none of these."""
        known = tuple(tags)
        known += self._shown(known)
        return [name for name in (*self.only, *self.without) if not _has(known, (name,))]

    def _shown(self, tags: tuple[str, ...]) -> tuple[str, ...]:
        if self.categories is None:
            return tags
        known = {category: category for _, category in self.categories} | dict(self.categories)
        return tuple(dict.fromkeys(known[tag] for tag in tags if tag in known))


def tag_filter(only: Names, without: Names, categories: dict[str, str] | None) -> TagFilter | None:
    pairs = None if categories is None else tuple(categories.items())
    made = TagFilter(_listed(only), _listed(without), pairs)
    return None if made == TagFilter() else made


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
