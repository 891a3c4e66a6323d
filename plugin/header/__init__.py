"""The Python side of pinchtree.h."""

from importlib.resources import files
from pathlib import Path


def include_dir() -> Path:
    """The folder that holds pinchtree.h and all that it needs."""
    return Path(str(files("pinchtree.form_procs"))) / "include"
