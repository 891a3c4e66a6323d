"""QGRAF's model files."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from pinchtree.graphs import limits
from pinchtree.graphs.errors import Error, quoted
from pinchtree.graphs.names import checked_name
from pinchtree.readers.text import FilePath, read_text

_COMMENT = re.compile(r"^[^\S\n]*[%#*].*", re.MULTILINE)
_DECLARATION = re.compile(r"\[((?:'[^']*+'|[^'\[\]])*+)\]")
_VALUE = r"(?:(?:'[^']*+')++|[\w./+-]++)"
_ASSIGNMENT = re.compile(rf"(\w++)=(?:({_VALUE})|\(({_VALUE})(?:,({_VALUE}))?\))(?:[,;]|\Z)")
_NUMBER = re.compile(r"\+?[0-9]{1,50}(?:\.[0-9]{0,50}|/0{0,9}[1-9][0-9]{0,50})?")


@dataclass
class Model:
    """What a model file says. An empty one stands for no file."""

    name: str = ""
    conjugates: dict[str, str] = field(default_factory=dict)  # of every field
    particles: set[str] = field(default_factory=set)  # the first field of each propagator
    fermions: set[str] = field(default_factory=set)  # the anticommuting fields
    functions: dict[str, dict[str, str]] = field(default_factory=dict)  # name: {field, or the declaration: value}
    vertices: dict[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict)  # sorted fields: their order

    def __bool__(self) -> bool:
        return bool(self.conjugates)

    def vertex(self, fields: Iterable[str]) -> tuple[str, ...] | None:
        """These fields in the model's order, if they meet at a vertex."""
        return self.vertices.get(tuple(sorted(fields)))

    def masses(self, function: str, required: bool = True) -> dict[str, str]:
        """Each field's value of the mass function. One that the user named must exist, if it is `required`."""
        if not isinstance(function, str):
            raise Error(f"{quoted(function)} is not the name of a function")
        if name := find_function(function, self.functions):
            return self.functions[name]
        if required and function.lower() != "mass":
            where = f"the model {self.name} has none" if self else "there is no model (--model)"
            raise Error(f"masses should come from the function {quoted(function)}, but {where}")
        return {}


def find_function(wanted: str, names: Iterable[str]) -> str | None:
    """The name that is `wanted`, in that letter case or else in another."""
    found = [name for name in names if name.lower() == wanted.lower()]
    return wanted if wanted in found else next(iter(found), None)


@lru_cache(maxsize=1024)
def checked_mass(text: str) -> str:
    """A mass as diagrams hold it: a name, or a rational number with "0" for none."""
    if text.upper() == "ZERO":
        return "0"
    return str(Fraction(text)) if _NUMBER.fullmatch(text) else checked_name(text, "a mass")


def read_model(path: FilePath | None) -> Model:
    """Read a model file."""
    model = Model("" if path is None else str(path))
    if path is None:
        return model
    for line, declaration in _declarations(path):
        try:
            _declare(model, declaration)
        except Error as problem:
            raise Error(f"{path}:{line}: {problem}") from None
    if not model:
        raise Error(f"{path} is no QGRAF model: it declares no propagator")
    return model


def _declarations(path: FilePath) -> Iterator[tuple[int, str]]:
    """The line and the inside of each pair of brackets, with no blanks outside quotes."""
    text = read_text(path)
    limits.check(f"the length of the model {path}", len(text), limits.MODEL_LENGTH)
    text = _COMMENT.sub("%", text) + "\n"
    position, line, in_comment = 0, 1, False
    while position < len(text):
        if found := _DECLARATION.match(text, position):
            yield line, _without_blanks(found[1])
            end, in_comment = found.end(), False
        elif text[position].isspace():
            end = position + 1
        else:
            end = text.index("\n", position)
            if text[position] == "[":
                raise Error(f"{path}:{line}: this declaration is not closed; is the file cut short?")
            if not in_comment and text[position] not in "%#*":  # Text after a comment is its wrapped rest.
                raise Error(f"{path}:{line}: expected a declaration in brackets, found {quoted(text[position:end])}")
            in_comment = True
        line += text.count("\n", position, end)
        position = end


def _without_blanks(declaration: str) -> str:
    """Drop comments, line breaks and the blanks outside quotes. Quoted strings that only blanks part are joined."""
    parts = declaration.replace("\n%", "\n").split("'")
    for number, part in enumerate(parts):
        if number % 2:
            parts[number] = "'" + re.sub(r"\n\s*", "", part) + "'"
        else:
            parts[number] = "\0" if part.isspace() else "".join(part.split())
    return "".join(parts).replace("'\0'", "").replace("\0", "")


def _declare(model: Model, declaration: str) -> None:
    head, _, tail = declaration.partition(";")
    if "=" in head:
        for name, value, _ in _assignments(declaration):
            model.functions.setdefault(name, {})[declaration] = value
        return
    words = head.split(",")
    if len(words) < 3 or not all(re.fullmatch(r"\w+|[+-]1?", word) for word in words):
        raise Error(f"{quoted(f'[{declaration}]')} is no constant, propagator or vertex")
    if words[2][0] not in "+-":
        for word in words:
            if word not in model.conjugates:
                raise Error(f"the field {quoted(word)} of this vertex has no propagator")
        model.vertices.setdefault(tuple(sorted(words)), tuple(words))
        for name, value, _ in _assignments(tail):
            model.functions.setdefault(name, {})[head] = value
        return
    particle, antiparticle = words[:2]
    for word in (particle, antiparticle):
        if word in model.conjugates:
            raise Error(f"the field {quoted(word)} has a propagator already")
    model.conjugates |= {particle: antiparticle, antiparticle: particle}
    model.particles.add(particle)
    if words[2][0] == "-":
        model.fermions |= {particle, antiparticle}
    for name, value, dual_value in _assignments(tail):
        model.functions.setdefault(name, {}).update({antiparticle: dual_value, particle: value})


def _assignments(text: str) -> Iterator[tuple[str, str, str]]:
    """Each function's name, its value, and its value on the antiparticle."""
    position = 0
    while position < len(text):
        if not (found := _ASSIGNMENT.match(text, position)):
            raise Error(f"expected name=value, found {quoted(text[position:])}")
        value = found[2] or found[3]
        yield found[1], _unquoted(value), _unquoted(found[4] or value)
        position = found.end()


def _unquoted(value: str) -> str:
    return value[1:-1].replace("''", "'").strip() if value.startswith("'") else value
