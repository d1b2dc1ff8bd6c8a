"""What `fstmwe info` says about a grammar."""

from typing import Any

from fstmwe.artifact.container import ARC_SIZE, STATE_SIZE, Container

_COUNTS = ("expressions", "with_gaps", "free_order", "single_words", "merged", "mended", "skipped")
_SOURCE_FIELDS = {"name": str, "entries": int, "pos_map": str}


def description(container: Container) -> dict[str, Any]:
    sources = container.fact("sources", list)
    for source in sources:
        if not isinstance(source, dict) or not all(
            isinstance(source.get(name), expected) for name, expected in _SOURCE_FIELDS.items()
        ):
            raise container.corrupt("its list of sources cannot be read")
    return {
        "format_version": container.version,
        "bytes": len(container.data),
        "checksum": f"{container.checksum:08x}",
        "states": len(container.section("states")) // STATE_SIZE,
        "arcs": len(container.section("arcs")) // ARC_SIZE,
        **{name: container.fact(name, int) for name in _COUNTS},
        "variants": container.fact("variants", int) if container.has("variants") else 0,
        "morphology": container.has("morphology"),
        "tagger": container.has("language") and bool(container.fact("language", dict).get("tags")),
        "model": container.has("model"),
        **{name: container.fact(name, str) for name in ("code", "credit") if container.has(name)},
        "sources": [dict(source) for source in sources],
    }
