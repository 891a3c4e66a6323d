"""The matrices and the b_l, against their defining equations and the forms that the paper prints."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from paper_loops import Polygon, dot
from sympy import Matrix, Rational

import pinchtree as pt

ORIGIN = (0, 0, 0, 0)


def matrices(loop):
    return pt.paper.Matrices(loop.integral(), at=loop.point)


def solves(m, b):
    return (m.S * b).expand() == -sympy.ones(len(b), 1) / 2


@pytest.mark.parametrize("size", [2, 3, 4, 5, 6, 8])
def test_matrices_are_as_defined(size):
    loop = Polygon.random(size)
    m, r = matrices(loop), loop.r
    assert Matrix([[-dot(a - b, a - b) / 2 for a in r] for b in r]) == m.S
    assert Matrix([[2 * dot(a, b) for a in r[:-1]] for b in r[:-1]]) == m.G
    assert m.v == m.G.diagonal().T / 2
    assert m.G.pinv() == m.H
    assert sympy.eye(size - 1) - m.H * m.G == m.K
    assert m.U.shape == (size - 1, max(size - 6, 0)) and m.U.rank() == m.U.cols
    assert (m.G * m.U).is_zero_matrix and (m.v.T * m.U).is_zero_matrix


@pytest.mark.parametrize("size", [2, 3, 4, 5, 6, 8])
@pytest.mark.parametrize("massive", [False, True])
def test_b_solves_its_equation(size, massive):
    m = matrices(Polygon.random(size, list(range(3, size + 3)) if massive else None))
    assert solves(m, m.b())
    assert sum(m.b()) == (-m.G.det() / (2**size * m.S.det()) if size <= 6 else 0)  # Eq. (16)
    free = m.b(beta=sympy.symbols(f"beta:{m.U.cols}"))
    assert solves(m, free)
    assert len(free.free_symbols) == max(size - 6, 0)
    assert size > 6 or free == m.b()


def test_b_is_equation_15():
    m = matrices(Polygon.random(8))
    others = (m.K * m.v + m.U * Matrix([2, Rational(3, 7)])) / (m.v.T * m.K * m.v)[0]
    assert m.b(beta=[2, "3/7"]) == Matrix([*others, -sum(others)])


@pytest.mark.parametrize("pinches", [[1, 2, 3, 4, 5, 6], [8, 2, 3, 5, 7, 4]])
def test_six_pinches(pinches):
    m = matrices(Polygon.random(8))
    b = m.b(pinches=pinches)
    assert solves(m, b)
    assert {line for line in range(1, 9) if b[line - 1]} == set(pinches)


@pytest.mark.parametrize("size", range(2, 8))
def test_lorentz_objects(size):
    loop = Polygon.random(size)
    m = matrices(loop)
    first, second = (Matrix([dot(r, loop.vectors[e]) for r in loop.r[:-1]]) for e in ("e1", "e2"))
    assert m.cal_K("mu").applyfunc(loop.number) == m.H * first
    assert loop.number(m.cal_W("e1")) == (first.T * m.H * m.v)[0]
    assert loop.number(m.cal_H("mu", "e2")) == (first.T * m.H * second)[0]
    is_metric = loop.number(m.cal_H("mu", "nu")) == dot(loop.vectors["e1"], loop.vectors["e2"]) / 2
    assert is_metric == (size >= 5)  # Eq. (39)
    assert m.cal_H("mu", "mu") == (m.H * m.G).trace() / 2


def test_w_is_equally_far_from_all_lines_in_any_routing():
    kinematics = pt.Kinematics({"p1": "a", "p2": "b", "p3": "c"})
    lines = [pt.Propagator(q, m2) for q, m2 in (("k+p2", "x"), ("k+p3", "y"), ("k-p1", "z"))]
    m = pt.paper.Matrices(pt.Integral(lines, kinematics=kinematics))
    a, b, c, x, y, z = sympy.symbols("a b c x y z")
    heights = [2 * m.cal_W("p2") + b - x, 2 * m.cal_W("p3") + c - y, -2 * m.cal_W("p1") + a - z]
    assert len({sympy.factor(height) for height in heights}) == 1


def test_symbolic_results_agree_with_those_at_a_point():
    loop = Polygon.random(6)
    general, pinned = pt.paper.Matrices(loop.integral()), matrices(loop)
    assert general.b().applyfunc(loop.number) == pinned.b()
    assert loop.number(general.H[0, 1]) == pinned.H[0, 1]
    assert loop.number(general.cal_H("mu", "nu")) == loop.number(pinned.cal_H("mu", "nu"))


def test_symbolic_b_of_a_heptagon():
    loop = Polygon.random(7)
    general, pinned = pt.paper.Matrices(loop.integral()), matrices(loop)
    assert general.b(beta=[3]).applyfunc(loop.number) == pinned.b(beta=[3])


def test_on_shell_hexagon_has_the_denominator_of_appendix_a():
    kinematics = pt.Kinematics({f"p{i}": 0 for i in range(1, 7)})
    m = pt.paper.Matrices(pt.Integral(Polygon.random(6).lines, kinematics=kinematics))
    top, bottom = sympy.fraction(m.b()[0])
    assert len(top.expand().args) == 27 and len(bottom.expand().args) == 11  # Eqs. (48) and (49)
    case = json.loads((Path(__file__).parents[1] / "data" / "hexagon.json").read_text())[0]
    values = {sympy.Symbol(name): Rational(Fraction(x)) for name, x in case["invariants"].items()}
    assert abs(bottom.xreplace(values)) == abs(64 * m.S.xreplace(values).det())
    assert sum(m.b().xreplace(values)) == 0


def test_repaired_floats_give_floats():
    loop = Polygon.random(5)
    floats = {name: [float(x) * (1 + 1e-13) for x in vector] for name, vector in loop.point.items()}
    integral = loop.integral("k(mu)*k(nu)")
    exact, rounded = (pt.paper.reduce_to(integral, 4, at=point).values() for point in (loop.point, floats))
    assert all(len(str(c)) < 5000 for c in rounded) and any(c.has(sympy.Float) for c in rounded)
    assert list(map(loop.number, rounded)) == pytest.approx(list(map(loop.number, exact)), rel=1e-8)


def test_singular_gram_matrix_can_leave_a_remainder():
    m = matrices(Polygon([(2, 0, 0, 0), (4, 2, 2, 0), (4, 2, 0, 2), (4, 0, 2, 2), (3, 1, 1, 1), ORIGIN]))
    assert (m.G.rank(), m.S.rank()) == (4, 5)
    assert solves(m, m.b())
    assert sum(m.b()) == Rational(1, 2)


def test_degenerate_span_has_no_tensor_reduction_by_the_pseudo_inverse():
    loop = Polygon([(1, 0, 0, 1), (0, 1, 0, 0), ORIGIN])
    m = matrices(loop)
    assert sympy.diag(0, Rational(-1, 2)) == m.H
    with pytest.raises(pt.SingularPointError, match="metric is degenerate"):
        m.cal_W("mu")
    value = pt.reduce(loop.integral("k(mu)"), at=loop.point).evaluate(loop.point)
    along_r1 = [value["p1(mu)"][order] - value["p2(mu)"][order] for order in (-2, -1, 0)]  # since p2 = r2 − r1
    assert along_r1 == pytest.approx([0, 1 / 2, 1 / 2], abs=1e-14)


def test_triangle_with_a_light_like_leg_has_no_b():
    kinematics = pt.Kinematics({"p1": 0, "p2": "s", "p3": "t"})
    with pytest.raises(pt.Error, match="has no solution"):
        pt.paper.Matrices(pt.Integral(["k-p1", "k+p3", "k"], kinematics=kinematics)).b()


def test_tadpole():
    m = pt.paper.Matrices(pt.Integral([pt.Propagator("k", "m2")]))
    assert m.b() == m.b(beta=[]) == Matrix([-1 / (2 * sympy.Symbol("m2"))])
    assert m.H.shape == (0, 0) and m.cal_W("mu") == m.cal_H("mu", "nu") == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m: m.b(beta=[1, 2]), "list of length 1"),
        (lambda m: m.b(beta="x"), "list of length 1"),
        (lambda m: m.b(beta=["1+"]), "cannot read beta"),
        (lambda m: m.b(beta=[0], pinches=[1, 2, 3, 4, 5, 6]), "not both"),
        (lambda m: m.b(pinches=[0, 1, 2, 3, 4, 5]), "from 1 to 7"),
        (lambda m: m.b(pinches=[1, 1, 2, 3, 4, 5]), "six different lines"),
        (lambda m: m.cal_W("k"), "neither an index nor"),
        (lambda m: m.cal_W("p1+q"), "neither an index nor"),
        (lambda m: pt.paper.Matrices(["k"]), "need an Integral"),
        (lambda m: pt.paper.Matrices(pt.Integral([])), "no line"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(pt.Error, match=message):
        call(matrices(Polygon.random(7)))
