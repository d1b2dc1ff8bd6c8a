"""Composes a chain of transducers with few passes over the large one.

Minimising a lexicon costs several compositions, and composing it costs many times more than
composing two rules. So neighbouring rules are joined while that is cheap, and the result is
minimised only when it has grown.
"""

from collections.abc import Iterable, Iterator

from pynini import Fst

from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.alphabet import MARK, Net, is_flag

# Each step may double the arcs, which no single step's own limit would notice.
_FREE_ARCS, _GROWTH = 2_000_000, 100
_MOST_JOINED_STATES = 500
_SLACK = 1.5
# Up to this many arcs, minimising costs less than it saves.
_SMALL = 20_000


def cascade(nets: list[Net], passes_flags: bool = False) -> Net:
    known = frozenset[int]().union(*(net.known for net in nets))
    if passes_flags:  # then `?` stands for no flag
        nets = [Net(net.fst, {*net.known, *filter(is_flag, known)}) for net in nets]
    chain = _Chain(nets[0].knowing(known), chain_limit(net.fst for net in nets))
    for net in nets[1:] if passes_flags else _joined(nets[1:], chain):
        fst = net.knowing(known)
        chain.extend(
            _past_flags(chain.fst, fst) if passes_flags else algebra.composition(chain.fst, fst)
        )
    return Net(chain.finished(), known, any(net.may_be_open for net in nets))


class _Chain:
    def __init__(self, fst: Fst, limit: int) -> None:
        self.fst, self._limit, self.is_growing = fst, limit, False
        self.arcs = self._fewest_arcs = algebra.count_arcs(fst)
        self._is_minimal = True

    def extend(self, fst: Fst) -> None:
        before = self.arcs
        self.fst, self.arcs, self._is_minimal = fst, algebra.count_arcs(fst), False
        self._fewest_arcs = min(self._fewest_arcs, self.arcs)
        if self.arcs < _SMALL or self.arcs > _SLACK * self._fewest_arcs:
            self._minimise()
        self.is_growing = self.arcs > _SLACK * before
        check_chain(self.fst, self._limit)

    def _minimise(self) -> None:
        self.fst, self._is_minimal = algebra.optimized(self.fst), True
        self.arcs = self._fewest_arcs = algebra.count_arcs(self.fst)

    def finished(self) -> Fst:
        if not self._is_minimal:
            self._minimise()
        return self.fst


def chain_limit(operands: Iterable[Fst]) -> int:
    return _FREE_ARCS + _GROWTH * sum(map(algebra.count_arcs, operands))


def check_chain(fst: Fst, limit: int) -> None:
    if algebra.count_arcs(fst) > limit:
        raise algebra.TooLargeError(f"its chain of operations needs over {limit:,} arcs")


def _joined(nets: Iterable[Net], chain: _Chain) -> Iterator[Net]:
    group = None
    for net in nets:
        if group is None:
            group = net
        elif not chain.is_growing and (both := _cheaply_composed(group, net, chain.arcs)):
            group = both
        else:
            yield group
            group = net
    if group is not None:
        yield group


def _cheaply_composed(first: Net, second: Net, budget: int) -> Net | None:
    known = first.known | second.known
    states = first.fst.num_states(), second.fst.num_states()
    if 8 * sum(states) * len(known) > budget or states[0] * states[1] * len(known) > 10 * budget:
        return None
    fst = algebra.composition(first.knowing(known), second.knowing(known))
    is_small = 4 * algebra.count_arcs(fst) < budget and fst.num_states() <= _MOST_JOINED_STATES
    return Net(algebra.optimized(fst), known) if is_small else None


def _past_flags(upper: Fst, lower: Fst) -> Fst:
    """The composition under `flag-is-epsilon`: each side's flags pass the other unseen."""
    down = [(each, each + MARK) for each in algebra.used_labels(upper)[1] if is_flag(each)]
    up = [(each, each + 2 * MARK) for each in algebra.used_labels(lower)[0] if is_flag(each)]
    upper = upper.copy().relabel_pairs(opairs=down) if down else upper
    lower = lower.copy().relabel_pairs(ipairs=up) if up else lower
    return algebra.composition(
        algebra.with_loops(upper, up), algebra.with_loops(lower, [(b, a) for a, b in down])
    )
