"""The explicit form: the layered program, run on rational functions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from flint import fmpz_mpoly

from pinchtree.graphs.errors import Error, notice
from pinchtree.graphs.formula import Formula
from pinchtree.graphs.masters import Master
from pinchtree.graphs.names import natural_order
from pinchtree.graphs.program import Inverse, used_slots
from pinchtree.results.rational import MEMORY, Field, Quotient

_LARGE, _LONG = 10_000_000, 50_000  # terms and definitions, from which on the user is warned
_TITLE = "Expanding the coefficients"


@dataclass(frozen=True, eq=False)
class Explicit:
    """One cancelled fraction for each structure and master."""

    field: Field
    fractions: dict[tuple[str, Master], Quotient]
    meanings: dict[int, str]  # of the field's factors that can be denominators

    def factors(self, value: Quotient) -> Iterator[tuple[fmpz_mpoly, int, str | None]]:
        """The polynomials of a fraction with their powers, and below the line also their meanings."""
        for factor, power in sorted(value.powers.items()):
            if power:
                yield self.field.factors[factor], power, self.meanings[factor] if power < 0 else None
        if not value.rest.is_one():
            yield value.rest, 1, None

    @property
    def size(self) -> int:
        """The number of terms in all numerators."""
        parts = (part for value in self.fractions.values() for part, _, meaning in self.factors(value) if not meaning)
        return sum(map(len, parts))


def expanded(
    formula: Formula, progress: Callable[[str, int, int], None] = lambda *_: None, memory: int = MEMORY
) -> Explicit:
    """Run the program, and keep each value only until its last use."""
    definitions = formula.definitions
    names = _ordered_inputs(formula)
    field = Field(names, memory)
    divisors = {definition.slot for definition in definitions if isinstance(definition, Inverse)}
    last_use = {used: slot for slot, definition in enumerate(definitions) for used in used_slots(definition)}
    last_use |= {slot: len(definitions) for _, slots in formula.outputs.values() for slot in slots}

    values: dict[int, Quotient] = {}
    meanings: dict[int, str] = {}
    held, warned = 0, False
    for slot, definition in enumerate(definitions):
        if slot % 64 == 0:
            progress(_TITLE, slot, len(definitions))
        if isinstance(definition, str):
            value = field.variable(names.index(definition))
        elif isinstance(definition, Inverse):
            if not values[definition.slot].number:
                raise Error(f"{definition.meaning} is zero, and nothing can be divided by it")
            value = field.inverse(values[definition.slot])
            meanings = dict.fromkeys(value.powers, definition.meaning) | meanings
        else:
            value = field.sum([(number, [values[used] for used in slots]) for number, slots in definition])
        values[slot] = value = field.factored(value) if slot in divisors else value
        held += len(value.rest)
        held -= sum(len(values.pop(used).rest) for used in set(used_slots(definition)) if last_use[used] == slot)
        field.check(held)
        if not warned and (held > _LARGE or len(definitions) > _LONG):
            notice("the explicit form of this result is huge, and may take long or not fit; the layered form is small")
            warned = True

    sums = {key: field.sum([(c, [values[slot] for slot in slots])]) for key, (c, slots) in formula.outputs.items()}
    fractions = {key: field.tidied(value) for key, value in sums.items() if value.number}
    progress(_TITLE, len(definitions), len(definitions))
    return Explicit(field, fractions, meanings)


def _ordered_inputs(formula: Formula) -> list[str]:
    """Products with further vectors, then couplings and the dimension, then invariants and masses."""
    scalars = [square for _, square in formula.kinematics.invariants]
    scalars += [argument for master in formula.masters for argument in master.arguments]
    scales = {name for scalar in scalars for name in scalar.variables}
    inputs = {name for name in formula.definitions if isinstance(name, str)}
    return sorted(inputs, key=lambda name: (name in scales, "." not in name, natural_order(name), name))
