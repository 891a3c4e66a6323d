"""Rational functions whose denominators are powers of known irreducible polynomials.

All that a reduction divides by is a few determinants. Once those are factored, a sum needs no greatest common divisor:
the common denominator is read off the powers, and what cancels is found by trial division.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpz_mpoly, fmpz_mpoly_ctx
from flint.utils.flint_exceptions import DomainError

from pinchtree.graphs.momentum import Rational

Powers = dict[int, int]  # of the field's factors, by their numbers; negative in the denominator
_SHORT = 200  # terms of a numerator that is still worth factoring for the reader


class Quotient(NamedTuple):
    """A number times a polynomial times powers of factors. No factor of the denominator divides the polynomial."""

    number: Rational
    rest: fmpz_mpoly
    powers: Powers


class Field:
    """The arithmetic of quotients, and the irreducible factors met so far."""

    def __init__(self, names: Sequence[str]) -> None:
        self.context = fmpz_mpoly_ctx.get(tuple(names), "lex")
        self.factors: list[fmpz_mpoly] = list(self.context.gens())
        self.one = self.context.constant(1)
        self._numbers = {str(factor): number for number, factor in enumerate(self.factors)}
        self._products: dict[tuple[tuple[int, int], ...], fmpz_mpoly] = {(): self.one}

    def variable(self, number: int) -> Quotient:
        return Quotient(1, self.one, {number: 1})

    def factored(self, value: Quotient) -> Quotient:
        """The same value with the polynomial 1."""
        if value.rest.is_one():
            return value
        content, factors = value.rest.factor()
        powers = dict(value.powers)
        for factor, power in sorted(factors, key=lambda pair: (len(pair[0]), str(pair[0]))):
            number = self._numbers.setdefault(str(factor), len(self.factors))
            if number == len(self.factors):
                self.factors.append(factor)
            powers[number] = powers.get(number, 0) + int(power)
        return Quotient(value.number * int(content), self.one, powers)

    def tidied(self, value: Quotient) -> Quotient:
        """The same value as people like to read it: factored if it is short."""
        if len(value.rest) <= _SHORT:
            return self.factored(value)
        content, rest = value.rest.primitive()
        return Quotient(value.number * int(content), rest, value.powers)

    def inverse(self, value: Quotient) -> Quotient:
        number, one, powers = self.factored(value)
        return Quotient(1 / Fraction(number), one, {factor: -power for factor, power in powers.items()})

    def sum(self, terms: Sequence[tuple[Rational, Sequence[Quotient]]]) -> Quotient:
        """A sum of products, cancelled."""
        products = [product for number, values in terms if (product := self._product(number, values)).number]
        if len(products) < 2:
            return products[0] if products else Quotient(0, self.one, {})
        lowest = {
            factor: min(product.powers.get(factor, 0) for product in products)
            for factor in sorted({factor for product in products for factor in product.powers})
        }
        top = math.gcd(*(product.number.numerator for product in products))
        bottom = math.lcm(*(product.number.denominator for product in products))
        parts: dict[tuple[tuple[int, int], ...], list[fmpz_mpoly]] = {}
        at_lowest: Counter[int] = Counter()
        for number, rest, powers in products:
            missing = [(factor, powers.get(factor, 0) - least) for factor, least in lowest.items()]
            at_lowest.update([factor for factor, power in missing if not power])
            whole = number.numerator // top * (bottom // number.denominator)
            parts.setdefault(tuple([pair for pair in missing if pair[1]]), []).append(rest * whole)
        total = _total([_total(rests) * self._power_product(missing) for missing, rests in parts.items()])
        if total.is_zero():
            return Quotient(0, self.one, {})
        # A factor cannot cancel if one term alone has the highest power of it below the line.
        total = self._cancelled(total, lowest, [factor for factor, count in at_lowest.items() if count > 1])
        number = top if bottom == 1 else Fraction(top, bottom)
        return Quotient(number, total, {factor: power for factor, power in lowest.items() if power})

    def _product(self, number: Rational, values: Sequence[Quotient]) -> Quotient:
        powers: Powers = {}
        for value in values:
            number *= value.number
            for factor, power in value.powers.items():
                powers[factor] = powers.get(factor, 0) + power
        rests = [
            self._cancelled(value.rest, powers, [factor for factor in powers if value.powers.get(factor, 0) >= 0])
            for value in values
            if not value.rest.is_one()
        ]
        first, *others = sorted(rests, key=len) or [self.one]
        return Quotient(number, math.prod(others, start=first), powers)

    def _cancelled(self, top: fmpz_mpoly, powers: Powers, suspects: Sequence[int]) -> fmpz_mpoly:
        """Divide by the suspects as often as they go into both `top` and the denominator, and update `powers`."""
        for factor in suspects:
            try:
                while powers[factor] < 0:
                    top /= self.factors[factor]
                    powers[factor] += 1
            except DomainError:
                pass
        return top

    def _power_product(self, powers: tuple[tuple[int, int], ...]) -> fmpz_mpoly:
        if powers not in self._products:
            self._products[powers] = math.prod((self.factors[f] ** power for f, power in powers), start=self.one)
        return self._products[powers]


def _total(parts: list[fmpz_mpoly]) -> fmpz_mpoly:
    """Add in pairs, so that many short polynomials take no quadratic time."""
    while len(parts) > 1:
        parts = [a + b for a, b in zip(parts[::2], parts[1::2], strict=False)] + parts[len(parts) & ~1 :]
    return parts[0]
