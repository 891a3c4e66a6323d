"""A tensor box from Python: its coefficients, its value, and its way into a limit where the Gram determinant is 0."""

from fractions import Fraction

import pinchtree as pt

kinematics = pt.Kinematics(
    incoming={"p1": 0, "p2": 0},
    outgoing={"p3": 0, "p4": 0},
    invariants={"s": "p1+p2", "t": "p1-p3"},
    vectors=["e"],
)
lines = ["k", "k+p1", "k+p1+p2", "k+p4"]

print("The box with (k.p3)² + s μ² on top is the sum of")
for master, coefficient in pt.reduce(pt.Integral(lines, "k.p3^2 + s*mu2", kinematics)).coefficients.items():
    print(f"  {master} * ({coefficient})")


def point(x):
    """Scattering by the angle 2 arctan x, in exact numbers."""
    sin, cos = 2 * x / (1 + x * x), (1 - x * x) / (1 + x * x)
    beams = {"p1": [1, 0, 0, 1], "p2": [1, 0, 0, -1]}
    return beams | {"p3": [1, sin, 0, cos], "p4": [1, -sin, 0, -cos], "e": [1, 2, 3, 4]}


box = pt.Integral(lines, "k.e^3", kinematics)
result = pt.reduce(box)
print("\nThe finite part with (k.e)³ on top, on the way to forward scattering:")
for x in (Fraction(1, 2), Fraction(1, 10**5), Fraction(1, 10**20)):
    value = result.evaluate(point(x))
    print(f"  x = {float(x):<7g} {value[0]:.14f}  ({value.digits} digits)")
try:
    result.evaluate(point(Fraction(0)))
except pt.SingularPointError as error:
    value = pt.reduce(box, at=point(Fraction(0))).evaluate(point(Fraction(0)))
    print(f"  x = 0       {value[0]:.14f}  ({value.digits} digits), reduced for this point, because otherwise:")
    print(f"              {error}")
