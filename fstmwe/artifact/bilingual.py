"""The multiwords of a bilingual dictionary, to which a grammar's joined units are restricted."""

from collections.abc import Sequence

from fstmwe.artifact.container import Container


def stored_multiwords(multiwords: Sequence[str]) -> tuple[dict[str, bytes], dict[str, object]]:
    """Its table and its fact, if it has any."""
    if not multiwords:
        return {}, {}
    return {"multiwords": "\n".join(multiwords).encode()}, {"bilingual": len(multiwords)}


def read_multiwords(container: Container) -> list[str]:
    if not container.has("bilingual"):
        return []
    return str(container.section("multiwords"), "utf-8", "replace").split("\n")
