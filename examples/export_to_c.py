"""Export a triangle's coefficients to C, as a Monte Carlo program would use them, and show the routine's manual."""

import tempfile
from pathlib import Path

import pinchtree as pt

kinematics = pt.Kinematics(incoming={"p1": 0, "p2": 0}, outgoing={"p3": "s"}, vectors=["e1", "e2"])
lines = [pt.Propagator(momentum, "mt2") for momentum in ("k", "k+p1", "k+p1+p2")]
result = pt.reduce(pt.Integral(lines, "k.e1 * k.e2", kinematics))

for master, coefficient in result.coefficients.items():
    print(f"{master}: {coefficient}")

with tempfile.TemporaryDirectory() as folder:
    source = Path(folder, "triangle.c")
    result.export(source)
    print(source.read_text().partition("#include")[0])
