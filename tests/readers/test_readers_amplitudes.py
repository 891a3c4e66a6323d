"""However the diagrams were made and printed, the amplitude is the same."""

import pytest
from generators import form_output, generated, process
from qgraf_printer import THIRD_PARTY, diagrams_of, model_of

import pinchtree as pt

FOUR_LEGS = {"p1": [5, 0, 0, 5], "p2": [5, 0, 0, -5], "p3": [5, 4, 0, 3], "p4": [5, -4, 0, -3]}
DECAY = {"p1": [10, 0, 0, 0], "p2": [5, 4, 0, 3], "p3": [5, -4, 0, -3], "e1": [0, 1, 2, 3]}
CASES = {  # the point, the helicities and the legs' squares
    "aa_aa": (FOUR_LEGS, "+-+-", None),
    "yukawa_4s": (FOUR_LEGS, None, None),
    "a_qq": (DECAY, None, {"p1": 100}),
    "tree_a_qq": (DECAY, None, {"p1": 100}),
    "no_options_qcd": (DECAY, None, {"p1": 100, "p2": 0, "p3": 0}),
}
STYLES = ["form", "array", "sum", "feyncalc", "gosam-form", "pyqgraf-feynml"]


def value(diagrams, name):
    """The coefficients of all structures, as one flat mapping."""
    point, helicities, mass2 = CASES[name]
    found = pt.reduce(pt.Amplitude(diagrams, mass2=mass2)).evaluate(point, helicities=helicities)
    rows = {"1": found} if isinstance(found, pt.Laurent) else found
    assert any(row.digits for row in rows.values())
    return {(structure, order): z for structure, row in rows.items() for order, z in row.items()}


@pytest.mark.skipif(not THIRD_PARTY.is_dir(), reason="other people's styles are not part of the project")
@pytest.mark.parametrize(("name", "model"), [("aa_aa", "qed.model"), ("a_qq", "qcd.model")])
def test_other_peoples_styles(name, model):
    expected = pytest.approx(value(diagrams_of(name), name), rel=1e-13)
    for style in STYLES:
        own = THIRD_PARTY / "styles" / f"{style}.sty"
        path = THIRD_PARTY / "outputs" / f"{name}.{style}" / "diagrams.out"
        diagrams = pt.read_diagrams(path, own if own.exists() else None, THIRD_PARTY / "models" / model)
        assert value(diagrams, name) == expected, style


@pytest.mark.filterwarnings("ignore:.*scaleless")
@pytest.mark.parametrize("generator", ["FORM", "feyngraph"])
@pytest.mark.parametrize("name", ["yukawa_4s", "tree_a_qq", "no_options_qcd"])
def test_other_generators(generator, name, tmp_path):
    if generator == "FORM":
        diagrams = pt.from_form(form_output(name, tmp_path), model_of(name), incoming=len(process(name)[0]))
    else:
        diagrams = pt.from_feyngraph(generated(name), model_of(name))
    assert value(diagrams, name) == pytest.approx(value(diagrams_of(name), name), rel=1e-13)
