"""What is stored of token classes beside their members, so that a gap can keep to its clause."""

from typing import NamedTuple

from fstmwe.artifact.container import Container


class GapLimits(NamedTuple):
    #: The classes that have every token but their listed members.
    complements: list[int]
    #: For some classes: the most tokens that a gap of theirs holds.
    widths: list[tuple[int, int]]
    #: The class of the tokens that no free-order entry reaches across, or -1.
    clause_marks: int = -1

    def stored(self) -> dict[str, object]:
        return {"gap_limits": self} if self != NO_LIMITS else {}


NO_LIMITS = GapLimits([], [])


def read_gap_limits(container: Container, class_count: int) -> GapLimits:
    if not container.has("gap_limits"):
        return NO_LIMITS
    numbers, some = range(class_count), range(1000)
    try:
        complements, widths, marks = container.fact("gap_limits", list)
        return GapLimits(
            list(map(numbers.index, complements)),
            [(numbers.index(number), some.index(width)) for number, width in widths],
            -1 if marks == -1 else numbers.index(marks),
        )
    except (TypeError, ValueError):
        raise container.corrupt("the limits of its gaps cannot be read") from None
