"""Six photons on a loop of massless electrons: 120 hexagons of rank 6. This takes about half a minute."""

from pathlib import Path

import pinchtree as pt

diagrams = pt.read_diagrams(Path(__file__).parent / "diagrams/aa_aaaa.out.gz")
result = pt.reduce(pt.Amplitude(diagrams, rules="qed"), jobs=2)
print(f"{len(diagrams)} diagrams reduce to {len(result.masters)} scalar integrals")

momenta, _ = pt.flat_phase_space(1, [0] * 6, energy=10, seed=1)
point = {name: vectors[0] for name, vectors in momenta.items()}

# The infrared poles cancel between the diagrams, and with equal helicities the whole amplitude does.
for helicities in ("++-+--", "++++++"):
    value = result.evaluate(point, helicities=helicities)
    print(f"A({helicities}) = {value}")
