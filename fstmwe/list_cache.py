"""Keeps the grammars of the lists that were last used without a compile step."""

import hashlib
import logging
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fstmwe import bundled
from fstmwe.artifact.container import Container
from fstmwe.errors import FstmweError
from fstmwe.files import atomic_writer, os_error

# With English's tagger and model, each has about 12 MB.
_MOST_KEPT = 10

_log = logging.getLogger("fstmwe")


def cached(path: str, options: object, compile_list: Callable[[], Container]) -> Container:
    """What compiling it said is said again each time, since nothing else would show a fault."""
    try:
        digest = hashlib.sha256(Path(path).read_bytes())
    except OSError as error:
        raise os_error(error, "read", path) from None
    digest.update(ascii((path, options, bundled.digest(bundled.DEFAULT))).encode())
    kept = Path(bundled.user_cache(), "lists", f"{digest.hexdigest()[:32]}.fst")
    container = None
    with suppress(FstmweError, OSError):  # absent or damaged
        container = Container.open(kept, is_ours=True)
        kept.touch()
    if container is None:
        with _recorded() as said:
            container = compile_list().extended({}, {"said": said})
        _keep(container, kept)
    for level, message in container.fact("said", list):
        _log.log(level, "%s", message)
    container.name = path
    return container


@contextmanager
def _recorded() -> Iterator[list[tuple[int, str]]]:
    """Holds the logger's messages back, unless they lead up to an error."""
    said, level = list[tuple[int, str]](), _log.level

    def hold(record: logging.LogRecord) -> bool:
        said.append((record.levelno, record.getMessage()))
        return False

    _log.setLevel(logging.INFO)
    _log.addFilter(hold)
    try:
        try:
            yield said
        finally:
            _log.removeFilter(hold)
            _log.setLevel(level)
    except FstmweError:
        for each, message in said:
            _log.log(each, "%s", message)
        raise


def _keep(container: Container, kept: Path) -> None:
    with suppress(OSError, FstmweError):  # a read-only home only costs time
        kept.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        for old in sorted(kept.parent.glob("*.fst"), key=os.path.getmtime)[: 1 - _MOST_KEPT]:
            old.unlink()
        with atomic_writer(kept) as stream:
            stream.write(container.data)
