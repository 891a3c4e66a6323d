"""Four gluons of equal helicity: 102 diagrams whose poles and logarithms all cancel."""

from pathlib import Path

import pinchtree as pt

diagrams = pt.read_diagrams(Path(__file__).parent / "diagrams/gg_gg.out.gz")
result = pt.reduce(pt.Amplitude(diagrams, rules="qcd"))
momenta, _ = pt.flat_phase_space(3, [0] * 4, seed=1)
nf = 2

print("The coefficient of Tr(T1 T2 T3 T4) at random points, in units of g^4/(16 pi^2):")
found = {}
for row, colours in enumerate((3, 4, 5)):
    point = {name: vectors[row] for name, vectors in momenta.items()} | {"Nc": colours}
    found[colours] = value = result.evaluate(point, helicities="++++")["ptTr(ptCa1,ptCa2,ptCa3,ptCa4)"]
    print(
        f"Nc = {colours}: poles {abs(value[-2]):g} and {abs(value[-1]):g}, modulus {abs(value[0]):.12f};"
        f" 4/3 (Nc - nf) = {4 / 3 * (colours - nf):.12f}"
    )
