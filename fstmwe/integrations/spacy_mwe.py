"""An MWE as the plain data that spaCy saves, and as a value that JSON takes."""

from collections.abc import Iterable, Mapping
from typing import Any

from fstmwe.blocks.values import Details, Mwe, Reading

_SAVED = ("tags", "score", *(name for name in Details._fields if name != "joining"))


class JsonMwe(Mwe, dict[str, Any]):
    """An `Mwe` that is also a dictionary of its values, since `Doc.to_json` converts nothing."""

    def __init__(
        self, tokens: Iterable[int], attributes: Mapping[str, Any], component: str
    ) -> None:
        saved = attributes.get("readings", ())  # a Doc may be from before there were any
        readings = tuple(Reading(a, b, tuple(tags), c) for a, b, tags, c in saved)
        inflections = tuple(map(tuple, attributes["inflections"]))
        details = {**attributes, "inflections": inflections, "readings": readings}
        Mwe.__init__(self, tokens=tokens, **details)
        self.update(
            details,
            tokens=list(self.tokens),
            tags=list(self.tags),
            inflections=list(map(list, inflections)),
            readings=[each._asdict() | {"tags": list(each.tags)} for each in readings],
            component=component,
        )

    def __eq__(self, other: object) -> bool:
        return Mwe.__eq__(self, other) if isinstance(other, Mwe) else dict.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other


def saved_fields(mwe: Mwe) -> dict[str, Any]:
    """All but its tokens."""
    attributes = {key: getattr(mwe, key) for key in _SAVED}
    attributes["notes"] = mwe.notes or None
    return attributes if mwe.is_interpreted else attributes | {"feats": None}


def from_json(value: Any, default_component: str) -> tuple[str, Mwe]:
    """The name of its component, and the MWE. It may be one already."""
    name = value["component"] if isinstance(value, dict) else default_component
    if isinstance(value, Mwe):
        return name, value
    attributes = {key: value.get(key) for key in _SAVED}
    attributes["readings"] = [Reading(**each) for each in value["readings"]]
    return name, JsonMwe(value["tokens"], attributes, name)
