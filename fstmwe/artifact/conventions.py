"""A language's conventions in a grammar's file: the tables of their source, in its directory."""

from typing import Any

from fstmwe.artifact.container import Container
from fstmwe.text.conventions import (
    ConventionError,
    Conventions,
    conventions_in,
    default_conventions,
)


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
