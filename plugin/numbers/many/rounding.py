"""The two kinds of floats that many points run in, and the noise that shows how much their rounding matters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from pinchtree.numbers.many.functions import Wides
from pinchtree.numbers.many.wide import Array, Wide, weighted_sum
from pinchtree.numbers.scalar_arithmetic import Number
from pinchtree.numbers.scalars import scalar_array, scalar_series


class Rounding:
    """A run in doubles. With a `generator` it is a control, where all that is rounded gets a larger, random error."""

    unit = 2.0**-52  # the relative size of that error
    blur = 1e8  # times the inputs' own errors, so that these too shrink on going to double-doubles

    def __init__(self, generator: np.random.Generator | None = None) -> None:
        self._generator = generator

    def blurred(self, values: Number, blur: Array) -> Number:
        """In a control, move each value up or down by one to three times its `blur`; alike along the last axis."""
        if self._generator is None:
            return values
        steps = self._generator.uniform(-2, 2, (*values.shape[:-1], 1))
        return values + (steps + np.sign(steps)) * blur

    def shaken(self, values: Number) -> Number:
        """In a control, move each value by more than its rounding."""
        return values if self._generator is None else self.blurred(values, self.unit * self.doubles(values))

    def floats(self, values: Wide) -> Number:
        return values.high

    def doubles(self, values: Number) -> Array:
        return np.asarray(values)

    def empty(self, shape: tuple[int, ...], dtype: Any) -> Number:
        return np.empty(shape, dtype)

    def add_up(self, factors: Number, left: Number, right: Number | None, out: Number) -> None:
        """out[row, point] = Σ factors[term, row, 0] · left[term, row, point] · right[…]. This may change `left`."""
        if right is not None:
            left *= right
        np.einsum("tr,trp->rp", factors[..., 0], left.view(np.float64), out=out.view(np.float64))

    def scalar(self, invariants: Sequence[Number], masses2: Sequence[Number], scale2: Number) -> Number | None:
        """As `scalar_array`. An argument must be zero at all points or at none."""
        return scalar_array(invariants, masses2, scale2)


class WideRounding(Rounding):
    """A run in double-doubles."""

    unit = 2.0**-104
    blur = 1.0

    def floats(self, values: Wide) -> Number:
        return values

    def doubles(self, values: Number) -> Array:
        return Wide.of(values).high

    def empty(self, shape: tuple[int, ...], dtype: Any) -> Number:
        return Wide(np.empty(shape, dtype), np.empty(shape, dtype))

    def add_up(self, factors: Number, left: Number, right: Number | None, out: Number) -> None:
        out[:] = weighted_sum(factors, left, right)

    def scalar(self, invariants: Sequence[Number], masses2: Sequence[Number], scale2: Number) -> Number | None:
        nonzero = tuple(bool(x.high.any()) for x in invariants)
        massive = any(x.high.any() for x in masses2)
        if massive and len(masses2) > 2:
            return None
        values = self.empty((3, len(scale2)), complex)
        series = scalar_series(
            Wides(lambda x: self.shaken(x[:, None])[:, 0]), invariants, masses2, scale2, nonzero, massive
        )
        values[0], values[1], values[2] = series or (np.nan,) * 3
        return values
