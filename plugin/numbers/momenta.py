"""Checks the legs of a point, and makes floats on shell and conserved."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import Any

from flint import arb

from pinchtree.graphs.errors import Error
from pinchtree.graphs.kinematics import Kinematics, Pin
from pinchtree.graphs.momentum import Momentum
from pinchtree.numbers.entries import Entries, Vector, kinematic_symbols, minkowski, shown
from pinchtree.numbers.laurent import ball
from pinchtree.numbers.relations import Condition, Relations
from pinchtree.numbers.repair import BLUR, TOLERANCE, nearest_solution

_AXES = ("energy", "x component", "y component", "z component")
ROUND_DIGITS = 8  # a float this short is taken to be meant exactly, and moves only if nothing else helps


class Momenta:
    """The legs' vectors, if the point has them, and all symbols that are given or follow."""

    def __init__(self, kinematics: Kinematics, entries: Entries) -> None:
        self._kinematics, self._entries = kinematics, entries
        self.relations = Relations(kinematics, entries)
        self._legs = self._completed({leg: entries.vectors[leg] for leg in kinematics.legs if leg in entries.vectors})
        self._total = Momentum.of(kinematics.legs.items())
        self._energy = max((abs(x) for vector in self._legs.values() for x in vector), default=Fraction(0))
        self._invariants = entries.values.keys() & {*kinematic_symbols(kinematics), *kinematics.aliases}
        rounded = entries.floats & {*kinematics.legs, *self._invariants, *entries.squares}
        self._tolerance = TOLERANCE if rounded else Fraction(0)

    def settled(self) -> Pin:
        """The numbers, repaired where they need it. Raises if they miss the kinematics by more than rounding."""
        legs, blur = self._legs, Fraction(0)
        actual = self._squares(legs, blur)
        excesses = {c: actual.substitute(c.excess).constant or Fraction(0) for c in self.relations.conditions}
        imbalance = _sum(self._total, legs) if legs else []
        self._refuse_large(imbalance, excesses)
        if legs and (any(imbalance) or any(x and c.binding and c.excess.variables for c, x in excesses.items())):
            legs, blur = self._repaired(), BLUR
        return Pin(*self.relations.symbols(self._squares(legs, blur)), legs, blur)

    def _completed(self, given: dict[str, Vector]) -> dict[str, Vector]:
        """Add the last leg, if it is left to momentum conservation."""
        names = list(self._kinematics.legs)
        if not given:
            return {}
        if missing := [leg for leg in names[:-1] if leg not in given]:
            raise Error(f"the point lacks the momentum {', '.join(missing)}; the legs are {', '.join(names)}")
        last = self._kinematics.conserved(Momentum.named(names[-1]))
        return given | {names[-1]: given.get(names[-1]) or tuple(map(Fraction, _sum(last, given)))}

    def _squares(self, legs: Mapping[str, Vector], blur: Fraction) -> Pin:
        squares = {name: _square(momentum, legs) for name, momentum in self.relations.momenta.items()}
        return Pin({name: x * (abs(x) >= blur * self._energy**2) for name, x in squares.items()}, {}, {}, blur)

    def _refuse_large(self, imbalance: Sequence[Fraction], excesses: Mapping[Condition, Fraction]) -> None:
        """One wrong component spoils the balance and a mass shell. Only the shell tells which leg it is in."""
        faults = [
            f"{self._fault(condition, excess)}, off by {shown(abs(excess), 3)}"
            for condition, excess in excesses.items()
            if abs(excess) > self._tolerance * self._scale(condition)
        ][:1]
        size, axis = max(zip(map(abs, imbalance), _AXES, strict=False), default=(Fraction(0), ""))
        if size > self._tolerance * self._energy:
            share = f"{float(size / self._energy):.1e} of the largest energy"
            faults.insert(
                0, f"momentum is not conserved: the {axis} of {self._total} is off by {shown(size, 3)}, {share}"
            )
        if faults:
            raise Error("; ".join([*faults, self._advice()]))

    def _scale(self, condition: Condition) -> Fraction:
        """What a square changes by if each component moves by the largest energy."""
        if isinstance(condition.left, str):
            return max([self._energy**2, *(abs(self._entries.values[name]) for name in self._invariants)])
        components = (c * x for name, c in condition.left.terms for x in self._legs[name])
        return 2 * self._energy * sum(map(abs, components))

    def _fault(self, condition: Condition, excess: Fraction) -> str:
        left, right = condition.left, condition.right
        if isinstance(left, str) and condition.binding:
            return f"the invariants contradict each other: {left} must be {right}"
        if isinstance(left, str):
            given = self._entries.values[left]
            return f"the point gives {left} = {shown(given)}, but its other entries make it {shown(given + excess)}"
        square = _square(left, self._legs)
        wanted = shown(square - excess) if right.constant is not None else f"{right} = {shown(square - excess)}"
        return f"{self._subject(left)}: its square is {shown(square)} instead of {wanted}"

    def _subject(self, momentum: Momentum) -> str:
        name = str(momentum)
        if name not in self._kinematics.legs:
            return f"the momentum {name} does not fit the kinematics"
        return (
            f"the leg {name}{'' if name in self._entries.vectors else ', which follows from the others,'} is off shell"
        )

    def _advice(self) -> str:
        if self._tolerance:
            return "floats are repaired only up to 1e-9 of the largest energy"
        return "exact numbers are never repaired"

    def _repaired(self) -> dict[str, Vector]:
        rough = [leg for leg, vector in self._legs.items() if not all(map(_is_round, vector))]
        for moving in dict.fromkeys((tuple(rough), tuple(self._legs))):
            if (legs := self._moved(moving)) is not None:
                return self._completed(dict(list(legs.items())[:-1]))
        raise Error("the point's floats cannot be made on shell and conserved by a small change: give exact numbers")

    def _moved(self, moving: Collection[str]) -> dict[str, Vector] | None:
        """The nearest good point, if it is near. A component that is zero stays so."""
        start = [x for vector in self._legs.values() for x in vector]
        sizes = [max(map(abs, p)) * bool(x and leg in moving) for leg, p in self._legs.items() for x in p]
        found = nearest_solution(self._violations, start, sizes)
        if found is None or any(
            abs(a - b) ** 2 > TOLERANCE * self._energy**2 for a, b in zip(found, start, strict=True)
        ):
            return None
        return self._by_leg(found)

    def _violations(self, components: Sequence[arb]) -> list[arb]:
        legs, energy = self._by_leg(components), ball(self._energy)
        violations = [x / energy for x in _sum(self._total, legs)]
        for condition in self.relations.conditions:
            if condition.binding and condition.excess.variables:
                terms = (
                    ball(c) * (_square(self.relations.momenta[names[0]], legs) if names else 1)
                    for names, c in condition.excess.terms
                )
                violations.append(sum(terms, arb(0)) / (energy * energy))
        return violations

    def _by_leg(self, components: Sequence[Any]) -> dict[str, Sequence[Any]]:
        return {leg: tuple(components[4 * i : 4 * i + 4]) for i, leg in enumerate(self._legs)}


def _sum(momentum: Momentum, legs: Mapping[str, Sequence[Any]]) -> list[Any]:
    """In fractions or in balls."""
    parts = [
        legs[name] if c == 1 else [x * c.numerator / c.denominator for x in legs[name]] for name, c in momentum.terms
    ]
    return [sum(part[axis] for part in parts) for axis in range(4)]


def _square(momentum: Momentum, legs: Mapping[str, Sequence[Any]]) -> Any:
    vector = _sum(momentum, legs)
    return minkowski(vector, vector)


def _is_round(number: Fraction) -> bool:
    return Fraction(shown(number, ROUND_DIGITS)) == number
