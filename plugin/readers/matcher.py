"""Finding the ways in which a section of a style can have printed a stretch of text."""

from __future__ import annotations

import heapq
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pinchtree.graphs import limits
from pinchtree.graphs.errors import Error, quoted
from pinchtree.readers.automaton import START, Act, Arrow, State, automaton
from pinchtree.readers.records import Record
from pinchtree.readers.style import Role, Section, Token
from pinchtree.readers.values import ANYTHING, MASS, Spelling, counted, ends_of_commands, spelling

Printed = dict[tuple[str, int, int], Record]  # by loop, turn and ray
Trail = tuple[Any, ...] | None  # a linked list: (the trail before, turn, ray, keys, values)
Counts = tuple[tuple[str, int], ...]  # how often each loop that has ended ran

WHOLE = ("", 0, 0)  # the key of the record about the diagram as a whole

_TURNS = 2 * limits.LEGS
_RAYS = 9
_BLANKS = re.compile(r"\s*")


class Functions(NamedTuple):
    """The model's functions whose printed values matter."""

    mass: str | None
    labels: frozenset[str]  # those that must stand in for <field>


class Reading(NamedTuple):
    """One way to read the text up to `end`."""

    end: int
    counts: Counts
    trail: Trail

    def records(self) -> Printed:
        """The values of the keywords, which must be the same wherever they are repeated."""
        records: Printed = {WHOLE: {}}
        trail = self.trail
        while trail:
            trail, turn, ray, keys, values = trail
            for (loop, name), value in zip(keys, values, strict=True):
                record = records.setdefault((loop, turn if loop else 0, ray if loop == "ray_loop" else 0), {})
                if record.setdefault(name, value) != value:
                    raise Error(f"<{name}> is {quoted(value)} in one place and {quoted(record[name])} in another")
        return records


@dataclass
class Search:
    """A text, with a bound on the work spent on it and notes of how far the readings got."""

    text: str
    known: Mapping[str, re.Pattern[str]]  # the expected values of keywords and functions
    steps: int = 0  # that are left
    reached: int = 0
    failures: list[tuple[int, _Move, int, int]] = field(default_factory=list)  # position, move, turn, ray

    def restart(self, position: int, steps: int) -> None:
        self.steps, self.reached, self.failures = steps, position, []

    def obstacle(self) -> int:
        """The first character that no reading could take."""
        ends = [self.reached]
        for position, move, turn, ray in heapq.nlargest(200, self.failures, key=lambda failure: failure[0]):
            for piece in move.spelled(turn, ray):
                if not (found := re.compile(piece).match(self.text, position)):
                    break
                position = found.end()
            ends.append(position)
        return skip_blanks(self.text, max(ends))


def skip_blanks(text: str, position: int) -> int:
    return found.end() if (found := _BLANKS.match(text, position)) else position


@dataclass
class _Move:
    """A turn of a loop, then text that can be read in one way only, then perhaps one value that cannot."""

    act: Act
    loop: str
    target: State
    gap: str
    pieces: list[str | Token] = field(default_factory=list)  # expressions, and keywords that count the turns
    keys: list[tuple[str, str]] = field(default_factory=list)  # (loop, name) of each group in the expressions
    choice: Arrow | None = None
    expressions: dict[tuple[int, int], re.Pattern[str]] = field(default_factory=dict)

    def spelled(self, turn: int, ray: int) -> list[str]:
        return [
            piece if isinstance(piece, str) else "".join(self.gap + c for c in counted(piece, turn, ray) or "")
            for piece in self.pieces
        ]

    def compile(self, turn: int, ray: int) -> re.Pattern[str]:
        self.expressions[turn, ray] = re.compile("".join(self.spelled(turn, ray)))
        return self.expressions[turn, ray]


