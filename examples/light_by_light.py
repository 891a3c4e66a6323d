"""Light-by-light scattering through a loop of massless electrons, from QGRAF's six diagrams to numbers."""

import cmath
from pathlib import Path

import pinchtree as pt

diagrams = pt.read_diagrams(Path(__file__).parent / "diagrams/aa_aa.out")
amplitude = pt.Amplitude(diagrams, rules="qed", invariants={"s": "p1+p2", "t": "p1-p3"})
result = pt.reduce(amplitude, form="explicit")
result.save("light_by_light.h")
print(f"{len(diagrams)} diagrams reduce to {len(result.masters)} scalar integrals, written to light_by_light.h:")
for master in result.masters:
    print("   ", master)


def textbook(s, t, u):
    """The amplitude in which the two photons of the channel s have one helicity, and the others the opposite."""
    log = cmath.log(complex(-t, -0.0)) - cmath.log(complex(-u, -0.0))
    return 8 * abs(1 + (t - u) / s * log + (t**2 + u**2) / (2 * s**2) * (log**2 + cmath.pi**2))


point = {"p1": [5, 0, 0, 5], "p2": [5, 0, 0, -5], "p3": [5, 4, 0, 3], "p4": [5, -4, 0, -3]}
s, t, u = 100, -20, -80
expected = {"++++": 8, "+++-": 8, "++--": textbook(s, t, u), "+-+-": textbook(t, s, u), "+--+": textbook(u, t, s)}
found = {helicities: abs(result.evaluate(point, helicities=helicities)[0]) for helicities in expected}

print(f"\n|A| at s = {s}, t = {t}, in units of e^4/(16 pi^2), with all photons incoming:")
print(f"{'helicities':>12}{'pinchtree':>20}{'textbook':>20}")
for helicities, value in found.items():
    print(f"{helicities:>12}{value:20.10f}{expected[helicities]:20.10f}")
