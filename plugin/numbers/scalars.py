"""The built-in scalar integrals as numbers: in balls at one exact point, or in floats at many.

A value is the three coefficients of ε⁻², ε⁻¹ and ε⁰ in scale2^ε / r_Γ · ∫ dⁿk/(iπ^(n/2)) 1/∏(q² − m² + i0), with
n = 4 − 2ε and UV and IR poles added. The invariants come in LoopTools' order: none, (p²,), (p1², p2², p3²) or
(p1², p2², p3², p4², s12, s23). Tadpoles and bubbles may have masses; triangles and boxes have massless lines.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from flint import acb, fmpq
from numpy.typing import NDArray

from pinchtree.graphs.errors import DivergenceError, Error, SingularPointError
from pinchtree.numbers import boxes, bubbles, triangles
from pinchtree.numbers.entries import shown
from pinchtree.numbers.scalar_arithmetic import Arithmetic, Arrays, Balls, Number, Series

_CHUNK = 8192  # points at a time, so that intermediate arrays stay in the processor's cache
_TRIANGLES: dict[int, Callable[..., Series]] = {1: triangles.one_mass, 2: triangles.two_mass, 3: triangles.three_mass}


def scalar_ball(
    invariants: tuple[Fraction, ...], masses2: tuple[Fraction, ...], scale2: Fraction
) -> tuple[acb, acb, acb] | None:
    """The scalar integral at the precision of `flint.ctx`, or None for a triangle or box with masses.

    Raises `DivergenceError` for a box on its leading Landau singularity, and `SingularPointError` for a box
    with s12 s23 = p1² p3² = p2² p4² = 0, which is no master because it reduces to smaller integrals.
    """
    _check(len(invariants), masses2, scale2)
    massive = any(masses2)
    if massive and len(masses2) > 2:
        return None
    exact = [[fmpq(x.numerator, x.denominator) for x in group] for group in (invariants, masses2, [scale2])]
    try:
        series = scalar_series(Balls(), exact[0], exact[1], exact[2][0], tuple(map(bool, invariants)), massive)
    except DivergenceError as error:
        raise DivergenceError(f"{_name(invariants, masses2)}: {error}") from None
    if series is None:
        raise SingularPointError(
            f"the Cayley determinant of the box {_name(invariants, masses2)} vanishes, "
            "because s12 s23 = p1² p3² = p2² p4² = 0"
        )
    return acb(series[0]), acb(series[1]), acb(series[2])


def scalar_array(
    invariants: Sequence[NDArray[Any]], masses2: Sequence[NDArray[Any]], scale2: Fraction | float | NDArray[Any]
) -> NDArray[Any] | None:
    """The scalar integral at n points, as a complex array (3, n), or None for a triangle or box with masses.

    It works in doubles, or in `np.longdouble` if an argument has that dtype. One formula serves all points, chosen by
    the arguments that are zero throughout. A point gives NaN, and is left to `scalar_ball`, if another argument is zero
    there, or if a determinant that the formula divides by has cancelled to less than half the dtype's digits.
    """
    _check(len(invariants), masses2, scale2)
    dtype = np.result_type(np.float64, *invariants, *masses2)
    if isinstance(scale2, Fraction | int):
        scale2 = dtype.type(scale2.numerator) / dtype.type(scale2.denominator)
    *arguments, scales = np.broadcast_arrays(*(np.asarray(x, dtype) for x in (*invariants, *masses2, scale2)))
    count = len(invariants)
    nonzero = tuple(bool(x.any()) for x in arguments)
    massive = any(nonzero[count:])
    if massive and len(masses2) > 2:
        return None

    num = Arrays(dtype)
    result = np.empty((3, len(scales)), num.complex_dtype)
    for start in range(0, len(scales), _CHUNK):
        points = slice(start, start + _CHUNK)
        chunk, values = [x[points] for x in arguments], result[:, points]
        with np.errstate(all="ignore"):
            series = scalar_series(num, chunk[:count], chunk[count:], scales[points], nonzero[:count], massive)
        values[0], values[1], values[2] = series or (np.nan,) * 3
        failed = ~np.isfinite(values).all(axis=0)
        for x, expected in zip(chunk, nonzero, strict=True):
            if expected:
                failed |= x == 0
        values[:, failed] = complex(np.nan, np.nan)
    return result


def scalar_series(
    num: Arithmetic,
    invariants: Sequence[Number],
    masses2: Sequence[Number],
    scale2: Number,
    nonzero: tuple[bool, ...],
    massive: bool,
) -> Series | None:
    """Choose the formula from the number of lines and the invariants that are `nonzero`."""
    if not massive and not any(nonzero):
        return 0, 0, 0  # scaleless
    if len(masses2) == 1:
        return bubbles.tadpole(num, masses2[0], scale2)
    if len(masses2) == 2:
        if massive:
            return bubbles.massive_bubble(num, invariants[0], masses2[0], masses2[1], scale2)
        return bubbles.massless_bubble(num, invariants[0], scale2)
    if len(masses2) == 3:
        legs = [leg for leg, off_shell in zip(invariants, nonzero, strict=True) if off_shell]
        return _TRIANGLES[len(legs)](num, *legs, scale2)
    return boxes.box(num, invariants, nonzero, scale2)


def _check(invariant_count: int, masses2: Sequence[Number], scale2: Number) -> None:
    if (len(masses2), invariant_count) not in ((1, 0), (2, 1), (3, 3), (4, 6)):
        raise Error(
            "a scalar integral has 1, 2, 3 or 4 masses and then 0, 1, 3 or 6 invariants, "
            f"not {len(masses2)} and {invariant_count}"
        )
    for mass2 in masses2:
        if (least := _least(mass2)) < 0:
            raise Error(f"the squared mass of a line must not be negative, but one is {least}")
    if not (least := _least(scale2)) > 0:
        raise Error(f"scale2 must be positive, not {least}")


def _least(x: Number) -> Number:
    return (x.min() if x.size else 1) if isinstance(x, np.ndarray) else x


def _name(invariants: Sequence[Fraction], masses2: Sequence[Fraction]) -> str:
    return f"{'ABCD'[len(masses2) - 1]}0({', '.join(map(shown, (*invariants, *masses2)))})"
