import runpy
from pathlib import Path

from tests.support import ROOT

SOURCE = """# cython: language_level=3
from fstmwe.numbers import NAMES, WIDTH

_STEP: int = 2


class Counter:
    def __init__(self, start: int) -> None:
        self.count, self._names = start, []

    def _add(self, amount: float) -> bool:
        rounded: int = int(amount)
        return rounded > 0

    def items(self):
        yield self.count
"""


def test_declarations_follow_the_annotations(write, tmp_path, monkeypatch):
    write("fstmwe/numbers.py", "HEIGHT = 3\nWIDTH = HEIGHT << 2\nNAMES = ('a',)\n")
    write("fstmwe/counter.py", SOURCE)
    outdated = write("fstmwe/numbers.pxd", "")
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "declarations.py"))["declare"](Path("fstmwe"))
    assert not outdated.exists()
    assert Path("fstmwe/counter.pxd").read_text().splitlines()[4:] == [
        "cdef int64_t WIDTH",
        "cdef int64_t _STEP",
        "@cython.final",
        "cdef class Counter:",
        "    cdef public int64_t count",
        "    cdef list _names",
        "    @cython.locals(rounded=int64_t)",
        "    cdef bint _add(self, double amount) except? -1",
    ]
