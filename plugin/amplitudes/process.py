"""The legs of an amplitude, and the denominators of its skeletons."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from pinchtree.graphs.diagram import Leg
from pinchtree.graphs.kinematics import Kinematics
from pinchtree.graphs.loop import Line
from pinchtree.graphs.momentum import Momentum
from pinchtree.graphs.polynomial import Polynomial
from pinchtree.graphs.skeleton import Skeleton, Span


@dataclass(frozen=True)
class Process:
    legs: Sequence[Leg]
    labels: Sequence[str]  # the number in each leg's colour label
    polarisations: Mapping[int, str]  # the vector legs by their places, each with its polarisation vector
    kinematics: Kinematics
    _masses: dict[str | None, Polynomial] = field(default_factory=dict)

    def mass(self, text: str | None) -> Polynomial:
        if text not in self._masses:
            self._masses[text] = self.kinematics.checked_scalar(text, "a mass")
        return self._masses[text]

    def is_on_shell(self, place: int) -> bool:
        leg = self.legs[place]
        return self.kinematics.squares[leg.momentum] == self.mass(leg.mass) ** 2

    def vectors(self, places: Iterable[int]) -> list[tuple[Momentum, str | None]]:
        """The incoming momentum and the polarisation vector of some legs."""
        return [(self.legs[place].inflow, self.polarisations.get(place)) for place in places]

    def line(self, skeleton: Skeleton, span: Span) -> Line:
        """A propagator's momentum, without the loop momentum, and its squared mass."""
        inflows = (self.legs[place].inflow for place in skeleton.legs[span.start : span.stop])
        return Line(sum(inflows, Momentum()), self.mass(span.mass) ** 2)
