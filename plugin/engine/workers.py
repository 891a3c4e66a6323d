"""The processes that FORM's jobs are spread over."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager


@contextmanager
def workers(executor: Executor | None, jobs: int) -> Iterator[Executor | None]:
    """The user's executor, or a pool of `jobs` workers that ends with the block, or None to work in this process."""
    if executor is not None or jobs == 1:
        yield executor
        return
    with ThreadPoolExecutor(jobs) as pool:
        yield pool
