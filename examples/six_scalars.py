"""The six-scalar amplitude of the Yukawa model, which is the application in hep-ph/9911342."""

from pathlib import Path

import pinchtree as pt

diagrams = pt.read_diagrams(Path(__file__).parent / "diagrams/yukawa_6s.out.gz")
result = pt.reduce(pt.Amplitude(diagrams, rules="yukawa"))
print(f"{len(diagrams)} diagrams reduce to {len(result.masters)} scalar integrals")

momenta, _ = pt.flat_phase_space(1, [0] * 6, energy=10, seed=1)
value = result.evaluate({name: vectors[0] for name, vectors in momenta.items()})

# Each diagram is infrared finite, although most of its scalar integrals are not.
print(f"A = {value}, to {value.digits} digits")
