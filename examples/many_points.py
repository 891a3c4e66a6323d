"""Light-by-light scattering at 5,000 random points: a Monte Carlo integral, and a look at the worst points."""

from pathlib import Path

import numpy as np

import pinchtree as pt

diagrams = pt.read_diagrams(Path(__file__).parent / "diagrams/aa_aa.out")
result = pt.reduce(pt.Amplitude(diagrams, rules="qed"))
momenta, _ = pt.flat_phase_space(5_000, masses2=[0, 0, 0, 0], energy=100, seed=1)

print("The mean of |A|² over the scattering angle, with all photons incoming:")
for helicities in ("++++", "++--"):
    values, report = result.evaluate_many(momenta, helicities=helicities, report=True)
    squares = np.abs(values[:, 2]) ** 2  # the columns are the coefficients of 1/ε², 1/ε and 1
    error = squares.std() / np.sqrt(len(squares))
    print(f"  {helicities}  {squares.mean():7.2f} ± {error:.2f}   {len(report.redone)} points redone")

print("\nTowards the beam a Gram determinant vanishes, and doubles lose all digits. |A(++++)| stays 8:")
angles = np.array([1, 1e-2, 1e-4, 1e-8, 0])
p3 = 50 * np.stack([np.ones(5), np.sin(angles), np.zeros(5), np.cos(angles)], axis=1)
points = {"p1": [50, 0, 0, 50], "p2": [50, 0, 0, -50], "p3": p3}  # p4 follows from these
values, report = result.evaluate_many(points, helicities="++++", report=True)
for i, angle in enumerate(angles):
    route = "balls" if i in report.certified else "double-doubles" if i in report.redone else "doubles"
    remark = report.reasons.get(i) or f"{report.digits[i]} digits or more, in {route}"
    print(f"  θ = {angle:<7g} {abs(values[i, 2]):14.12f}  {remark}")
