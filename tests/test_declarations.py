import runpy
from pathlib import Path

import pytest

from tests.support import ROOT

SOURCE = """# cython: language_level=3
from fstmwe.numbers import NAMES, WIDTH

_STEP: int = 2
_COUNT: int = len("counted")


class Step(Record):
    size: float
    earlier: "Step | None"


class Counter:
    def __init__(self, start: int) -> None:
        self.count, self.last = start, Counter(0)
        self._names: list[str] = []

    def take(self, step: Step) -> None: ...

    def _add(self, amount: float) -> bool:
        rounded: int = int(amount)
        return rounded > 0

    def items(self):
        yield self.count
"""


@pytest.fixture
def declarations(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return runpy.run_path(str(ROOT / "declarations.py"))


def test_declarations_follow_the_annotations(write, declarations):
    write("fstmwe/numbers.py", "HALF = 3\nWIDTH: int = 2 * HALF\nNAMES = 3 / 2\n")
    write("fstmwe/counter.py", SOURCE)
    outdated = write("fstmwe/numbers.pxd", "")
    declarations["declare"](Path("fstmwe"))
    assert not outdated.exists()
    assert Path("fstmwe/counter.pxd").read_text().splitlines()[6:] == [
        "cdef extern from *:",
        '    int64_t WIDTH "((int64_t){6ULL})"',
        "cdef extern from *:",
        '    int64_t _STEP "((int64_t){2ULL})"',
        "cdef int64_t _COUNT",
        "cdef struct StepStruct:",
        "    double size",
        "    StepPointer earlier",
        "@cython.final",
        "cdef class Counter:",
        "    cdef public int64_t count",
        "    cdef public Counter last",
        "    cdef list _names",
        "    cdef int take(self, StepPointer step) except? -1",
        "    @cython.locals(rounded=int64_t)",
        "    cdef bint _add(self, double amount) except? -1",
    ]


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("class A:\n def __init__(self):\n  self.total = 0", "4: annotate self.total"),
        ("class A:\n def f(self, n: int):\n  self.a, self.b = n, []", "4: annotate self.b"),
        ("class A:\n def f(self):\n  self.a, self.b = pair()", "4: annotate self.a"),
        ("def f(xs: list) -> int:\n return sum(x for x in xs)", "3: a C function has no closure"),
        ("def f() -> None:\n g(lambda: 1)", "3: a C function has no closure"),
        ("class A(Record):\n name: str", "3: a record holds only numbers"),
    ],
)
def test_nothing_is_guessed(write, declarations, source, fault):
    write("fstmwe/a.py", f"# cython: language_level=3\n{source}\n")
    with pytest.raises(declarations["UndeclaredError"], match=f"a.py:{fault}"):
        declarations["declare"](Path("fstmwe"))
