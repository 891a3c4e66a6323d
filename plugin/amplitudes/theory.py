"""Which Feynman rules apply, and whether they know all that the diagrams hold."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from pinchtree.amplitudes.fields import field_names, in_standard_order, renamed
from pinchtree.engine.answers import SEND, Answer
from pinchtree.engine.runner import Runner
from pinchtree.form_procs.numerators import RuleBook, probe_job
from pinchtree.form_procs.sources import folder_text, form_name
from pinchtree.graphs.diagram import Diagram
from pinchtree.graphs.errors import Error, quoted
from pinchtree.graphs.polynomial import Polynomial
from pinchtree.readers.text import read_text

BUILT_IN = {"scalar": "ptScalar", "yukawa": "ptYukawa", "qed": "ptQed", "qcd": "ptQcd"}
_DEFAULTS = {name: Fraction(1) for name in ("gs", "ge", "gy", "g3", "g4")}
_DEFAULTS |= {"Nc": Fraction(3), "Qe": Fraction(-1), "Qu": Fraction(2, 3), "Qd": Fraction(-1, 3)}

_DEFINED = re.compile(r"^[ \t]*#procedure\s+(\w+)", re.IGNORECASE | re.MULTILINE)
_CALLED = re.compile(r"^[ \t]*#call\s+(\w+)", re.IGNORECASE | re.MULTILINE)
_INCLUDED = re.compile(r"^[ \t]*#include\b", re.IGNORECASE | re.MULTILINE)


class UnknownFieldError(Error):
    """The Feynman rules have nothing for some leg, propagator or vertex."""


@dataclass(frozen=True)
class Fit:
    """Rules that know all of an amplitude."""

    book: RuleBook
    vector_legs: frozenset[int]  # places in `Diagram.legs`


class Theory:
    """The rules that a user has asked for, and the diagrams in those rules' names."""

    def __init__(
        self, rules: str | os.PathLike[str] | None, diagrams: Sequence[Diagram], fields: Mapping[str, str]
    ) -> None:
        names = field_names(diagrams, fields)
        self.is_guessed = rules is None
        self.built_in = rules is None or (isinstance(rules, str) and rules in BUILT_IN)
        self.diagrams = [renamed(diagram, names) for diagram in diagrams]
        declared = tuple(sorted(set(names.values())))
        if self.built_in:
            self.diagrams = [in_standard_order(diagram) for diagram in self.diagrams]
            self._books = {
                name: RuleBook(call, "", declared) for name, call in BUILT_IN.items() if rules in (name, None)
            }
        else:
            self._books = {str(rules): RuleBook(*_read_rules(rules), declared)}

    def defaults(self, scales: Iterable[Polynomial]) -> dict[str, Fraction]:
        """The couplings' values where a point gives none. No mass or invariant in `scales` may get one."""
        taken = sorted({name for scale in scales for name in scale.variables} & _DEFAULTS.keys())
        if taken and self.built_in:
            raise Error(f"{taken[0]} is a coupling of the built-in rules, so it cannot name a mass or an invariant")
        return {name: value for name, value in _DEFAULTS.items() if name not in taken}

    def fit(self, runner: Runner) -> Fit:
        """Try the rules on each kind of leg, propagator and vertex."""
        parts: dict[str, tuple[str, Diagram]] = {}
        for diagram in self.diagrams:
            for factor, description in _parts(diagram):
                parts.setdefault(factor, (description, diagram))
        factors = list(parts)
        rays = max((len(rays) for diagram in self.diagrams for rays in diagram.vertices), default=2)
        failures = []
        for name, book in self._books.items():
            answer = Answer(runner.run(probe_job(book, factors, rays) + SEND))
            marks = [(int(n), mark) for term in answer.terms for n, mark in re.findall(r"(\d+),([01])", "*".join(term))]
            if unknown := [factors[place] for place, mark in sorted(marks) if mark == "0"]:
                failures.append((len(unknown), name, *parts[unknown[0]]))
                continue
            vectors = {factors[place] for place, _ in marks}
            legs = list(_parts(self.diagrams[0]))[: len(self.diagrams[0].legs)] if self.diagrams else []
            return Fit(book, frozenset(place for place, (factor, _) in enumerate(legs) if factor in vectors))
        _, name, description, diagram = min(failures, key=lambda failure: failure[0])
        raise UnknownFieldError(
            f"the rules {quoted(name, 200)} do not know {description} in {diagram.label}: "
            "choose other rules (--rules), or map the model's names to theirs (--field A=photon)"
        )


def _parts(diagram: Diagram) -> Iterator[tuple[str, str]]:
    """Each leg, propagator and vertex, in this order, as the rules see it and in words."""
    entering = {ray.index: ray.field for rays in diagram.vertices for ray in rays}
    for leg in diagram.legs:
        yield f"ptLeg({form_name(entering[leg.index])},1,ptP1,{_mass(leg.mass)})", f"the field {leg.field}"
    for edge in diagram.edges:
        yield f"ptProp({form_name(edge.field)},1,2,ptP1,{_mass(edge.mass)})", f"the field {edge.field}"
    for rays in diagram.vertices:
        slots = (f"{form_name(ray.field)},{n},ptP{n}" for n, ray in enumerate(rays, 1))
        yield f"ptVertex({','.join(slots)})", f"the vertex [{', '.join(ray.field for ray in rays)}]"


def _mass(text: str | None) -> str:
    return "0" if text == "0" else "ptM1"


def _read_rules(path: object) -> tuple[str, str]:
    """The procedure to call in a user's file, and the file's text."""
    if not isinstance(path, str | os.PathLike) or not (Path(path).suffix or os.path.exists(path)):
        raise Error(f"the rules must be {', '.join(BUILT_IN)} or a .prc file, not {quoted(path)}")
    text = read_text(path) + "\n"
    defined = _DEFINED.findall(text)
    if not defined:
        raise Error(f"{path} has no #procedure: Feynman rules are a FORM procedure without arguments")
    # Jobs are cached by their text, and run on machines with other disks.
    missing = [name for name in _CALLED.findall(text) if name not in defined + _DEFINED.findall(folder_text("rules"))]
    if missing or _INCLUDED.search(text):
        need = f"calls {missing[0]}, which it does not define" if missing else "has an #include"
        raise Error(f"{path} {need}: a file of Feynman rules must hold all that it needs")
    uncalled = [name for name in defined if name not in _CALLED.findall(text)] or defined
    return Path(path).stem if Path(path).stem in defined else uncalled[0], text
