"""Composes a chain of transducers with few passes over the large one.

It starts at the lexicon, since rules that are composed alone must provide for every string.
Minimising a lexicon costs several compositions, and composing it costs many times more than
composing two rules. So neighbouring rules are joined while that is cheap, and the result is
minimised only when it has grown.
"""

from collections.abc import Iterable, Iterator

from pynini import Fst

from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.alphabet import MARK, Net, is_flag
from fstmwe.compiler.xerox.product import Product

# Each step may double the arcs, which no single step's own limit would notice.
_FREE_ARCS, _GROWTH = 2_000_000, 100
# Under a higher limit, counting a step first would slow large grammars and refuse none quickly.
_MOST_COUNTED = 50_000_000
_MOST_JOINED_STATES = 500
# Definitions that each use the one before twice would double a cascade's links without end.
_MOST_SHARED = 1000
_SLACK = 1.5
# Up to this many arcs, minimising costs less than it saves.
_SMALL = 20_000


def cascade(nets: list[Net], passes_flags: bool = False) -> Net:
    known = frozenset[int]().union(*(net.known for net in nets))
    if passes_flags:  # then `?` stands for no flag
        nets = [Net(net.fst, {*net.known, *filter(is_flag, known)}) for net in nets]
    first = 0 if passes_flags else next((at for at, net in enumerate(nets) if not net.is_rule), 0)
    limit = ChainLimit(net.fst for net in nets)
    chain = _Chain(nets[first].knowing(known), limit)

    def composed(upper: Fst, lower: Fst) -> Fst:
        if passes_flags:
            upper, lower = _past_flags(upper, lower)
        # Sorted once, for both the count and the composition.
        upper, lower = algebra.arc_sorted(upper, "olabel"), algebra.arc_sorted(lower, "ilabel")
        limit.foresee(upper, lower)
        return algebra.composition(upper, lower)

    for net in reversed(nets[:first]):
        chain.extend(composed(net.knowing(known), chain.fst))
    for net in nets[1:] if passes_flags else _joined(nets[first + 1 :], chain):
        chain.extend(composed(chain.fst, net.knowing(known)))
    return Net(chain.finished(), known, any(net.may_be_open for net in nets))


def are_rules(nets: list[Net]) -> bool:
    """Whether to apply them one by one to each lexicon, rather than compose them once for all."""
    return len(nets) <= _MOST_SHARED and all(net.is_rule for net in nets)


class ChainLimit:
    def __init__(self, operands: Iterable[Fst]) -> None:
        self._arcs = _FREE_ARCS + _GROWTH * sum(map(algebra.count_arcs, operands))

    def check(self, fst: Fst) -> None:
        if algebra.count_arcs(fst) > self._arcs:
            raise self._error()

    def foresee(self, upper: Fst, lower: Fst) -> None:
        """Refuses their composition before it is made, where it could be far beyond the limit."""
        if self._arcs > _MOST_COUNTED:
            return
        small, large = sorted((upper, lower), key=Fst.num_states)
        is_in_doubt = small.num_states() * algebra.count_arcs(large) > self._arcs
        if is_in_doubt and Product(upper, lower).exceeds(self._arcs):
            raise self._error()

    def _error(self) -> algebra.TooLargeError:
        return algebra.TooLargeError(f"its chain of operations needs over {self._arcs:,} arcs")


class _Chain:
    def __init__(self, fst: Fst, limit: ChainLimit) -> None:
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
        self._limit.check(self.fst)

    def _minimise(self) -> None:
        self.fst, self._is_minimal = algebra.optimized(self.fst), True
        self.arcs = self._fewest_arcs = algebra.count_arcs(self.fst)

    def finished(self) -> Fst:
        if not self._is_minimal:
            self._minimise()
        return self.fst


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


def _past_flags(upper: Fst, lower: Fst) -> tuple[Fst, Fst]:
    """What to compose under `flag-is-epsilon`: each side's flags pass the other unseen."""
    down = [(each, each + MARK) for each in algebra.used_labels(upper)[1] if is_flag(each)]
    up = [(each, each + 2 * MARK) for each in algebra.used_labels(lower)[0] if is_flag(each)]
    upper = upper.copy().relabel_pairs(opairs=down) if down else upper
    lower = lower.copy().relabel_pairs(ipairs=up) if up else lower
    return algebra.with_loops(upper, up), algebra.with_loops(lower, [(b, a) for a, b in down])
