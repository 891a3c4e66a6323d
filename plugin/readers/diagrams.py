"""Files of diagrams."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from pinchtree.graphs.diagram import Diagram, Edge, Leg, Ray
from pinchtree.graphs.errors import Error, notice
from pinchtree.graphs.momentum import Momentum
from pinchtree.readers.text import FilePath, read_text


def read_diagrams(
    path: FilePath, style: FilePath | None = None, model: FilePath | None = None, *, mass: str = "mass"
) -> Sequence[Diagram]:
    """Read what QGRAF wrote in the style pinchtree.sty."""
    text = read_text(path)
    if style is not None or "* end of file" not in text:
        raise Error(f"{path} is not a whole file in the style pinchtree.sty")
    diagrams, line = [], 1
    for chunk in re.split(r"(?=ptDiagram\()", text):
        if head := re.match(r"ptDiagram\((\d+)\)\*\((.*?)\)", chunk):
            legs, edges, vertices = [], [], []
            for kind, inside in re.findall(r"pt(In|Out|Prop|Vertex)\((.*?)\)", chunk):
                a = inside.split(",")
                if kind == "Vertex":
                    vertices.append(tuple(Ray(f, int(i)) for f, i in zip(a[::3], a[1::3], strict=True)))
                elif kind == "Prop":
                    flow = Momentum.of((n, -1 if s else 1) for s, n in re.findall(r"(-?)([A-Za-z]\w*)", a[3]))
                    edges.append(Edge(a[0], int(a[1]), int(a[2]), flow, a[4]))
                else:
                    legs.append(Leg(a[0], int(a[1]), a[2], a[3], kind == "In"))
            parts = tuple(legs), tuple(edges), tuple(vertices)
            diagrams.append(Diagram(int(head[1]), Fraction(head[2]), *parts, f"{path}:{line}"))
            _ = diagrams[-1].loop
        line += chunk.count("\n")
    if not diagrams:
        notice(f"{path} holds no diagrams")
    return tuple(diagrams)


def summary(diagrams: Sequence[Diagram]) -> dict[str, object]:
    """The number of diagrams, how many have a loop of each size, and the sum of their weights."""
    sizes = Counter(len(diagram.loop) for diagram in diagrams)
    weights = [diagram.weight for diagram in diagrams if diagram.weight is not None]
    return {
        "diagrams": len(diagrams),
        "loop_sizes": {str(size): sizes[size] for size in sorted(sizes)},
        "weight_sum": str(sum(weights)) if len(weights) == len(diagrams) else None,
    }
