"""Ends the command with a message when memory runs out, in Python or in a library."""

import os
import sys
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any, NoReturn

from fstmwe import hooks
from fstmwe.cli import signals
from fstmwe.files.writing import remove_unfinished

_MESSAGE = b"out of memory: close other programs, raise the limit, or use smaller sources\n"
# Given up to make room for the ending. It is never written to, so it is only address space.
_RESERVE = 4 << 20
# NumPy and SciPy take 250 MB of address space, and scikit-learn then takes 90 MB.
_ROOM_FOR_BLAS = 300 << 20
# How the system says that a library does not fit.
_SYMPTOMS = (
    "failed to map segment",
    "cannot map zero-fill pages",
    "cannot allocate memory",
    "bad_alloc",
    "paging file is too small",
)

_reserve: list[bytes] = []


def install() -> None:
    _reserve.append(bytes(_RESERVE))
    sys.unraisablehook = _end_or_report
    hooks.provide(openfst_needed=f"{__name__}:watch_openfst", blas_needed=f"{__name__}:load_blas")


def is_exhausted(error: BaseException | None) -> bool:
    """Whether this is the cause of the error, which a library may have put in its own words."""
    while error is not None and not isinstance(error, MemoryError):
        if isinstance(error, ImportError) and any(each in str(error).lower() for each in _SYMPTOMS):
            return True
        error = error.__cause__ or error.__context__
    return error is not None


def end() -> NoReturn:
    """At once, since no exception can pass through OpenFst, and the usual way out needs memory."""
    _reserve.clear()
    try:
        remove_unfinished()
        os.write(2, _MESSAGE)
    finally:
        os._exit(1)


@cache
def watch_openfst() -> object:
    """pynini lets `std::bad_alloc` abort the process, so C++ is to call us before it throws one.

    The cache keeps the callback alive.
    """
    import ctypes

    callback = ctypes.CFUNCTYPE(None)(end)
    with suppress(OSError, AttributeError, ModuleNotFoundError):  # an unknown build keeps its way
        library = import_module("_pywrapfst").__file__
        if sys.platform == "win32":
            ctypes.CDLL("ucrtbase")._set_new_handler(callback)
        else:  # `std::set_new_handler`, of whichever library OpenFst was linked with
            ctypes.CDLL(library)["_ZSt15set_new_handlerPFvvE"](callback)
    return callback


@cache
def load_blas() -> None:
    """Short of memory, OpenBLAS tries for ever. So it takes all its own now, if there is room."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each has buffers, and our data are sparse
    bytes(_ROOM_FOR_BLAS)
    import numpy as np
    from scipy.linalg import cholesky

    square = np.eye(300)  # too large for the kernels that need no buffer
    cholesky(square @ square)


def _end_or_report(unraisable: Any) -> None:
    """What a finaliser raises would be printed with a traceback, and then ignored."""
    if isinstance(unraisable.exc_value, MemoryError):
        end()
    signals.end_if_swallowed(unraisable.exc_value)
    sys.__unraisablehook__(unraisable)
