"""Gives a diagram's fields the names, and its fermions the order, that the Feynman rules expect."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from pinchtree.graphs.diagram import Diagram, Edge, Ray
from pinchtree.graphs.errors import Error, quoted
from pinchtree.graphs.names import checked_name

_FERMIONS = ("psi", "e", "u", "d", "s", "b", "t", "ghost")  # of the built-in rules; each has a partner such as ubar
_PARTNERS = {a: b for name in _FERMIONS for a, b in ((name, name + "bar"), (name + "bar", name))}


def field_names(diagrams: Iterable[Diagram], given: Mapping[str, str]) -> dict[str, str]:
    """The rules' name for each field. Where a fermion gets a built-in name, its antiparticle follows."""
    partners: dict[str, str] = {}
    for diagram in diagrams:
        entering = {ray.index: ray.field for rays in diagram.vertices for ray in rays}
        pairs = [(entering[edge.start], entering[edge.end]) for edge in diagram.edges]
        pairs += [(leg.field, entering[leg.index]) for leg in diagram.legs if not leg.incoming]
        partners = dict.fromkeys(entering.values(), "") | partners | dict(pairs) | {b: a for a, b in pairs}
    if unknown := [name for name in given if partners and name not in partners]:
        raise Error(f"the diagrams have no field {quoted(unknown[0])}; theirs are {', '.join(sorted(partners))}")
    followers = {partners.get(own, ""): _PARTNERS[new] for own, new in given.items() if new in _PARTNERS}
    return {name: checked_name(given.get(name, followers.get(name, name)), "a field") for name in partners}


def renamed(diagram: Diagram, names: Mapping[str, str]) -> Diagram:
    return replace(
        diagram,
        edges=tuple(replace(edge, field=names[edge.field]) for edge in diagram.edges),
        vertices=tuple(tuple(Ray(names[ray.field], ray.index) for ray in rays) for rays in diagram.vertices),
    )


def in_standard_order(diagram: Diagram) -> Diagram:
    """With propagators [u, ubar] and vertices [ubar, u, boson], whatever the model had.

    QGRAF's sign belongs to the model's order, so it changes with each pair of fermions that is exchanged.
    """
    flips = sum(_kind(edge.field) == 0 for edge in diagram.edges) + sum(map(_exchanges, diagram.vertices))
    return replace(
        diagram,
        weight=diagram.weight and (-1) ** flips * diagram.weight,
        edges=tuple(_reversed(edge) if _kind(edge.field) == 0 else edge for edge in diagram.edges),
        vertices=tuple(tuple(sorted(rays, key=lambda ray: _kind(ray.field))) for rays in diagram.vertices),
    )


def _kind(field: str) -> int:
    """0 for an antifermion, 1 for a fermion and 2 for a boson."""
    return 1 if field in _FERMIONS else 0 if field in _PARTNERS else 2


def _exchanges(rays: Sequence[Ray]) -> int:
    kinds = [_kind(ray.field) for ray in rays]
    return sum(kinds[:place].count(1) for place, kind in enumerate(kinds) if kind == 0)


def _reversed(edge: Edge) -> Edge:
    return Edge(_PARTNERS[edge.field], edge.end, edge.start, -edge.momentum, edge.mass)
