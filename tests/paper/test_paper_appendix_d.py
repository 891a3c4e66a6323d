"""The engine against Appendix D of hep-ph/9911342, and against the theorem of its Section 3.

The formulas are typed in from the paper and use nothing of pinchtree. A symmetric tensor is fixed by its contraction
with e ⋯ e, so every index meets the same vector e, and a bracket [⋯] becomes its number of terms.
"""

from fractions import Fraction
from functools import cache
from itertools import combinations
from math import comb, factorial

import numpy as np
import pytest
import sympy
from paper_loops import N, Polygon, dot

import pinchtree as pt

# The factor in front of Σ_l [𝒦_l 𝓗 ⋯ 𝓗] I_(N−1),N−l, by the rank.
PRINTED = {1: 1, 2: 1, 3: Fraction(2, 3), 4: Fraction(1, 3), 5: Fraction(2, 15), 6: Fraction(2, 45)}


@cache
def pseudo_inverse(rows):
    matrix = sympy.Matrix(rows)
    inverse = matrix.inv() if matrix.det() else matrix.pinv()
    return np.array([[Fraction(x) for x in row] for row in inverse.tolist()])


class AppendixD:
    """Integrals over the lines r of one polygon, as arrays of their masters' coefficients."""

    def __init__(self, r):
        self.r = r
        self.masters = [lines for size in range(2, 6) for lines in combinations(range(len(r)), size)]
        for name in ("scalar", "tensor", "objects", "shifted"):
            setattr(self, name, cache(getattr(self, name)))

    def by_master(self, coefficients):
        names = {2: "ptB0", 3: "ptC0", 4: "ptD0", 5: "ptE6"}
        return {
            (names[len(lines)], *sorted([self.gap2(*pair) for pair in combinations(lines, 2)] + [0] * len(lines))): c
            for lines, c in zip(self.masters, coefficients, strict=True)
            if c
        }

    def gap2(self, i, j):
        return dot(self.r[i] - self.r[j], self.r[i] - self.r[j])

    def scalar(self, lines, m=0):
        """I_N^(n+2m), by Eq. (18) in either direction."""
        size = len(lines)
        if size == 1 or (size, m) in ((2, 0), (3, 0), (4, 0), (5, 1)):
            return np.array([Fraction(master == lines) for master in self.masters])
        s = tuple(tuple(-self.gap2(i, j) / 2 for j in lines) for i in lines)
        b = -pseudo_inverse(s).sum(axis=0) / 2
        pinched = sum(b[k] * self.scalar(lines[:k] + lines[k + 1 :], max(m - 1, 0)) for k in range(size))
        if size == 6:
            return pinched
        if size == 5:
            return pinched - sum(b) * (size - N - 1) * self.scalar(lines, 1)
        return (pinched - self.scalar(lines, m - 1)) / (sum(b) * (size - (N + 2 * m - 2) - 1))

    def objects(self, lines, e):
        """𝒲·e, 𝒦_l·e, the vector 𝓗·e and e·(g/2 − 𝓗)·e, by Eq. (38), with the last line as the origin."""
        r = np.array([self.r[i] - self.r[lines[-1]] for i in lines[:-1]])
        k = pseudo_inverse(tuple(tuple(2 * dot(a, b) for b in r) for a in r)) @ [dot(a, e) for a in r]
        return k @ [dot(a, a) for a in r], k, tuple(k @ r), dot(e, e) / 2 - dot(k @ r, e)

    def shifted(self, lines, origin, e, rank, m):
        """Eq. (44): ((k − r_origin)·e)^rank over lines that need not hold that origin."""
        shift = dot(self.r[lines[-1]] - self.r[origin], e)
        return sum(comb(rank, j) * shift**j * self.tensor(lines, e, rank - j, m) for j in range(rank + 1))

    def differences(self, lines, e, rank, m=0):
        """I_(N−1),N−l for each l."""
        pinched = [self.shifted(lines[:k] + lines[k + 1 :], lines[-1], e, rank, m) for k in range(len(lines))]
        return pinched[-1] - np.array(pinched[:-1])

    def higher(self, lines, e, rank, m):
        """J_N of Eq. (65). The paper drops it for N ≥ 5."""
        if rank < 2 or len(lines) > 4:
            return 0
        w, k, h, across = self.objects(lines, e)
        raised, differences = self.scalar(lines, m + 1), k @ self.differences(lines, h, 0, m + 1)
        if rank == 2:
            return -across * raised
        if rank == 3:
            return -3 * across * w * raised - 3 * across * differences
        return (
            3 * across**2 * self.scalar(lines, m + 2)
            - 6 * across * w**2 * raised
            - Fraction(1, 2) * 12 * across * w * differences
            - 12 * across * k @ self.differences(lines, h, 1, m + 1)
        )

    def tensor(self, lines, e, rank, m=0):
        """((k − r_N)·e)^rank, by Eqs. (66) to (69) and the formulas for N = 6."""
        if rank == 0 or len(lines) == 1:
            return self.scalar(lines, m)
        if len(lines) == 2:
            r, n = self.r[lines[0]] - self.r[lines[1]], N + 2 * m
            factors = {1: dot(r, e) / 2, 2: (n * dot(r, e) ** 2 - dot(r, r) * dot(e, e)) / (4 * (n - 1))}
            return factors[rank] * self.scalar(lines, m)
        w, k, h, _ = self.objects(lines, e)
        return (
            w * (self.tensor(lines, e, rank - 1, m) - self.higher(lines, e, rank - 1, m))
            + PRINTED[rank] * factorial(rank) * k @ self.differences(lines, h, rank - 1, m)
            + self.higher(lines, e, rank, m)
        )