class Matcher:
    """Reads one section. A `loose` one lets lines break anywhere, and skips lines that start with `comment`."""

    def __init__(self, section: Section, name: str, kept: Functions, loose: bool, comment: str | None) -> None:
        self._arrows = automaton(section, name)
        self._kept, self._loose = kept, loose
        self._gap = r"\s*+" if loose else ""
        self._comment = re.compile(rf"\s*+(?<![^\n]){re.escape(comment)}.*") if loose and comment else None
        self._moves: dict[State, list[_Move]] = {}
        # A loop that prints no value may print nothing at all, so its turns cannot be counted.
        self._telling = {token.loop for token in section if token.role in (Role.KEYWORD, Role.FUNCTION)}
        self._telling |= {"vertex_loop"} if "ray_loop" in self._telling else set()

    def readings(self, search: Search, start: int) -> Iterator[Reading]:
        """All readings from `start` on, the likeliest first, until the search has no steps left."""
        text, loose = search.text, self._loose
        # Each entry is a state, or a move that is still to be made, or the rest of a value's readings.
        stack: list[tuple[Any, int, int, int, Counts, Trail]] = [(START, start, 0, 0, (), None)]
        visited: set[tuple[State, int, int, int, Counts]] = set()
        while stack and search.steps > 0:
            search.steps -= 1
            task, position, turn, ray, counts, trail = stack.pop()
            if type(task) is _Move:
                move = task
            elif type(task) is State:
                if (visit := (task, position, turn, ray, counts)) in visited:
                    continue
                visited.add(visit)
                if self._comment and (comment := self._comment.match(text, position)):
                    stack.append((task, comment.end(), turn, ray, counts, trail))
                moves = self._moves.get(task) or self._moves_from(task)
                if not moves:
                    yield Reading(position, counts, trail)
                    visited.clear()  # Other values may lead through the same states to a better reading.
                    continue
                move = moves[0]
                for other in moves[:0:-1]:
                    stack.append((other, position, turn, ray, counts, trail))
            else:
                options, keys, target = task
                for value, end in options:
                    stack.append((task, position, turn, ray, counts, trail))
                    stack.append(
                        (target, end, turn, ray, counts, (trail, turn, ray, keys, (value,)) if keys else trail)
                    )
                    break
                continue

            if move.loop:
                if not (turned := self._turn(move, turn, ray, counts, trail)):
                    continue
                turn, ray, counts, trail = turned
            found = (move.expressions.get((turn, ray)) or move.compile(turn, ray)).match(text, position)
            if not found:
                search.failures.append((position, move, turn, ray))
                continue
            if move.keys:
                values = ["".join(value.split()) for value in found.groups()] if loose else found.groups()
                trail = (trail, turn, ray, move.keys, values)
            position = found.end()
            if move.choice:
                search.reached = max(search.reached, position)
                stack.append((self._options(move.choice, search, position), position, turn, ray, counts, trail))
            else:
                stack.append((move.target, position, turn, ray, counts, trail))

    def _turn(self, move: _Move, turn: int, ray: int, counts: Counts, trail: Trail) -> tuple[Any, ...] | None:
        """Count a step into, round or out of a loop; None if the loop cannot run that often."""
        onward, telling = move.act <= Act.REPEAT, move.loop in self._telling
        if move.loop == "ray_loop":
            if onward:
                return (turn, ray + 1, counts, trail) if ray < _RAYS else None
            degree = (trail, turn, 0, (("vertex_loop", "vertex_degree"),), (str(ray),))
            return (turn, 0, counts, degree if telling else trail) if ray >= 3 else None
        if onward:
            return (turn + 1, 0, counts, trail) if turn < _TURNS else None
        if not telling or (move.loop, turn) in counts:
            return 0, 0, counts, trail
        return None if move.loop in dict(counts) else (0, 0, (*counts, (move.loop, turn)), trail)

    def _options(self, arrow: Arrow, search: Search, position: int) -> tuple[Any, ...]:
        """The readings of a value whose end the style does not show, with its key and the state after it."""
        token = arrow.token
        if token.role is Role.COMMANDS:
            return (("", end) for end in ends_of_commands(token, search.text, position)), (), arrow.target
        known = search.known.get(token.text.removeprefix("dual-"))
        return (
            self._spelling(arrow).readings(search.text, position, self._loose, known),
            self._keys(arrow),
            arrow.target,
        )

    def _spelling(self, arrow: Arrow) -> Spelling:
        whole = spelling(arrow.token, self._kept.mass)
        return whole.shortened if arrow.act is Act.PRINT_PART else whole

    def _keys(self, arrow: Arrow) -> list[tuple[str, str]]:
        """Under which key a value is kept. Parts of values, and functions that do not matter, are not."""
        token, whole = arrow.token, spelling(arrow.token, self._kept.mass)
        if arrow.act is Act.PRINT_PART:
            return []
        if whole is ANYTHING:
            return [(token.loop, f"[{token.text}]")] if token.text.removeprefix("dual-") in self._kept.labels else []
        return [(token.loop, "mass" if whole is MASS else token.text)]

    def _moves_from(self, state: State) -> list[_Move]:
        self._moves[state] = [self._move(arrow) for arrow in self._arrows[state]]
        return self._moves[state]

    def _move(self, arrow: Arrow) -> _Move:
        """Follow the automaton from `arrow` up to the next fork."""
        move = _Move(arrow.act, arrow.token.loop if arrow.act >= Act.ENTER else "", arrow.target, self._gap)
        while True:
            token, move.target = arrow.token, arrow.target
            if arrow.act > Act.PRINT_PART:
                pass
            elif token.role is Role.CHARACTER:
                if self._comment and token.text == "\n" and move.pieces:  # Stop, for a comment may follow.
                    move.target = State(arrow.target.place - 1, 0)
                    return move
                move.pieces.append(self._character(token.text))
            elif arrow.act is Act.PRINT and counted(token, 1, 1):
                move.pieces.append(token)
            elif self._has_plain_end(arrow):
                move.pieces.append(f"{self._gap}((?>{self._spelling(arrow).pattern.replace('~', self._gap)}))")
                move.keys += self._keys(arrow)
            else:
                move.pieces.append(self._gap)
                move.choice = arrow
                return move
            onward = self._arrows[arrow.target]
            if len(onward) != 1 or onward[0].act >= Act.ENTER:
                return move
            arrow = onward[0]

    def _character(self, character: str) -> str:
        if not self._loose:
            if character == "\n":
                return r"[^\S\n]*+(?:\n|\Z)"
            return r"(?:[^\S\n]|(?<!\S)|(?!\S))[^\S\n]*+" if character.isspace() else re.escape(character)
        if character.isspace():  # Blanks may be missing, unless they part two words.
            return r"(?>(?=\s)|(?<!\w)|(?!\w))"
        return r"\s*+" + (re.escape(character) if character.isascii() else r"[^\0->@-\x7f]*+")

    def _has_plain_end(self, arrow: Arrow) -> bool:
        """Whether the value's length is fixed, or whatever follows it cannot be part of it."""
        if not self._keys(arrow):
            return False
        own = self._spelling(arrow)
        if len(own.lengths) == 1:
            return True
        waiting, seen = [arrow.target], {arrow.target}
        while waiting:
            onward = self._arrows[waiting.pop()]
            if not onward:
                return False
            for act, token, target in onward:
                is_character = token.role is Role.CHARACTER
                if act > Act.PRINT_PART or (self._loose and is_character and token.text.isspace()):
                    if target not in seen:
                        seen.add(target)
                        waiting.append(target)
                elif not is_character or re.match(f"[{own.alphabet}]", token.text):
                    return False
        return True
