"""Runs batches of FORM jobs: from the cache, here, or on an executor."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future

from pinchtree.engine.cache import Cache, default_folder
from pinchtree.engine.process import run_form
from pinchtree.graphs.errors import Error

Progress = Callable[[str, int, int], None]  # what is being done, how much of it is done, and how much there is
_AHEAD = 64  # jobs that may be under way or finished before their answers are wanted


class Runner:
    """Answers come back in the jobs' order, so a result never depends on how the work was spread."""

    def __init__(
        self, executor: Executor | None = None, timeout: float | None = None, progress: Progress | None = None
    ) -> None:
        if timeout is not None and not timeout > 0:
            raise Error(f"the timeout must be a positive number of seconds, not {timeout}")
        self.executor, self.timeout = executor, timeout
        self.progress: Progress = progress or (lambda *_: None)
        self.cache = Cache(default_folder())

    def run(self, job: str) -> str:
        """Run one small job, here."""
        answer = self.cache.get(job)
        if answer is None:
            answer = run_form(job, self.timeout)
            self.cache.put(job, answer)
        return answer

    def run_all(self, jobs: Sequence[str], title: str) -> Iterator[str]:
        answers = map(self.run, jobs) if self.executor is None else self._spread(jobs, self.executor)
        self.progress(title, 0, len(jobs))
        for done, answer in enumerate(answers, 1):
            yield answer
            self.progress(title, done, len(jobs))

    def _spread(self, jobs: Sequence[str], executor: Executor) -> Iterator[str]:
        queue: deque[tuple[str, Future[str] | str]] = deque()
        try:
            for job in jobs:
                known = self.cache.get(job)
                queue.append((job, executor.submit(run_form, job, self.timeout) if known is None else known))
                if len(queue) > _AHEAD:
                    yield self._first(queue)
            while queue:
                yield self._first(queue)
        except BrokenExecutor as error:
            raise Error(f"a worker died ({error}); run again to resume from the finished jobs") from None
        finally:
            for job, pending in queue:
                if not isinstance(pending, str) and not pending.cancel() and pending.done() and not pending.exception():
                    self.cache.put(job, pending.result())

    def _first(self, queue: deque[tuple[str, Future[str] | str]]) -> str:
        job, pending = queue[0]
        if not isinstance(pending, str):
            pending = pending.result()
            self.cache.put(job, pending)
        queue.popleft()
        return pending
