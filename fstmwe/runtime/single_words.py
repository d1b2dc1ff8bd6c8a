# cython: language_level=3
"""Looks a token up among the one-word entries."""

from __future__ import annotations

import cython

from fstmwe.artifact.records import Record
from fstmwe.runtime.machine import Machine
from fstmwe.runtime.walk import Arrival, Probe, new_probe

#: An entry, and its fit.
Match = tuple[Record, int]


@cython.ccall
def single_words(machine: Machine, probes: Probe | None, classes: bytes | None) -> list[Match]:
    """`classes`, if given, replaces the probes' own."""
    probe: Probe | None
    if classes is not None:
        probe, probes = probes, None
        while probe is not None:
            probes = new_probe(probe.word, classes, probe.fit, probe.caseless, probes)
            probe = probe.next
    matches: list[Match] = []
    arrival: Arrival | None = machine.transducer.step(machine.single_words, probes)
    while arrival is not None:
        for record in arrival.records or ():
            matches.append((record, arrival.fit))
        arrival = arrival.next
    return matches
