"""Files for a runner, among which `-` is standard input."""

import shutil
import sys
from contextlib import ExitStack
from tempfile import SpooledTemporaryFile
from typing import Any, BinaryIO, cast

from fstmwe.batch.runner import Input
from fstmwe.files.paths import is_pipe

_BYTES_IN_MEMORY = 1 << 24


class Inputs(ExitStack):
    """If they may be read again, use it in a `with` block, within which a pipe's bytes are kept."""

    def __init__(self, may_repeat: bool = False) -> None:
        super().__init__()
        self._may_repeat, self._copies = may_repeat, dict[str, Any]()

    def opened(self, files: list[str]) -> list[Input]:
        return [self._opened(each) for each in files]

    def _opened(self, file: str) -> Input:
        if not (self._may_repeat and (file == "-" or is_pipe(file))):
            return sys.stdin.buffer if file == "-" else file
        if file not in self._copies:
            self._copies[file] = copy = SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115
            self.enter_context(copy)
            if file == "-":
                shutil.copyfileobj(sys.stdin.buffer, copy)
            else:
                with open(file, "rb") as pipe:
                    shutil.copyfileobj(pipe, copy)
        self._copies[file].seek(0)
        return cast("BinaryIO", self._copies[file])
