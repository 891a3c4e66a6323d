"""The gluon's self-energy with two massless flavours: in Feynman gauge, and with rules of one's own in any other."""

from pathlib import Path

import pinchtree as pt

here = Path(__file__).parent
diagrams = pt.read_diagrams(here / "diagrams/gluon_se.out")
momentum, across = [0, 0, 0, 1], [0, 1, 0, 0]
CA, TR, nf = 3, 1 / 2, 2


def self_energy(result, polarisation, **symbols):
    """The factor of the colour delta, which is twice the trace."""
    point = {"p1": momentum, "p2": momentum, "e1": polarisation, "e2": polarisation, **symbols}
    return {order: c.real / 2 for order, c in result.evaluate(point)["ptTr(ptCa1,ptCa2)"].items()}


# At p^2 = -1, the tensor p^2 g - p p is 1 between two unit vectors across p, and 0 along p.
feynman = pt.reduce(pt.Amplitude(diagrams, rules="qcd", mass2={"p1": "Q2"}))
transverse, longitudinal = self_energy(feynman, across), self_energy(feynman, momentum)
print(f"pole        {transverse[-1]:9.6f}   5/3 CA - 4/3 TR nf  = {5 / 3 * CA - 4 / 3 * TR * nf:.6f}")
print(f"finite part {transverse[0]:9.6f}  31/9 CA - 20/9 TR nf = {31 / 9 * CA - 20 / 9 * TR * nf:.6f}")
print(f"along p     {longitudinal[0]:9.6f}")

covariant = pt.reduce(pt.Amplitude(diagrams, rules=here / "covariant_gauge.prc", mass2={"p1": "Q2"}))
landau = self_energy(covariant, across, xi=0)
print(f"Landau pole {landau[-1]:9.6f}  13/6 CA - 4/3 TR nf  = {13 / 6 * CA - 4 / 3 * TR * nf:.6f}")
