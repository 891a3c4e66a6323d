"""Answers of finished FORM jobs, so that a killed run resumes and a repeated one is quick.

A job's text holds all that its answer depends on except FORM itself, so these two make the key. Entries appear whole
or not at all and carry a checksum, so several runs can share the folder and a damaged entry only costs time.
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import time
import zlib
from importlib.metadata import version
from pathlib import Path

from pinchtree.engine.process import command
from pinchtree.output import replacing

_DAY = 86400
_KEPT_DAYS = 30


def default_folder() -> Path | None:
    """`$PINCHTREE_CACHE`, where "off" means none, or else `pinchtree` in the user's cache folder."""
    chosen = os.environ.get("PINCHTREE_CACHE")
    if chosen:
        return None if chosen == "off" else Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "pinchtree"


class Cache:
    """Texts by the texts that they follow from. A folder that cannot be written is no error."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self._form = f"{command()} {version('form-bin')}\n".encode()
        with contextlib.suppress(OSError):
            self._forget_unused()

    def get(self, job: str) -> str | None:
        if self.folder is None:
            return None
        key = self._key(job)
        try:
            own_key, _, answer = zlib.decompress((self.folder / f"{key}.job").read_bytes()).decode().partition("\n")
        except (OSError, zlib.error, UnicodeDecodeError):
            return None
        with contextlib.suppress(OSError):
            os.utime(self.folder / f"{key}.job")
        return answer if own_key == key else None

    def put(self, job: str, answer: str) -> None:
        if self.folder is not None:
            key = self._key(job)
            with contextlib.suppress(OSError):
                self.folder.mkdir(parents=True, exist_ok=True, mode=0o700)
                with replacing(self.folder / f"{key}.job") as file:
                    file.write(zlib.compress(f"{key}\n{answer}".encode(), 1))

    def _key(self, job: str) -> str:
        return hashlib.sha256(self._form + job.encode()).hexdigest()

    def _forget_unused(self) -> None:
        """Once a day, delete what no run has used for a month."""
        if self.folder is None:
            return
        stamp, now = self.folder / "last-cleaned", time.time()
        if not stamp.exists() or stamp.stat().st_mtime < now - _DAY:
            stamp.touch()
            for entry in self.folder.glob("[0-9a-f]" * 64 + ".job"):
                if entry.stat().st_mtime < now - _KEPT_DAYS * _DAY:
                    entry.unlink(missing_ok=True)
