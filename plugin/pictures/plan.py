"""What `pt.plan` returns."""

from __future__ import annotations

import networkx as nx

from pinchtree.graphs.determinants import Denominators
from pinchtree.graphs.overview import overview
from pinchtree.graphs.plan import Recursion


class Plan:
    """The sub-loops that a reduction passes through, and the pinches that lead from one to the next."""

    def __init__(self, recursion: Recursion) -> None:
        self.graph: nx.MultiDiGraph[int] = overview(recursion, Denominators(recursion))
