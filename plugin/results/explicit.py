"""The explicit form: the layered program, run on rational functions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from flint import fmpz_mpoly

from pinchtree.graphs.errors import Error
from pinchtree.graphs.formula import Formula
from pinchtree.graphs.masters import Master
from pinchtree.graphs.names import natural_order
from pinchtree.graphs.program import Inverse, used_slots
from pinchtree.results.rational import Field, Quotient

_TERMS = 150_000_000  # held at once: about 4 GB
_TITLE = "Expanding the coefficients"


class TooLargeError(Error):
    """The explicit form outgrew its limit."""


@dataclass(frozen=True, eq=False)
class Explicit:
    """One cancelled fraction for each structure and master."""

    field: Field
    outer: int  # this many of the field's variables come first, and are no invariants or masses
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
    def inputs(self) -> set[str]:
        """What the fractions depend on."""
        parts = (part for value in self.fractions.values() for part, _, _ in self.factors(value))
        names = self.field.context.names()
        return {name for part in parts for name, degree in zip(names, part.degrees(), strict=True) if degree > 0}


def expanded(
    formula: Formula, progress: Callable[[str, int, int], None] = lambda *_: None, limit: int = _TERMS
) -> Explicit:
    """Run the program, and keep each value only until its last use. At most `limit` terms are held."""
    definitions = formula.definitions
    inner = _scales(formula)
    inputs = [name for name in definitions if isinstance(name, str)]
    names = sorted(set(inputs), key=lambda name: (name in inner, "." not in name, natural_order(name)))
    field = Field(names)
    divisors = {definition.slot for definition in definitions if isinstance(definition, Inverse)}
    last_use = {used: slot for slot, definition in enumerate(definitions) for used in used_slots(definition)}
    last_use |= {slot: len(definitions) for _, slots in formula.outputs.values() for slot in slots}

    values: dict[int, Quotient] = {}
    meanings: dict[int, str] = {}
    held = 0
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
        if held > limit:
            raise TooLargeError(f"the explicit form of this result has more than {limit} terms: use the layered form")

    sums = {key: field.sum([(c, [values[slot] for slot in slots])]) for key, (c, slots) in formula.outputs.items()}
    fractions = {key: field.tidied(value) for key, value in sums.items() if value.number}
    progress(_TITLE, len(definitions), len(definitions))
    return Explicit(field, sum(name not in inner for name in names), fractions, meanings)


def _scales(formula: Formula) -> set[str]:
    """The invariants and masses, as against couplings, the dimension and products with further vectors."""
    scalars = [square for _, square in formula.kinematics.invariants]
    scalars += [argument for master in formula.masters for argument in master.arguments]
    return {name for scalar in scalars for name in scalar.variables}
