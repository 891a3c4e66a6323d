"""The one place that talks to FORM.

python-form opens the connection. Its `read` would wait for ever on a FORM that has died and would lose FORM's
complaint, so the waiting is done here. This module imports little, because every worker process loads it.
"""

from __future__ import annotations

import contextlib
import os
import select
import shlex
import shutil
import signal
import subprocess
import tempfile
import threading
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

from form.formlink import FormLink
from form_bin import form_command

from pinchtree.graphs.errors import FormError

_END = b"ptEndOfJob"
_ATTEMPTS = 4
_LOG_LINES = 25
# FORM's buffers, in its own units. A job that overflows one runs again with all of them four times as large.
_BUFFERS = {
    "MaxTermSize": 100_000,
    "WorkSpace": 20_000_000,
    "SmallSize": 20_000_000,
    "LargeSize": 200_000_000,
    "TermsInSmall": 500_000,
    "ScratchSize": 100_000_000,
    "SubSmallSize": 4_000_000,
    "SubLargeSize": 16_000_000,
    "SubTermsInSmall": 50_000,
}
_OVERFLOW_WORDS = ("overflow", "too large", "too complex", "too small", "increase", "maxtermsize", "workspace")
# Waits until its input closes, which also happens when this process is killed, and then clears up after it.
_JANITOR = 'read -r pid; read -r finished || kill -9 "$pid" 2>/dev/null; rm -rf "$1"'
_forking = threading.Lock()


class _KilledError(FormError):
    """FORM ended without a word, so something outside stopped it."""


def command() -> list[str]:
    """FORM as `$FORM` names it, or else the one that came with pinchtree."""
    return shlex.split(os.environ.get("FORM", "")) or list(form_command[:1])


def run_form(program: str, timeout: float | None = None) -> str:
    """Run a FORM program, and return what it sends by `#toexternal`, without blanks and line breaks.

    It runs again, with larger buffers, if one overflows, and once more if FORM is killed.
    """
    scale, killed = 1, False
    for _ in range(_ATTEMPTS - 1):
        try:
            return _run_once(program, scale, timeout)
        except _KilledError:
            if killed:
                raise
            killed = True
        except FormError as error:
            if not any(word in str(error).lower() for word in _OVERFLOW_WORDS):
                raise
            scale *= 4
    return _run_once(program, scale, timeout)


def _run_once(program: str, scale: int, timeout: float | None) -> str:
    try:
        with _scratch_folder() as (folder, janitor):
            (folder / "job.frm").write_text(program, encoding="utf-8")
            (folder / "form.set").write_text("".join(f"{name} {size * scale}\n" for name, size in _BUFFERS.items()))
            places = ["-S", str(folder / "form.set"), "-p", str(folder), "-t", str(folder), "-ts", str(folder)]
            link = _Link.started(command() + places)
            try:
                os.write(janitor, f"{link.pid}\n".encode())
                answer = link.run("job.frm", timeout)
            finally:
                link.stop()
                os.write(janitor, b"finished\n")
    except OSError as error:
        raise FormError(f"cannot run FORM ({shlex.join(command())}): {error}") from None
    return answer.translate(None, b" \n\\").decode("ascii", "replace")


@contextlib.contextmanager
def _scratch_folder() -> Iterator[tuple[Path, int]]:
    """A folder that goes whatever happens, and the pipe on which its janitor learns FORM's process id."""
    folder = tempfile.mkdtemp(prefix="pinchtree-", dir=os.environ.get("FORMTMP"))
    try:
        with _forking:
            janitor = subprocess.Popen(
                ["/bin/sh", "-c", _JANITOR, "sh", folder], stdin=subprocess.PIPE, process_group=0
            )
        with janitor:
            assert janitor.stdin is not None
            try:
                yield Path(folder), janitor.stdin.fileno()
            finally:
                janitor.kill()
    finally:
        shutil.rmtree(folder, ignore_errors=True)


class _Link(FormLink):
    """A connection that runs one file and watches FORM while it does."""

    @classmethod
    def started(cls, arguments: list[str]) -> _Link:
        if shutil.which(arguments[0]) is None:
            raise OSError("no such program")
        with _forking, warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about fork in a process with threads
            parent = os.getpid()
            try:
                return cls(arguments)
            finally:
                if os.getpid() != parent:  # python-form's forked child has met an exception: it must not go on as us
                    os._exit(1)

    @property
    def pid(self) -> int:
        assert self._formpid is not None
        return self._formpid

    def run(self, file: str, timeout: float | None) -> bytes:
        assert self._parentin is not None and self._loggingin is not None
        self.write(f'#include- {file}\n#toexternal "{_END.decode()}"\n{self._PROMPT.strip()}')
        self.flush()
        answer, log = bytearray(), bytearray()
        streams = {self._parentin.fileno(): answer, self._loggingin.fileno(): log}
        deadline = None if timeout is None else time.monotonic() + timeout
        while not answer.endswith(_END):
            if deadline is not None and time.monotonic() > deadline:
                raise FormError(f"a FORM job took longer than the timeout of {timeout:g} s")
            ready = select.select(list(streams), [], [], 0.1)[0]
            for stream in ready:
                chunk = os.read(stream, 1 << 20)
                streams[stream] += chunk
                if not chunk:
                    del streams[stream]
            if not streams or not (ready or self._is_running()):
                raise _failure(log.decode(errors="replace"))
        return bytes(answer[: -len(_END)])

    def stop(self) -> None:
        """End FORM at once, whether it has finished or not."""
        with contextlib.suppress(ProcessLookupError):
            os.kill(self.pid, signal.SIGKILL)
        assert self._childpid is not None and self._parentin and self._parentout and self._loggingin
        with contextlib.suppress(ChildProcessError):
            os.waitpid(self._childpid, 0)
        for stream in (self._parentin, self._parentout, self._loggingin):
            with contextlib.suppress(OSError):
                stream.close()
        self._closed = True

    def _is_running(self) -> bool:
        try:
            os.kill(self.pid, 0)
        except ProcessLookupError:
            return False
        return True


def _failure(log: str) -> FormError:
    lines = [line.rstrip() for line in log.splitlines() if line.strip() and line.strip() != "#-"]
    if not lines:
        return _KilledError("FORM was killed, perhaps for lack of memory")
    return FormError("FORM stopped with these words:\n" + "\n".join("  " + line[:300] for line in lines[:_LOG_LINES]))
