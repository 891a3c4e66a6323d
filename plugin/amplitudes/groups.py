"""Diagrams with the same denominators, which go through FORM together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from pinchtree.amplitudes.colour import Colour, read_colour
from pinchtree.amplitudes.frame import Frame, left_over
from pinchtree.amplitudes.process import Process
from pinchtree.amplitudes.spinors import Chains, read_chains
from pinchtree.engine.answers import SEND, Answer, Values
from pinchtree.engine.levels import Levels, Numerator
from pinchtree.form_procs.numerators import RuleBook, diagram_text, numerator_job
from pinchtree.graphs.diagram import Diagram
from pinchtree.graphs.errors import DivergenceError, Error
from pinchtree.graphs.kinematics import Kinematics
from pinchtree.graphs.loop import Line, Loop, Shift
from pinchtree.graphs.momentum import Momentum
from pinchtree.graphs.plan import Load, Recursion
from pinchtree.graphs.polynomial import Polynomial
from pinchtree.graphs.program import IMAGINARY, ONE, Term, times
from pinchtree.graphs.rules import State
from pinchtree.graphs.skeleton import Skeleton, Walk


class Factor(NamedTuple):
    """What is carried past the integration."""

    colour: Colour
    chains: Chains
    imaginary: bool


class Group:
    def __init__(self, walks: Sequence[Walk], process: Process) -> None:
        self.walks, self.process, self.skeleton = walks, process, walks[0].skeleton
        self.lines = [process.line(self.skeleton, span) for span in self.skeleton.lines]
        self.branches = [process.line(self.skeleton, span) for span in self.skeleton.branches]
        texts = [str(process.legs[place].mass) for place in self.skeleton.legs]
        texts += [span.mass for span in self.skeleton.lines + self.skeleton.branches]
        self._masses = list(dict.fromkeys(process.mass(text) for text in texts if process.mass(text)))
        names = {mass: f"ptM{n}" for n, mass in enumerate(self._masses, 1)}
        self._mass_names = {text: names.get(process.mass(text), "0") for text in texts}

    @property
    def scaleless(self) -> bool:
        return bool(self.lines) and Loop(0, tuple(self.lines), self.process.kinematics).scaleless

    def pole(self, kinematics: Kinematics) -> Line | None:
        """A propagator outside the loop whose denominator is zero."""
        return next((branch for branch in self.branches if not _denominator(branch, kinematics)), None)

    def locate(self, recursion: Recursion) -> tuple[State, Shift]:
        state, shift = recursion.locate(self.lines, [1] * len(self.lines))
        recursion.node(state.loop).sources.update(walk.diagram.number for walk in self.walks)
        return state, shift

    def enter_without_rules(self, recursion: Recursion) -> None:
        """Plan for the highest rank of a renormalisable theory."""
        if self.lines:
            recursion.enter(self.locate(recursion)[0], Load(rank=len(self.lines)))

    def job(self, book: RuleBook, symmetric: bool, recursion: Recursion) -> str:
        diagrams = []
        for walk in self.walks:
            if walk.diagram.weight is None:
                raise Error(f"{walk.diagram.label} has no weight: the style must print <sign> and <symmetry_factor>")
            diagrams.append(diagram_text(walk, walk.diagram.weight, self._mass_names, symmetric))
        return numerator_job(book, self.skeleton, diagrams, len(self._masses), self._frame(recursion).zeros()) + SEND

    def enter(self, answer: Answer, levels: Levels[Factor]) -> None:
        """Hand the numerator that FORM has found to the recursion."""
        recursion = levels.recursion
        if self.lines:
            self.locate(recursion)  # so that the plan shows even a loop that is zero by colour
        if not answer.terms:
            return
        frame = self._frame(recursion)
        values = Values(recursion.program, frame.meaning)
        values.define((name, text) for name, text in answer.definitions.items() if "ptT" not in text)
        labels = [self.process.labels[place] for place in self.skeleton.legs]
        colour_of = cache(lambda name: read_colour(answer.definitions[f"Z{name[9:-1]}_"], labels))
        chains_of = cache(lambda *factors: read_chains(factors, self.skeleton.legs))
        numerator_of = cache(lambda indices, *products: _numerator(products, indices, frame, recursion))
        powers_of = cache(self._powers)
        outside = cache(lambda powers: self._outside(recursion, powers[len(self.lines) :]))
        root = cache(lambda powers: recursion.locate(self.lines, powers[: len(self.lines)]))
        inside = cache(lambda powers, *cancelled: self._cancelled(recursion, *root(powers), cancelled))
        for factors in answer.terms:
            parts = _sorted_out(factors)
            scale, colour = colour_of(*parts["ptColour("])
            chains, indices = chains_of(*parts["ptDirac("])
            powers = powers_of(*parts["ptPower("])
            factor = Factor(colour, chains, bool(parts[IMAGINARY]))
            coefficient = times((scale, ()), outside(powers), *map(values.__getitem__, parts[""]))
            if not self.lines:
                levels.add_tree(factor, coefficient)
            elif integral := inside(powers, *parts["ptLine("]):
                levels.add(*integral, numerator_of(indices, *parts["ptLoop."]), factor, coefficient)

    def _frame(self, recursion: Recursion) -> Frame:
        return Frame(recursion, self.process.vectors(self.skeleton.legs), self.lines, self._masses)

    def _powers(self, *factors: str) -> tuple[int, ...]:
        """The power of each line and then of each branch, which the rules raise by these factors ptPower(end)."""
        spans = self.skeleton.lines + self.skeleton.branches
        places = {f"ptPower({end})": place for place, span in enumerate(spans) for end in span.ends}
        powers = [1] * len(spans)
        for factor in factors:
            base, _, exponent = factor.partition("^")
            if base not in places:
                raise left_over(factor)
            powers[places[base]] += int(exponent or 1)
        return tuple(powers)

    def _cancelled(
        self, recursion: Recursion, state: State, shift: Shift, factors: Iterable[str]
    ) -> tuple[State, Shift] | None:
        """The integral that is left when the factors ptLine(l) have cancelled their lines."""
        places = [recursion.place(self.lines[int(factor[7:-1]) - 1], state, shift) for factor in factors]
        left = recursion.cancel(state, places)
        return left and (left[0], shift.then(left[1]))

    def _outside(self, recursion: Recursion, powers: Sequence[int]) -> Term:
        """The product of the propagators outside the loop."""
        program, product = recursion.program, ONE
        for branch, power in zip(self.branches, powers, strict=True):
            name = f"the propagator 1/({_describe(branch)}) of diagram {self.walks[0].diagram.number}"
            if not (below := _denominator(branch, recursion.kinematics)):
                raise DivergenceError(f"the point lies on the pole of {name}: a true singularity")
            product = program.product(product, *[program.inverse(program.polynomial(below), name)] * power)
        return product


def grouped(diagrams: Iterable[Diagram], process: Process) -> list[Group]:
    walks: dict[Skeleton, list[Walk]] = defaultdict(list)
    for walk in map(Walk, diagrams):
        walks[walk.skeleton].append(walk)
    return [Group(alike, process) for alike in walks.values()]


def _denominator(branch: Line, kinematics: Kinematics) -> Polynomial:
    return kinematics.dot(branch.offset, branch.offset) - kinematics.resolved(branch.mass2)


def _describe(branch: Line) -> str:
    return f"({branch.offset})^2" + (f"-{branch.mass2}" if branch.mass2 else "")


def _sorted_out(factors: Iterable[str]) -> dict[str, list[str]]:
    """A term's factors by how they start, with the plain numbers under ""."""
    kinds = ("ptColour(", "ptDirac(", "ptLine(", "ptPower(", "ptLoop.", IMAGINARY)
    parts: dict[str, list[str]] = defaultdict(list)
    for factor in factors:
        parts[next((kind for kind in kinds if factor.startswith(kind)), "")].append(factor)
    return parts


def _numerator(products: Iterable[str], indices: tuple[str, ...], frame: Frame, recursion: Recursion) -> Numerator:
    vectors: list[Momentum] = []
    squares = 0
    for product in products:
        name, _, power = product.removeprefix("ptLoop.").partition("^")
        if power.startswith("-") or not (name == "ptLoop" or name in frame.vectors):
            raise left_over(product)
        if name == "ptLoop":
            squares += int(power or 1)
        else:
            vectors += [recursion.kinematics.conserved(frame.vectors[name])] * int(power or 1)
    return Numerator(tuple(sorted(vectors)), indices, squares)
