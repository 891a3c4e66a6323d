"""How C and Fortran spell the few things that exported code needs."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pinchtree.graphs.errors import Error
from pinchtree.graphs.momentum import Rational


@dataclass(frozen=True)
class Language:
    template: str  # in form_procs/export
    first: int  # index of arrays
    element: str
    vector: str  # the components of one vector in the table v
    real_part: str
    exponent: str  # the letter in a double
    comment: str
    end: str  # of a statement
    continued: str  # ends a line that the next continues
    part: str
    call: str

    def at(self, array: str, place: int) -> str:
        return self.element.format(array, place + self.first)

    def number(self, value: Rational) -> str:
        try:
            digits, _, power = repr(float(value)).partition("e")
        except OverflowError:
            raise Error("this result has a number that is too large for a double, so it cannot be exported") from None
        return digits if self.exponent == "e" and not power else f"{digits}{self.exponent}{int(power or 0)}"

    def sum(self, terms: Iterable[tuple[Rational, Sequence[str]]]) -> str:
        text = "".join(
            (" - " if number < 0 else " + ")
            + "*".join(factors if factors and abs(number) == 1 else [self.number(max(number, -number)), *factors])
            for number, factors in terms
        )
        return "-" + text[3:] if text.startswith(" - ") else text[3:] or self.number(0)

    def statement(self, target: str, value: str) -> str:
        text = f"{target} = {value}{self.end}"
        if len(text) > 110:
            lines = textwrap.wrap(text.replace("*", " * "), 110, break_on_hyphens=False)
            text = f"{self.continued}\n        ".join(lines)
        return f"    {text}"

    def numbers(self, values: Sequence[int]) -> str:
        """The entries of a constant array."""
        lines = textwrap.wrap(", ".join(map(str, values)), 110) or ["" if self.continued else "0"]
        return "\n".join(f"    {line}{self.continued}" for line in lines if line)


C = Language(
    template="routine.c",
    first=0,
    element="{}[{}]",
    vector="v[{}]",
    real_part="creal",
    exponent="e",
    comment=" * ",
    end=";",
    continued="",
    part="static void part{number}(double *restrict r, double complex *restrict z)\n{{\n{body}\n}}\n",
    call="        part{number}(r, z);",
)
FORTRAN = Language(
    template="routine.f90",
    first=1,
    element="{}({})",
    vector="v(:, {})",
    real_part="real",
    exponent="d",
    comment="! ",
    end="",
    continued=" &",
    part="  subroutine part{number}(r, z)\n    real(dp) :: r(*)\n    complex(dp) :: z(*)\n{body}\n  end subroutine\n",
    call="    call part{number}(r, z)",
)
BY_SUFFIX = {".c": C, ".f90": FORTRAN, ".F90": FORTRAN}
