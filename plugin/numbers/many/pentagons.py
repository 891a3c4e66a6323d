"""Pentagons in n + 2 dimensions are finite and come with a factor ε, so arrays leave them out where that holds."""

from __future__ import annotations

import math
import random
from collections.abc import Mapping

import numpy as np

from pinchtree.graphs.formula import Formula
from pinchtree.graphs.names import DIMENSION
from pinchtree.graphs.program import Definition, Inverse, ancestors
from pinchtree.numbers.many.masters import Polynomials, cayley
from pinchtree.numbers.many.wide import Array, Wide

_PRIME = 2**61 - 1
_REGULAR = 1e-14  # a determinant this large against the product of its rows' sizes is not a rounded zero


class Pentagons:
    """Tells at which points the pentagons of a formula add nothing."""

    def __init__(self, formula: Formula) -> None:
        matrices = [cayley(master) for master in formula.masters if master.size == 5]
        self._entries = Polynomials(entry for matrix in matrices for row in matrix for entry in row)
        self._matrices = [np.array([self._entries.places(row) for row in matrix]) for matrix in matrices]
        self._have_factor = _have_factor(formula)
        self.inputs = self._entries.variables

    def drop_out(self, inputs: Mapping[str, Wide]) -> Array:
        """Where its Cayley determinant vanishes, a pentagon can have a pole."""
        entries = self._entries.values(inputs).high.T
        regular = np.full(len(entries), self._have_factor)
        for places in self._matrices:
            matrices = entries[:, places]
            regular &= np.abs(np.linalg.det(matrices / np.abs(matrices).max(axis=-1, keepdims=True))) > _REGULAR
        return regular


def _have_factor(formula: Formula) -> bool:
    """Whether their coefficients vanish at d = 4, as seen at one random point modulo a prime.

    What is left of one against open indices or a fermion line lies beyond four dimensions, and is not asked about.
    """
    terms = [term for (_, master), term in formula.outputs.items() if master.size == 5 and not formula.evanescent]
    values: dict[int, int] = {}

    def value(definition: Definition) -> int:
        if isinstance(definition, str):
            return 4 if definition == DIMENSION else random.Random(definition).randrange(_PRIME)
        if isinstance(definition, Inverse):
            return pow(values[definition.slot], -1, _PRIME)
        products = (
            math.prod(map(values.__getitem__, slots), start=c.numerator) * pow(c.denominator, -1, _PRIME)
            for c, slots in definition
        )
        return sum(products) % _PRIME

    try:
        for slot in ancestors(formula.definitions, (slot for _, slots in terms for slot in slots)):
            values[slot] = value(formula.definitions[slot])
    except ValueError:  # a pole at d = 4
        return False
    return not any(value((term,)) for term in terms)
