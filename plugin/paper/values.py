"""Exact values with arithmetic operators, kept as definitions of the engine's layered program.

Nothing is multiplied out while a formula is built, so a heptagon's pseudo-inverse costs as little as a box's inverse.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from pinchtree.graphs.momentum import Rational
from pinchtree.graphs.program import Program, Term, pruned
from pinchtree.graphs.zeros import vanishing

Array = NDArray[np.object_]  # of values and plain numbers


@dataclass(frozen=True, eq=False)
class Value:
    """A rational function. It is false if it vanishes identically."""

    program: Program
    term: Term

    def __add__(self, other: Value | Rational) -> Value:
        return total(self.program, [self, other])

    def __mul__(self, other: Value | Rational) -> Value:
        return Value(self.program, self.program.product(self.term, term_of(other)))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Value:
        return self * -1

    def __sub__(self, other: Value | Rational) -> Value:
        return self + -other

    def __rsub__(self, other: Rational) -> Value:
        return -self + other

    def __truediv__(self, other: Value | Rational) -> Value:
        return self * Value(self.program, self.program.inverse(term_of(other), "a determinant"))

    def __bool__(self) -> bool:
        return not vanishing(*pruned(self.program.definitions, [self.term]))[0]


def term_of(value: Value | Rational) -> Term:
    return value.term if isinstance(value, Value) else (value, ())


def total(program: Program, values: Iterable[Value | Rational]) -> Value:
    return Value(program, program.sum(map(term_of, values)))


class Square:
    """A square matrix of values, with Laplace's expansion, which divides only at the very end."""

    def __init__(self, entries: Array, program: Program) -> None:
        self._entries, self._program = entries, program
        self._minor = cache(self._expanded)
        self.determinant = self._minor(self._without(), self._without())

    def solve(self, sides: Array) -> Array:
        """The inverse times `sides`."""
        adjugate = np.empty(self._entries.shape, object)
        for i, j in np.ndindex(adjugate.shape):
            adjugate[i, j] = (-1) ** (i + j) * self._minor(self._without(j), self._without(i))
        return np.asarray(adjugate @ sides * (total(self._program, [1]) / self.determinant))

    def _without(self, *left_out: int) -> tuple[int, ...]:
        return tuple(i for i in range(len(self._entries)) if i not in left_out)

    def _expanded(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> Value:
        terms = (
            (-1) ** place * self._entries[rows[0], j] * self._minor(rows[1:], columns[:place] + columns[place + 1 :])
            for place, j in enumerate(columns)
        )
        return total(self._program, terms if rows else [1])
