"""A Dask cluster as an executor. Jobs and answers travel as text, so its workers need no disk of ours."""

from __future__ import annotations

import contextlib
import logging
from collections.abc import Iterator
from concurrent.futures import Executor
from typing import Any

from pinchtree.graphs.errors import Error, notice, quoted

_CONNECT_SECONDS = 5


@contextlib.contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """The workers of the scheduler at `address`, which goes on running after the block."""
    with _without_log("distributed"), contextlib.closing(_connected(address)) as client:
        if not client.nthreads():
            notice(f"the scheduler at {address} has no workers yet; waiting for one")
        yield client.get_executor(pure=False)


def _connected(address: str) -> Any:
    try:
        client: Any = __import__("distributed").Client
    except ImportError:
        raise Error("--scheduler needs Dask: pip install 'pinchtree[cluster]'") from None
    if not address.strip():  # Dask would start a cluster of its own
        raise Error("--scheduler takes an address, as in tcp://127.0.0.1:8786")
    try:
        return client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise Error(f"cannot reach a Dask scheduler at {quoted(address)}: {error}") from None


@contextlib.contextmanager
def _without_log(name: str) -> Iterator[None]:
    """Dask logs a traceback for each failure that it also raises."""
    logger, silence = logging.getLogger(name), logging.CRITICAL + 1
    level = logger.level
    logger.setLevel(silence)
    try:
        yield
    finally:
        logger.setLevel(level)