@cache
def loop_and_paper(size):
    loop = Polygon.random(size)
    return loop, AppendixD(loop.r)


@pytest.mark.parametrize(("size", "rank"), [(size, rank) for size in range(2, 7) for rank in range(size + 1)])
def test_engine_reproduces_appendix_d(size, rank):
    loop, paper = loop_and_paper(size)
    e = tuple(loop.vectors["e1"])
    wanted = paper.by_master(paper.tensor(tuple(range(size)), e, rank))
    assert wanted
    assert loop.reduced({loop.integral(f"k.e1^{rank}"): 1}) == wanted


@pytest.mark.parametrize("size", range(2, 6))
def test_open_indices_reproduce_appendix_d_up_to_the_metric_beyond_four_dimensions(size):
    loop, paper = loop_and_paper(size)
    e1, e2 = loop.vectors["e1"], loop.vectors["e2"]
    plus, minus = (paper.tensor(tuple(range(size)), tuple(e), 2) for e in (e1 + e2, e1 - e2))
    inside = Polygon(loop.r, beyond=0)
    assert inside.reduced({loop.integral("k(mu)*k(nu)"): 1}) == paper.by_master((plus - minus) / 4)


@pytest.mark.parametrize(("size", "rank"), [(2, 2), (3, 3), (4, 4)])
def test_appendix_d_holds_in_higher_dimensions(size, rank):
    loop, paper = loop_and_paper(size)
    wanted = paper.by_master(paper.tensor(tuple(range(size)), tuple(loop.vectors["e1"]), rank, m=1))
    assert loop.reduced({loop.integral(f"k.e1^{rank}", extra_dimensions=2): 1}) == wanted


@pytest.mark.parametrize("size", [5, 7])
@pytest.mark.parametrize("numerator", ["k.e1^2*k.e2^3", "(k.k+k.e2)^2*k.e1", "mu2*k.e1*k.e2", "mu2^2"])
def test_theorem_five_lines_and_more_leave_only_terms_of_order_epsilon(size, numerator):
    loop = Polygon.random(size)
    terms = pt.paper.reduce_to(loop.integral(numerator), 4, at=loop.point)
    remainders = {part: c for part, c in terms.items() if len(part.propagators) > 4}
    assert remainders
    for part, coefficient in remainders.items():
        assert (len(part.propagators), part.numerator) == (5, "1")
        assert part.extra_dimensions in (2, 4)  # finite in the infrared, and below the first ultraviolet pole
        assert loop.number(coefficient, n=4) == 0


@pytest.mark.parametrize("size", [5, 6])
def test_theorem_holds_for_the_engines_pentagons(size):
    loop = Polygon.random(size)
    integral = loop.integral(f"k.e1^{size}+mu2*k.e2")
    assert "ptE6" in {name for name, *_ in loop.reduced({integral: 1})}
    assert "ptE6" not in {name for name, *_ in loop.reduced({integral: 1}, n=4)}


@pytest.mark.parametrize("size", [5, 6])
def test_open_indices_meet_higher_dimensions_only_through_the_metric_beyond_four(size):
    loop = Polygon.random(size)
    terms = pt.paper.reduce_to(loop.integral("k(mu)*k(nu)"), 4, at=loop.point)
    hat = sympy.Function("ptHat")(*sympy.symbols("mu nu"))
    remainders = [c for part, c in terms.items() if part.extra_dimensions]
    assert all(c.has(hat) and loop.number(c.xreplace({hat: 0}), n=4) == 0 for c in remainders)
    assert remainders


def test_theorem_ends_at_the_pentagon_of_rank_six():
    """I_5^(n+6) = −1/(24ε) + …, and μ⁶ gives it the factor −2ε."""
    loop = Polygon.random(5)
    value = pt.reduce(loop.integral("mu2^3")).evaluate(loop.point)
    assert list(value.values()) == pytest.approx([0, 0, 1 / 12], abs=1e-14)
