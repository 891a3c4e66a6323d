"""Single steps: their shape against the paper's equations, and their sum against the whole reduction in FORM."""

import doctest
import importlib
import inspect
from dataclasses import replace

import pytest
import sympy
from paper_loops import N, Polygon

import pinchtree as pt

ORIGIN = (0, 0, 0, 0)
D = sympy.Symbol("d")


def shapes(terms):
    return sorted((len(part.propagators), part.extra_dimensions) for part in terms)


def squared_first_line(loop):
    loop.lines[0] = replace(loop.lines[0], power=2)
    return loop


@pytest.mark.parametrize("size", [3, 4, 5, 6])
def test_scalar_step_is_equation_18(size):
    loop = Polygon.random(size)
    b = pt.paper.Matrices(loop.integral(), at=loop.point).b()
    terms = pt.paper.step(loop.integral(), at=loop.point)
    assert [c for part, c in terms.items() if not part.extra_dimensions] == list(b)
    remainder = sum(c for part, c in terms.items() if part.extra_dimensions)
    assert sympy.expand(remainder + sum(b) * (size - D - 1)) == 0


@pytest.mark.parametrize("size", [6, 8])
def test_six_pinches_keep_the_numerator(size):
    terms = pt.paper.step(Polygon.random(size).integral("k.e1*k(mu)"))
    assert shapes(terms) == [(size - 1, 0)] * 6
    assert {part.numerator for part in terms} == {"k.e1*k(mu)"}


def test_tensor_step_has_w_and_k_as_its_coefficients():
    loop = Polygon.random(4)
    m = pt.paper.Matrices(loop.integral())
    box, *triangles = map(loop.number, pt.paper.step(loop.integral("k(mu)")).values())
    duals = list(map(loop.number, m.cal_K("mu")))
    assert box == loop.number(m.cal_W("mu"))
    assert triangles == [*(-dual for dual in duals), sum(duals)]


CASES = {
    "tadpole": (Polygon([ORIGIN, (3, 1, 0, 0)], [0, 2]), "k.k*k.e1*k.e2"),
    "open triangle": (Polygon.random(3), "k(mu)*k(nu)*k.e1"),
    "massive triangle": (Polygon.random(3, [1, 2, 3]), "(k.k+d)*k.e2/(e1.p1+2)"),
    "mu2 with open indices": (Polygon.random(3), "mu2^2*k(mu)*k(nu)+p1(mu)*e2(nu)"),
    "raised power": (squared_first_line(Polygon.random(3, [1, 0, 2])), "k.e1*k.e2+1"),
    "box": (Polygon.random(4), "k.e1*k.e2+mu2"),
    "open pentagon": (Polygon.random(5), "k(mu)*k(nu)"),
    "collinear legs": (Polygon([(3, 1, 0, 0), (6, 2, 0, 0), ORIGIN]), "k.e1*k.e2"),
    "degenerate span": (Polygon([(1, 0, 0, 1), (0, 1, 0, 0), ORIGIN]), "k(mu)*k(nu)"),
    "zero leg": (Polygon([(3, 1, 0, 0), (3, 1, 0, 0), ORIGIN], [1, 2, 0]), "k.e1"),
}


@pytest.mark.parametrize("name", CASES)
def test_a_step_keeps_the_value(name):
    loop, numerator = CASES[name]
    integral = loop.integral(numerator)
    whole = loop.reduced({integral: 1})
    assert whole
    assert loop.reduced(pt.paper.step(integral, at=loop.point)) == whole


@pytest.mark.parametrize(("size", "numerator", "lines"), [(6, "k.e1", 5), (5, "k.k*k.e1", 4), (4, "k.e1", 2)])
def test_symbolic_reduction_stops_where_it_is_told(size, numerator, lines):
    loop = Polygon.random(size)
    terms = pt.paper.reduce_to(loop.integral(numerator), lines)
    assert max(count for count, extra in shapes(terms) if not extra) == lines
    assert loop.reduced(terms) == loop.reduced({loop.integral(numerator): 1})


@pytest.mark.parametrize("name", CASES)
def test_reduction_to_tadpoles_leaves_only_remainders_above_them(name):
    loop, numerator = CASES[name]
    terms = pt.paper.reduce_to(loop.integral(numerator), 1, at=loop.point)
    assert terms
    assert all(part.numerator == "1" and part.extra_dimensions > 0 for part in terms if len(part.propagators) > 1)


def test_triangle_without_b_is_a_bubble():
    """Both are Beta functions, with the ratio −2(n − 3)/((n − 4) s)."""
    loop = Polygon([(1, 0, 0, 1), (2, 0, 0, 0), ORIGIN])
    assert loop.reduced(pt.paper.step(loop.integral())) == {("ptB0", 0, 0, 4): -2 * (N - 3) / ((N - 4) * 4)}


def test_scaleless_integrals_are_empty_sums():
    assert pt.paper.step(pt.Integral(["k"], "k(mu)")) == pt.paper.step(pt.Integral([], "k.k")) == {}


def test_threshold_is_named():
    loop = squared_first_line(Polygon([(2, 0, 0, 0), ORIGIN], [1, 1]))
    with pytest.raises(pt.DivergenceError, match="threshold"):
        pt.paper.reduce_to(loop.integral(), 1, at=loop.point)


@pytest.mark.parametrize("lines", [0, 4.5, "4", True])
def test_lines_must_be_a_count(lines):
    with pytest.raises(pt.Error, match="whole number above 0"):
        pt.paper.reduce_to(Polygon.random(5).integral(), lines)


@pytest.mark.parametrize("module", ["hexagon", "matrices", "parameters", "steps"])
def test_examples_in_docstrings(module):
    """The examples of one module run in order and share their names. doctest's own finder skips cached properties."""
    source = inspect.getsource(importlib.import_module(f"pinchtree.paper.{module}")).replace('"""', "")
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(source, {"pt": pt}, module, None, 0))
    assert outcome.attempted and not outcome.failed
