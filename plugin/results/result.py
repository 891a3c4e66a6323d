"""What `reduce` returns and `load` reads."""

from __future__ import annotations

import gc
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from pinchtree.graphs.errors import Error
from pinchtree.graphs.formula import Formula
from pinchtree.graphs.plan import Recursion
from pinchtree.output import write_text
from pinchtree.readers.text import read_text
from pinchtree.results.explicit import expanded
from pinchtree.results.reader import parsed
from pinchtree.results.writer import explicit_text, layered_text

if TYPE_CHECKING:
    from pinchtree.engine.runner import Runner
    from pinchtree.pictures.plan import Plan


class Result:
    """A sum of scalar integrals times coefficients that are exact in the dimension."""

    def __init__(self, formula: Formula, recursion: Recursion | None = None) -> None:
        self._formula, self._recursion = formula, recursion
        self._explicit = None

    @staticmethod
    def of(formula: Formula, recursion: Recursion, explicit: bool, runner: Runner) -> Result:
        result = Result(formula, recursion)
        result._explicit = expanded(formula, runner.progress) if explicit else None
        return result

    def to_form(self) -> str:
        return explicit_text(self._formula, self._explicit) if self._explicit else layered_text(self._formula)

    def save(self, path) -> None:
        write_text(path, self.to_form())

    @property
    def plan(self) -> Plan:
        from pinchtree.pictures.plan import Plan

        assert self._recursion is not None
        return Plan(self._recursion)

    def evaluate(self, point: Mapping[str, Any], scale2: Any = 1, masters: Any = None, helicities: Any = None) -> Any:
        from pinchtree.numbers.evaluation import evaluate

        return evaluate(self._formula, point, scale2, masters, helicities)

    def evaluate_many(self, points: Mapping[str, Any], scale2: Any = 1, masters: Any = None, **options: Any) -> Any:
        from pinchtree.numbers.many import evaluate_many

        return evaluate_many(self._formula, points, scale2, masters, **options)


def load(path):
    return Result(parsed(read_text(path)))
