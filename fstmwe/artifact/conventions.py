"""A language's conventions in a grammar's file: the tables of their source, in its directory."""

from typing import Any

from fstmwe.artifact.container import Container
from fstmwe.text.conventions import (
    ConventionError,
    Conventions,
    conventions_in,
    default_conventions,
)
from fstmwe.text.headwords import Naming


def stored_tables(container: Container) -> dict[str, Any] | None:
    """Checked, for another grammar to store."""
    read_conventions(container)
    return container.fact("conventions", dict) if container.has("conventions") else None


def read_conventions(container: Container) -> Conventions:
    if not container.has("conventions"):
        return default_conventions()
    try:
        return conventions_in(container.fact("conventions", dict))
    except ConventionError:
        raise container.corrupt("its conventions cannot be read") from None


def read_naming(container: Container) -> Naming | None:
    """That of a learned grammar."""
    if not container.has("naming"):
        return None
    try:
        facts = container.fact("naming", dict)
        return Naming(**{key: tuple(map(str, words)) for key, words in facts.items()})
    except TypeError:
        raise container.corrupt("its way of naming MWEs cannot be read") from None
