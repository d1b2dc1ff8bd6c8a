# cython: language_level=3
"""Looks a token up among the one-word entries."""

from __future__ import annotations

import cython

from fstmwe.runtime.machine import Machine
from fstmwe.runtime.walk import Arrival, Probe, new_probe

#: An entry's number, and its fit.
Match = tuple[int, int]


@cython.ccall
def single_words(machine: Machine, probes: list[Probe], classes: bytes | None) -> list[Match]:
    """`classes`, if given, replaces the probes' own."""
    probe: Probe
    arrival: Arrival
    matches: list[Match] = []
    if classes is not None:
        probes = [new_probe(probe.word, classes, probe.fit, probe.caseless) for probe in probes]
    for arrival in machine.transducer.step(machine.single_words, probes) or ():
        for entry in machine.transducer.entries_at(arrival.state):
            matches.append((entry, arrival.fit))
    return matches
