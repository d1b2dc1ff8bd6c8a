"""What a writer is told beside its input."""

from typing import NamedTuple

from fstmwe.corpus.continuity import Continuity


class Style(NamedTuple):
    """The options of an output."""

    colour: bool
    keep_readings: bool
    continuity: Continuity
    join: bool = False
