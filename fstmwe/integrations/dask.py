"""Runs the parts of a job on a Dask cluster. The workers need fstmwe, and no shared files."""

import logging
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from fstmwe.batch.job import Job, Part
from fstmwe.batch.processes import Submit, main_hidden
from fstmwe.batch.worker import Result, result_in_worker
from fstmwe.errors import FstmweError
from fstmwe.grammar import Grammar
from fstmwe.version import VERSION

_CONNECT_SECONDS = 15
_SETTINGS = {"distributed.admin.large-graph-warning-threshold": "4GB"}


@contextmanager
def cluster_workers(
    grammar: Grammar, job: Job, address: str, count: int | None
) -> Iterator[tuple[Submit, int]]:
    """Also gives how many parts the cluster can work on at once. `local` starts one."""
    try:
        import dask
        import distributed
    except ImportError:
        raise FstmweError("--scheduler needs Dask: install fstmwe with its `dask` extra") from None
    with ExitStack() as stack:
        stack.enter_context(dask.config.set(_SETTINGS))
        target: Any = address
        if address == "local":
            with main_hidden(job):
                cluster = distributed.LocalCluster(
                    n_workers=count,
                    threads_per_worker=1,
                    host="127.0.0.1",
                    dashboard_address=None,
                    scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
                    silence_logs=logging.CRITICAL,
                )
            target = stack.enter_context(cluster)
        try:
            client = stack.enter_context(distributed.Client(target, timeout=_CONNECT_SECONDS))
        except (OSError, ValueError) as error:
            raise FstmweError(f"cannot reach the Dask scheduler: {error}", address) from None
        # A task and not scattered data, so that it is made again if its worker dies.
        shared = client.submit(_received, grammar.to_bytes(), VERSION, pure=False)

        def submit(part: Part) -> Callable[[], Result]:
            future = client.submit(_analyse, shared, _Opaque((job, part)), pure=False)
            return lambda: _result(future, address)

        yield submit, max(sum(client.nthreads().values()), count or 2)


class _Opaque:
    """Dask would search tuples and lists for tasks, and rebuild them."""

    def __init__(self, work: tuple[Job, Part]) -> None:
        self.work = work


def _result(future: Any, address: str) -> Result:
    try:
        result: Result = future.result()
    except FstmweError:
        raise
    except Exception as error:  # whatever the cluster raises, the run must end cleanly
        raise FstmweError(f"the Dask cluster failed: {error!r}", address) from None
    return result


def _received(data: bytes, version: str) -> Grammar:
    if version != VERSION:
        raise FstmweError(f"a Dask worker has fstmwe {VERSION}, and this is {version}")
    return Grammar.from_bytes(data)


def _analyse(grammar: Grammar, opaque: _Opaque) -> Result:
    return result_in_worker(grammar, *opaque.work)
