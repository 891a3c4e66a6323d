"""Two gluons make a Higgs boson through a top-quark loop: the form factor in closed form, and as a number."""

import math
from pathlib import Path

import pinchtree as pt

diagrams = pt.read_diagrams(Path(__file__).parent / "diagrams/gg_h.out")
result = pt.reduce(pt.Amplitude(diagrams, rules="qcd"), form="explicit")
print(result.coefficients)


def top_triangle(invariants, masses2, scale2):
    """C0(0, 0, mh^2; mt, mt, mt) below the threshold. Other masters are left to pinchtree."""
    if len(masses2) != 3:
        return None
    mh2 = max(invariants)
    return 0, 0, -2 / mh2 * math.asin(math.sqrt(mh2 / (4 * masses2[0]))) ** 2


mh, mt = 125, 173
point = {"p1": [mh / 2, 0, 0, mh / 2], "p2": [mh / 2, 0, 0, -mh / 2], "p3": [mh, 0, 0, 0], "mh": mh, "mt": mt}
value = result.evaluate(point, helicities="++", masters=top_triangle)["ptTr(ptCa1,ptCa2)"]
form_factor = 2 + (4 * mt**2 - mh**2) * top_triangle((0, 0, mh**2), (mt**2,) * 3, 1)[2]
print(f"|A(++)|                         = {abs(value[0]):.10f}")
print(f"4 mt |2 + (4 mt^2 - mh^2) C0|   = {4 * mt * abs(form_factor):.10f}")
