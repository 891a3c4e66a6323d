"""Higher dimensions and Feynman parameters in the numerator, against direct integration over the parameters."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from paper_loops import Polygon, dot

import pinchtree as pt
from pinchtree.paper import ParameterIntegral

ORIGIN = (0, 0, 0, 0)
# Space-like distances only, so that z·S·z is positive inside the simplex.
CORNERS = [(0, 2, 0, 0), (1, 1, 2, 0), (0, 1, 1, 2)]
BOXES = {
    "four legs off shell": Polygon([*CORNERS, ORIGIN]),
    "one leg light-like": Polygon([(1, 1, 0, 0), *CORNERS[1:], ORIGIN]),
    "two adjacent legs light-like": Polygon([(1, 1, 0, 0), (0, 1, 1, 0), (0, 2, 1, 2), ORIGIN]),
    "two opposite legs light-like": Polygon([(1, 1, 0, 0), (1, 1, 3, 0), (0, 1, 3, 1), ORIGIN]),
    "three legs light-like": Polygon([(1, 1, 0, 0), (0, 1, 1, 0), (1, 1, 1, 1), ORIGIN]),
    "on shell": Polygon([(1, 1, 0, 0), (0, 1, 1, 0), (1, 0, 1, 0), ORIGIN]),
}


@cache
def simplex(size):
    """Nodes z and weights of a product of tanh-sinh rules, which are not troubled by singularities at the border."""
    step = 1 / 11
    t = np.arange(-34, 35) * step
    x = 1 / (1 + np.exp(-np.pi * np.sinh(t)))
    dx = step * np.pi * np.cosh(t) * x * x[::-1]
    z, weights = np.ones((1, 1)), np.ones(1)
    for _ in range(size - 1):
        z = np.vstack([np.kron(z[:-1], np.ones(len(x))), np.kron(z[-1], x), np.kron(z[-1], x[::-1])])
        weights = np.kron(weights, dx) * (z[-1] + z[-2])
    return z, weights


def integrated(loop, extra_dimensions, parameters=()):
    """Eq. (33), with masses and powers: the coefficients of ε⁻², ε⁻¹ and ε⁰."""
    masses2, powers = np.array([(line.mass2, line.power) for line in loop.lines]).T
    s = (np.add.outer(masses2, masses2) - np.array([[dot(a - b, a - b) for a in loop.r] for b in loop.r], float)) / 2
    z, weights = simplex(len(s))
    f = (z * (s @ z)).sum(axis=0)
    exponent = int(powers.sum()) - 2 - extra_dimensions // 2
    weights = weights * math.prod(z[j - 1] for j in parameters) / f**exponent
    weights *= math.prod(-((-x) ** (power - 1)) / math.gamma(power) for x, power in zip(z, powers, strict=True))
    if exponent > 0:
        return [0, 0, math.gamma(exponent) * weights.sum()]
    # Γ(ε − j)/r_Γ = (−1)^j/j! (1/ε + 1 + 1/2 + … + 1/j) + O(ε)
    weights *= (-1) ** -exponent / math.factorial(-exponent)
    return [0, weights.sum(), weights @ (sum(1 / j for j in range(1, 1 - exponent)) - np.log(f))]


def assert_value(integral, loop, wanted, **options):
    value = pt.reduce(integral, at=loop.point, **options).evaluate(loop.point)
    assert list(value.values()) == pytest.approx(wanted, abs=1e-9 * max(map(abs, wanted)))


@pytest.mark.parametrize("name", BOXES)
def test_six_dimensional_boxes(name):
    loop = BOXES[name]
    wanted = integrated(loop, 2)
    for basis in ("standard", "finite"):
        assert_value(loop.integral(extra_dimensions=2), loop, wanted, basis=basis)


def test_triangles_carry_all_infrared_poles_in_the_finite_basis():
    loop = BOXES["on shell"]
    standard, finite = (pt.reduce(loop.integral(), basis=basis) for basis in ("standard", "finite"))
    assert {str(master.func) for master in finite.masters} == {"ptC0", "ptD6"}
    assert dict(finite.evaluate(loop.point)) == pytest.approx(dict(standard.evaluate(loop.point)), rel=1e-14)


@pytest.mark.parametrize(
    ("loop", "extra", "parameters"),
    [
        (Polygon([CORNERS[0], ORIGIN]), 0, [1, 1, 2]),
        (Polygon([CORNERS[0], ORIGIN], [1, 3]), 2, [1, 2, 2]),
        (Polygon([*CORNERS[:2], ORIGIN]), 0, [1, 3]),
        (Polygon([*CORNERS[:2], ORIGIN]), 2, [2, 2, 3]),
        (Polygon([*CORNERS[:2], ORIGIN]), 4, []),
        (BOXES["four legs off shell"], 0, [1, 2, 4]),
        (BOXES["two adjacent legs light-like"], 2, [3, 3]),
        (BOXES["on shell"], 2, [1, 1, 2, 4]),
        (BOXES["on shell"], 4, [2]),
    ],
)
def test_feynman_parameters_in_the_numerator(loop, extra, parameters):
    integral = ParameterIntegral(loop.integral(extra_dimensions=extra), parameters)
    assert_value(integral, loop, integrated(loop, extra, parameters))


def test_feynman_parameters_with_a_raised_power():
    loop = Polygon([CORNERS[0], ORIGIN], [1, 3])
    loop.lines[0] = replace(loop.lines[0], power=2)
    assert_value(ParameterIntegral(loop.integral(), [1, 1, 2]), loop, integrated(loop, 0, [1, 1, 2]))


@pytest.mark.parametrize("size", [3, 5])
def test_feynman_parameters_add_up_to_one(size):
    loop = Polygon.random(size)
    parts = {ParameterIntegral(loop.integral(), [j]): 1 for j in range(1, size + 1)}
    assert loop.reduced(parts) == loop.reduced({loop.integral(): 1})


@pytest.mark.parametrize(
    ("loop", "parameters"),
    [
        (Polygon.random(2), [1, 2]),
        (Polygon.random(3, [1, 0, 2]), [1, 1, 1, 3]),
        (Polygon.random(4), [2, 4]),
        (Polygon.random(6), [3]),
    ],
)
def test_a_step_removes_one_parameter(loop, parameters):
    integral = ParameterIntegral(loop.integral("3/e1.p1"), parameters)
    terms = pt.paper.step(integral)
    assert max(len(part.parameters) for part in terms) == len(parameters) - 1
    assert loop.reduced(terms) == loop.reduced({integral: 1})


def test_a_step_with_singular_s_takes_the_engines_rule():
    loop = Polygon([(1, 0, 0, 1), (3, 1, 0, 0), ORIGIN])
    integral = ParameterIntegral(loop.integral(), [2])
    assert loop.reduced(pt.paper.step(integral)) == loop.reduced({integral: 1}) != {}


@pytest.mark.parametrize(
    ("loop", "numerator"),
    [
        (Polygon.random(2, [1, 2]), "k(mu)*k(nu)*k.e1^2"),
        (Polygon.random(3), "k(mu)*k(nu)*k.p1+d_(mu,nu)"),
        (Polygon.random(4), "k.e1*k.e2"),
    ],
)
def test_form_factors_add_up_to_the_tensor_integral(loop, numerator):
    integral = loop.integral(numerator)
    assert loop.reduced(pt.paper.form_factors(integral)) == loop.reduced({integral: 1})


def test_form_factors_in_a_routing_without_a_bare_line():
    loop = Polygon.random(3)
    integral = pt.Integral(["k+p1", "k-p2", "k+2*p1"], "k.e1*k.e2", loop.kinematics)
    factors = pt.paper.form_factors(integral)
    assert len(factors) == 7
    assert loop.reduced(factors) == loop.reduced({integral: 1})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda loop: ParameterIntegral(loop.integral(), [0]), "from 1 to 3"),
        (lambda loop: ParameterIntegral(loop.integral(), 2), "list of line numbers"),
        (lambda loop: ParameterIntegral(loop.integral("k.e1"), [1]), "scalar integral"),
        (lambda loop: ParameterIntegral(ParameterIntegral(loop.integral(), [1]), [1]), "already"),
        (lambda loop: pt.paper.form_factors(loop.integral("k.k")), "without k.k"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(pt.Error, match=message):
        call(Polygon.random(3))
