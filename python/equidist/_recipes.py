"""How values were made, so that those without a formula can be pickled.

A shape, an object or a computed number remembers its `Origin`: the `Step` that gave it, and its
place in that step's result. A step holds its arguments, with origins in place of such values, and
the files that it read. Unpickled steps are carried out again when their result is first needed,
and only once for all the values of one pickle.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from weakref import WeakValueDictionary

from . import _engine
from ._errors import warn
from ._limits import seconds_left


@dataclass(eq=False)
class File:
    path: str
    contents: bytes = field(repr=False)


LATEST_FILES: WeakValueDictionary[str, File] = WeakValueDictionary()


def shared_file(path: Path, contents: bytes) -> File:
    """One copy of a file, such as a font, that many steps read."""
    known = LATEST_FILES.get(str(path))
    if known is None or known.contents != contents:
        known = LATEST_FILES[str(path)] = File(str(path), contents)
    return known


@dataclass(eq=False, slots=True, repr=False)
class Step:
    """One operation of the engine. `state` leads to the variables and assumptions that it had."""

    verb: str
    name: str
    arguments: list[Any]
    keywords: Sequence[str] = ()
    state: Origin | None = None
    files: Sequence[File] = ()
    release: str = _engine.VERSION
    outcome: tuple[Any, _engine.State | None] | None = None
    """The result and the new state, once it has been replayed."""

    def parents(self) -> Iterator[Step]:
        pending = [self.state, *self.arguments]
        while pending:
            item = pending.pop()
            if isinstance(item, Origin):
                yield item.step
            elif isinstance(item, list | tuple):
                pending.extend(item)

    def history(self, *, only_open: bool) -> list[Step]:
        """This step and those that lead to it, each after its parents. It does not recurse."""
        ordered, seen, path = [], {self}, [(self, self.parents())]
        while path:
            step, parents = path[-1]
            parent = next(parents, None)
            if parent is None:
                ordered.append(step)
                path.pop()
            elif parent not in seen and not (only_open and parent.outcome is not None):
                seen.add(parent)
                path.append((parent, parent.parents()))
        return ordered

    def replay(self) -> None:
        if self.release != _engine.VERSION:
            warn(f"a value of equidist {self.release} is computed again by {_engine.VERSION}")
        state = None if self.state is None else self.state._handle
        files = [(file.path, file.contents) for file in self.files]
        self.outcome = _engine.perform(
            self.verb, self.name, self.arguments, self.keywords, state, seconds_left(), files
        )[:2]


RESULT, STATE = (0,), (1,)


@dataclass(eq=False, slots=True, repr=False)
class Origin:
    """A part of a step's outcome. The path starts as `RESULT` or `STATE`, and goes into lists."""

    step: Step
    path: tuple[int, ...]

    @property
    def _handle(self) -> Any:
        """The part itself. The engine asks its arguments for this attribute."""
        if self.step.outcome is None:
            for step in self.step.history(only_open=True):
                step.replay()
        part: Any = self.step.outcome
        for index in self.path:
            part = part[index]
        return part


@dataclass(slots=True, repr=False)
class Scope:
    """Variables, functions and assumptions, and how they came about."""

    origin: Origin
    known: _engine.State | None = None

    @property
    def state(self) -> _engine.State:
        if self.known is None:
            self.known = self.origin._handle
        return self.known
