"""The values of masters at one point: built in, or from the user's function."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, permutations
from typing import Any, NamedTuple

from flint import acb, arb, ctx

from pinchtree.graphs import linear
from pinchtree.graphs.errors import DivergenceError, Error, SingularPointError, quoted
from pinchtree.graphs.masters import LINE_PAIRS, NAMES, Master
from pinchtree.numbers.coefficients import REMEDY
from pinchtree.numbers.entries import shown
from pinchtree.numbers.laurent import ball
from pinchtree.numbers.point import Point
from pinchtree.numbers.scalars import scalar_ball

Provider = Callable[[tuple[Fraction, ...], tuple[Fraction, ...], Fraction], Any]
_DOUBLE_BITS = 53


class Scalar(NamedTuple):
    """A scalar integral in n dimensions, with numbers for arguments."""

    invariants: tuple[Fraction, ...]
    masses2: tuple[Fraction, ...]

    def gap2(self, i: int, j: int) -> Fraction:
        pairs = LINE_PAIRS[len(self.masses2)]
        return Fraction(0) if i == j else self.invariants[pairs.index((i, j) if (i, j) in pairs else (j, i))]

    def of_lines(self, lines: Sequence[int]) -> Scalar:
        gaps = tuple(self.gap2(lines[i], lines[j]) for i, j in LINE_PAIRS[len(lines)])
        return Scalar(gaps, tuple(self.masses2[line] for line in lines))

    def __str__(self) -> str:
        return f"{NAMES[len(self.masses2), 0]}({', '.join(map(shown, self.invariants + self.masses2))})"


class Value(NamedTuple):
    """The coefficients of ε⁻², ε⁻¹ and ε⁰, and what the rounding of a supplied value may have changed in each."""

    balls: Sequence[acb]
    errors: Sequence[arb] = (arb(0),) * 3


class MasterValues:
    """Asks `provider` once for each integral, in whatever order its lines come and however often precision rises."""

    def __init__(self, point: Point, scale2: Fraction, provider: Provider | None) -> None:
        if provider is not None and not callable(provider):
            raise Error(f"masters must be a function f(invariants, masses2, scale2), not {quoted(provider)}")
        self._point, self._scale2, self._provider = point, scale2, provider
        self._supplied: dict[Scalar, Value | None] = {}
        self._values: dict[tuple[Scalar, int], Value] = {}

    def of(self, master: Master) -> Value:
        """At the working precision."""
        if not master.size:
            return Value((acb(0), acb(0), acb(1)))
        arguments = [self._point.exact(argument).constant for argument in master.arguments]
        numbers = tuple(x for x in arguments if x is not None)
        if len(numbers) < len(arguments):
            raise Error(f"the arguments of {master} must be real and rational, and at this point they are not")
        scalar = Scalar(numbers[: -master.size], numbers[-master.size :])
        return self._raised_box(scalar, master) if master.raised else self._scalar(scalar, master)

    def _scalar(self, scalar: Scalar, master: Master) -> Value:
        key = min(map(scalar.of_lines, permutations(range(len(scalar.masses2)))))
        if key not in self._supplied:
            answer = self._provider(*scalar, self._scale2) if self._provider else None
            self._supplied[key] = None if answer is None else _supplied_value(answer, scalar)
        if (key, ctx.prec) not in self._values:
            self._values[key, ctx.prec] = self._supplied[key] or self._built_in(scalar, master)
        return self._values[key, ctx.prec]

    def _built_in(self, scalar: Scalar, master: Master) -> Value:
        try:
            balls = scalar_ball(*scalar, self._scale2)
        except DivergenceError:
            raise
        except SingularPointError as error:
            raise SingularPointError(f"{error}: {REMEDY}") from None
        if balls is None:
            name = str(scalar) + (f", for {master}," if any(x.variables for x in master.arguments) else "")
            source = (
                "the function given as masters returned None for it"
                if self._provider
                else "give it with masters= (--masters)"
            )
            raise Error(f"the integral {name} is missing: triangles and boxes with masses are not built in; {source}")
        return Value(balls)

    def _raised_box(self, box: Scalar, master: Master) -> Value:
        """(n − 3) D6 = C D0 − Σ z_l C0_l, where 1/(n − 3) = 1 + 2ε + 4ε² + …"""
        lines = range(4)
        bordered = [[*(box.gap2(i, j) - box.masses2[i] - box.masses2[j] for j in lines), 1] for i in lines]
        matrix = linear.matrix([*bordered, [1, 1, 1, 1, 0]])
        if not matrix.det():
            raise SingularPointError(f"the Gram determinant of the box {master} vanishes at this point: {REMEDY}")
        weights = [-linear.rational(x) for x in matrix.inv().tolist()[4]]
        scalars = [*map(box.of_lines, reversed(list(combinations(lines, 3)))), box]
        parts = [(ball(w), self._scalar(scalar, master)) for w, scalar in zip(weights, scalars, strict=True) if w]
        terms = [[(w * 2 ** (k - j), value, j) for w, value in parts for j in range(k + 1)] for k in range(3)]
        return Value(
            [sum((w * value.balls[j] for w, value, j in row), acb(0)) for row in terms],
            [sum((abs(w) * value.errors[j] for w, value, j in row), arb(0)) for row in terms],
        )


def _supplied_value(answer: Any, scalar: Scalar) -> Value:
    """The user's three numbers, taken as rounded to the length of the longest, and to a double at worst."""
    try:
        parts = [_fraction(part) for z in answer for part in (z.real, z.imag)]
    except (TypeError, ValueError, AttributeError, OverflowError):
        parts = []
    if len(parts) != 6 or isinstance(answer, Mapping):
        raise Error(
            f"masters must return three finite numbers, for 1/ε², 1/ε and 1, or None; for {scalar} it gave {quoted(answer)}"
        )
    bits = max(_DOUBLE_BITS, *(_significant_bits(x) for x in parts))
    with ctx.workprec(bits + _DOUBLE_BITS):
        balls = [acb(ball(re), ball(im)).mid() for re, im in zip(parts[::2], parts[1::2], strict=True)]
    return Value(balls, [abs(z) * arb(2) ** (1 - bits) for z in balls])


def _fraction(number: Any) -> Fraction:
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if hasattr(number, "_mpf_"):  # mpmath's protocol for a binary number of any length
        sign, mantissa, exponent, length = number._mpf_
        if length < 0:
            raise ValueError("not finite")
        return Fraction(-int(mantissa) if sign else int(mantissa)) * Fraction(2) ** exponent
    return Fraction(*number.as_integer_ratio())


def _significant_bits(number: Fraction) -> int:
    top = abs(number.numerator)
    return top.bit_length() - (top & -top).bit_length() + 1
