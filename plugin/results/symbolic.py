"""Results as sympy expressions. They are built from parts, and never from text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

import sympy
from flint import fmpz_mpoly

from pinchtree.graphs.errors import notice
from pinchtree.graphs.expressions import parse_scalar
from pinchtree.graphs.masters import Master
from pinchtree.graphs.polynomial import Polynomial
from pinchtree.graphs.program import IMAGINARY
from pinchtree.results import spelling
from pinchtree.results.explicit import Explicit
from pinchtree.results.rational import Field, Quotient
from pinchtree.results.spelling import Factor

_SLOW = 300_000  # terms, which take sympy some tens of seconds


class Coefficients(dict[sympy.Expr, sympy.Expr]):
    """A dictionary that also knows each master by its text, as in `"ptB0(s,0,0)"`."""

    def __missing__(self, key: object) -> sympy.Expr:
        for master, coefficient in self.items():
            if isinstance(key, str) and _squeezed(str(master)) == _squeezed(key):
                return coefficient
        raise KeyError(key)


def coefficients_of(explicit: Explicit) -> Coefficients:
    """Each master's coefficient, as a sum over structures."""
    if explicit.size > _SLOW:
        notice(f"sympy will be slow with these {explicit.size:,} terms; FORM reads them from a result file")
    terms = defaultdict(list)
    for (structure, master), value in explicit.fractions.items():
        terms[master].append(quotient_expression(explicit.field, value) * structure_expression(structure))
    return Coefficients({master_expression(master): sympy.Add(*terms[master]) for master in sorted(terms)})


def variable_expression(name: str) -> sympy.Expr:
    """An input. A dot product is one symbol, whose name has a dot."""
    return sympy.I if name == IMAGINARY else sympy.Symbol(name)


def polynomial_expression(value: Polynomial) -> sympy.Expr:
    return sympy.Add(*(sympy.Mul(sympy.Rational(c), *map(variable_expression, names)) for names, c in value.terms))


def master_expression(master: Master) -> sympy.Expr:
    if not master.size:
        return sympy.S.One
    return sympy.Function(master.name)(*map(polynomial_expression, master.arguments))


def structure_expression(structure: str) -> sympy.Expr:
    """A product of functions, of which spinors and Dirac matrices do not commute."""
    return sympy.Mul(*map(_factor_expression, spelling.factors_of(structure)))


def quotient_expression(field: Field, value: Quotient) -> sympy.Expr:
    variables = [variable_expression(name) for name in field.context.names()]
    powers = [(value.rest, 1), *((field.factors[factor], power) for factor, power in value.powers.items())]
    number = sympy.Rational(value.number.numerator, value.number.denominator)
    return sympy.Mul(number, *(_flint_expression(base, variables) ** power for base, power in powers))


def _flint_expression(polynomial: fmpz_mpoly, variables: Sequence[sympy.Expr]) -> sympy.Expr:
    @cache
    def power(place: int, exponent: int) -> sympy.Expr:
        return variables[place] ** int(exponent)

    terms = (
        sympy.Mul(sympy.Integer(int(c)), *(power(place, int(n)) for place, n in enumerate(exponents) if n))
        for exponents, c in polynomial.terms()
    )
    return sympy.Add(*terms)


def _factor_expression(factor: Factor) -> sympy.Expr:
    head, arguments = factor
    if head in spelling.SPINORS:
        mass = polynomial_expression(parse_scalar(arguments[1], "a mass"))
        return sympy.Function(head, commutative=False)(sympy.Symbol(arguments[0]), mass)
    if arguments[0].isdigit():
        return sympy.Function(head, commutative=False)(int(arguments[0]), *map(sympy.Symbol, arguments[1:]))
    return sympy.Function(head)(*map(sympy.Symbol, arguments))


def _squeezed(text: str) -> str:
    return text.replace(" ", "").replace("**", "^")
