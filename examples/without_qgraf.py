"""From a process to a number without QGRAF: light-by-light scattering, with diagrams from FORM 5 and from feyngraph."""

import subprocess
from importlib.util import find_spec
from pathlib import Path

from form_bin import form_command

import pinchtree as pt

HERE = Path(__file__).parent
POINT = {"p1": [5, 0, 0, 5], "p2": [5, 0, 0, -5], "p3": [5, 4, 0, 3], "p4": [5, -4, 0, -3]}


def from_form():
    printed = subprocess.check_output([*form_command, HERE / "diagrams/aa_aa.frm"], text=True)
    return pt.from_form(printed, HERE / "diagrams/qed.model", incoming=2)


def from_feyngraph():
    import feyngraph

    model = feyngraph.Model.from_qgraf(str(HERE / "diagrams/qed.model"))
    keep = feyngraph.DiagramSelector()
    keep.select_on_shell()
    generated = feyngraph.DiagramGenerator(["photon"] * 2, ["photon"] * 2, 1, model, keep).generate()
    return pt.from_feyngraph(generated, HERE / "diagrams/qed.model")


generators = {"FORM": from_form}
if find_spec("feyngraph"):  # pip install '.[feyngraph]'
    generators["feyngraph"] = from_feyngraph

for name, generate in generators.items():
    diagrams = generate()
    result = pt.reduce(pt.Amplitude(diagrams, rules="qed"))
    value = result.evaluate(POINT, helicities="++++")
    print(f"{name:10} {len(diagrams)} diagrams, |A(++++)| = {abs(value[0]):.12f}  (textbook: 8)")
