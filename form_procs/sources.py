"""The hand-written FORM files, and how names are spelled in FORM."""

from collections.abc import Iterable
from functools import cache
from importlib.resources import files


@cache
def folder_text(folder: str) -> str:
    """A folder's header and then its procedures, as one text, so that a job needs no other file."""
    entries = [entry for entry in files("pinchtree.form_procs").joinpath(folder).iterdir() if entry.is_file()]
    entries.sort(key=lambda entry: (not entry.name.endswith(".h"), entry.name))
    return "".join(entry.read_text(encoding="ascii") for entry in entries if entry.name.endswith((".h", ".prc")))


def form_name(name: str) -> str:
    """A checked name as FORM accepts it: underscores need square brackets."""
    return f"[{name}]" if "_" in name else name


def numbered(kind: str, stem: str, count: int) -> str:
    """The statement that declares stem1, stem2, …, and at least one of them."""
    return f"{kind} {','.join(f'{stem}{i + 1}' for i in range(max(count, 1)))};\n"


def local_sum(terms: Iterable[str]) -> str:
    """The statement that defines a job's one expression."""
    return "".join(["Local ptAnswer = 0\n", *(f" {t}\n" if t.startswith("-") else f" +{t}\n" for t in terms), " ;\n"])
