"""The results of Binoth, Guillet and Heinrich, hep-ph/9911342, ready to use.

Equation numbers are the paper's. docs/paper.md maps them to the code, and states the conventions and the misprints.
The examples assume `import pinchtree as pt`.
"""

from pinchtree.paper.hexagon import hexagon
from pinchtree.paper.matrices import Matrices
from pinchtree.paper.parameters import ParameterIntegral, form_factors
from pinchtree.paper.steps import reduce_to, step

__all__ = ["Matrices", "ParameterIntegral", "form_factors", "hexagon", "reduce_to", "step"]
