"""Compiles flag diacritics away, for rules and tools that do not obey them."""

from collections.abc import Collection, Sequence

import pywrapfst
from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.artifact.flags import Flag, Settings, obeyed, parse_flag
from fstmwe.compiler import algebra

_MAX_SETTINGS = 20_000


def without_flags(fst: Fst, flags: Sequence[str], features: Collection[str] = ()) -> Fst:
    """Keeps the paths whose flags succeed. With no `features` named, it is done for all."""
    parsed = {labels.FLAG + number: parse_flag(text) for number, text in enumerate(flags)}
    upper, lower = algebra.used_labels(fst)
    wanted = set(features) or {flag.feature for flag in parsed.values()}
    # One feature at a time keeps the filters small, unless a flag compares two.
    is_linked = any(flag.action == "E" for flag in parsed.values())
    for group in [wanted] if is_linked else [{feature} for feature in sorted(wanted)]:
        own = {label: flag for label, flag in parsed.items() if flag.feature in group}
        if own.keys() & (upper | lower):
            filters = [_successes(own, side - own.keys() - {0}) for side in (upper, lower)]
            passed = algebra.composition(filters[0], fst, filters[1])
            fst = algebra.optimized(algebra.relabelled(passed, [(label, 0) for label in own]))
    return fst


def _successes(flags: dict[int, Flag], others: Collection[int]) -> Fst:
    """The strings in which every flag succeeds."""
    fst = algebra.with_states(1)
    settings: list[Settings] = [()]
    states = {settings[0]: 0}
    for state, before in enumerate(settings):
        fst.set_final(state)
        for label in others:
            fst.add_arc(state, pywrapfst.Arc(label, label, algebra.ONE, state))
        for label, flag in flags.items():
            if (after := obeyed(flag, before)) is None:
                continue
            if after not in states:
                states[after] = fst.add_state()
                settings.append(after)
            fst.add_arc(state, pywrapfst.Arc(label, label, algebra.ONE, states[after]))
        if len(settings) > _MAX_SETTINGS:
            raise algebra.TooLargeError(f"its flags have over {_MAX_SETTINGS:,} combinations")
    return fst
