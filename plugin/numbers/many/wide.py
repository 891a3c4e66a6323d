"""Arrays of double-double numbers: each is the sum of two doubles, which holds about 31 digits.

The error-free sum is Knuth's and the error-free product Dekker's (Numer. Math. 18, 224). Unlike `np.longdouble`, which
has 19 digits at best and 16 on some machines, they give the same precision wherever NumPy runs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

_SPLITTER = 2.0**27 + 1


class Wide:
    """Real or complex numbers `high + low`. The other operand may also be a plain array or number."""

    __slots__ = ("high", "low")
    __array_ufunc__ = None  # NumPy then leaves mixed operations to this class

    def __init__(self, high: Array, low: Array) -> None:
        self.high, self.low = high, low

    @staticmethod
    def of(value: Any) -> Wide:
        if isinstance(value, Wide):
            return value
        if isinstance(value, Fraction | int):
            return Wide(*map(np.asarray, _two_doubles(value.numerator, value.denominator)))
        high = np.asarray(value) * 1.0
        return Wide(high, np.zeros_like(high))

    @staticmethod
    def exact(numbers: Iterable[Fraction | int]) -> Wide:
        """The nearest to some rational numbers."""
        pairs = np.array([_two_doubles(number.numerator, number.denominator) for number in numbers]).reshape(-1, 2)
        return Wide(pairs[:, 0].copy(), pairs[:, 1].copy())

    def each(self, function: Callable[[Array], Array]) -> Wide:
        """Apply to both parts a linear function that does not round."""
        return Wide(function(self.high), function(self.low))

    def __array_function__(self, function: Any, types: object, args: Any, kwargs: Any) -> Any:
        """Let `np.where`, `np.stack` and `np.concatenate` take these arrays."""
        if function is np.where:
            condition, first, second = args[0], Wide.of(args[1]), Wide.of(args[2])
            return Wide(np.where(condition, first.high, second.high), np.where(condition, first.low, second.low))
        if function in (np.stack, np.concatenate):
            parts = [Wide.of(part) for part in args[0]]
            return Wide(function([x.high for x in parts], **kwargs), function([x.low for x in parts], **kwargs))
        return NotImplemented

    @staticmethod
    def complex(real: Any, imag: Any) -> Wide:
        real, imag = Wide.of(real), Wide.of(imag)
        return Wide(real.high + 1j * imag.high, real.low + 1j * imag.low)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.high.shape

    @property
    def dtype(self) -> np.dtype[Any]:
        return self.high.dtype

    @property
    def real(self) -> Wide:
        return Wide(self.high.real, self.low.real)

    @property
    def imag(self) -> Wide:
        return Wide(self.high.imag, self.low.imag)

    def take(self, places: Array, axis: int) -> Wide:
        return Wide(self.high.take(places, axis), self.low.take(places, axis))

    def __len__(self) -> int:
        return len(self.high)

    def __getitem__(self, index: Any) -> Wide:
        return Wide(self.high[index], self.low[index])

    def __setitem__(self, index: Any, value: Any) -> None:
        value = Wide.of(value)
        self.high[index], self.low[index] = value.high, value.low

    def __neg__(self) -> Wide:
        return Wide(-self.high, -self.low)

    def __abs__(self) -> Wide:
        sign = np.sign(self.high)
        return Wide(self.high * sign, self.low * sign)

    def __add__(self, other: Any) -> Wide:
        """The error is small against the terms, though not against their sum if they cancel."""
        other = Wide.of(other)
        high = self.high + other.high
        part = high - self.high
        return _normalised(high, (self.high - (high - part)) + (other.high - part) + (self.low + other.low))

    def __sub__(self, other: Any) -> Wide:
        return self + -Wide.of(other)

    def __rsub__(self, other: Any) -> Wide:
        return -self + other

    def __mul__(self, other: Any) -> Wide:
        other = Wide.of(other)
        if self.high.dtype.kind == other.high.dtype.kind == "c":
            return self * other.real + self.each(lambda part: 1j * part) * other.imag
        (a, b), (c, d) = _halves(self.high), _halves(other.high)
        high = self.high * other.high
        low = ((a * c - high) + a * d + b * c) + b * d
        return _normalised(high, low + (self.high * other.low + self.low * other.high))

    def __truediv__(self, other: Any) -> Wide:
        other = Wide.of(other)
        first = self.high / other.high
        return _normalised(first, (self - other * first).high / other.high)

    def __rtruediv__(self, other: Any) -> Wide:
        return Wide.of(other) / self

    def __pow__(self, exponent: int) -> Wide:
        return self if exponent == 1 else self * self ** (exponent - 1)

    __radd__, __rmul__ = __add__, __mul__

    def __lt__(self, other: Any) -> Array:
        return (self - other).high < 0

    def __le__(self, other: Any) -> Array:
        return (self - other).high <= 0

    def __gt__(self, other: Any) -> Array:
        return (self - other).high > 0

    def __ge__(self, other: Any) -> Array:
        return (self - other).high >= 0

    def __eq__(self, other: Any) -> Array:  # type: ignore[override]
        return np.equal((self - other).high, 0)

    def sum(self) -> Wide:
        """Add along the first axis."""
        if len(self) == 1:
            return self[0]
        half = len(self) // 2
        pairs = self[:half] + self[half : 2 * half]
        return pairs.sum() + self[-1] if len(self) % 2 else pairs.sum()


def _normalised(large: Array, small: Array) -> Wide:
    high = large + small
    return Wide(high, small - (high - large))


def _halves(x: Array) -> tuple[Array, Array]:
    """Two numbers of 26 bits that add up to x, so that their products are exact."""
    scaled = _SPLITTER * x
    upper = scaled - (scaled - x)
    return upper, x - upper


def _two_doubles(top: int, bottom: int) -> tuple[float, float]:
    """NaN beyond the range of doubles, which leaves the point to the balls."""
    if top and abs(top.bit_length() - bottom.bit_length()) > 900:
        return np.nan, np.nan
    high = top / bottom
    own_top, own_bottom = high.as_integer_ratio()
    return high, (top * own_bottom - own_top * bottom) / (bottom * own_bottom)
