"""Having the engine carry out an operation, and giving its result in this package's types."""

from __future__ import annotations

import keyword
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from typing import Any

from . import _arguments, _engine, _values
from ._errors import ArgumentError, Error, warn
from ._limits import seconds_left
from ._recipes import RESULT, STATE, Origin, Scope, Step, shared_file

ASSUMED: ContextVar[Scope | None] = ContextVar("equidist assumptions", default=None)


def perform(
    verb: str, name: str, arguments: list[Any], keywords: Sequence[str], scope: Scope | None
) -> tuple[Any, Scope | None]:
    """The result and the scope after it. The arguments are lowered, those of `keywords` last."""
    before = None if scope is None else scope.state
    raw, state, warnings, read = _engine.perform(
        verb, name, arguments, keywords, before, seconds_left(), None
    )
    for warning in warnings:
        warn(warning)
    if state is None and type(raw) is _engine.Handle and raw.can_be_stored:
        return _values.Formula(raw, None), scope
    made: list[Step] = []

    def step() -> Step:
        if not made:
            files = [shared_file(path, contents) for path, contents in read]
            origin = None if scope is None else scope.origin
            made.append(Step(verb, name, recorded(arguments), keywords, origin, files))
        return made[0]

    after = scope if state is None else Scope(Origin(step(), STATE), state)
    return wrapped(raw, step, RESULT), after


def recorded(item: Any) -> Any:
    """An argument with origins in place of objects, which a step then does not keep alive."""
    if type(item) is list:
        return [recorded(part) for part in item]
    if type(item) is tuple:
        return tuple(recorded(part) for part in item)
    return (item._origin or item) if isinstance(item, _values.Value) else item


def wrapped(raw: Any, step: Callable[[], Step], path: tuple[int, ...]) -> Any:
    if type(raw) is _engine.Handle:
        if raw.can_be_stored:
            return _values.Formula(raw, None)
        return (_values.Formula if raw.is_formula else _values.Object)(raw, Origin(step(), path))
    if type(raw) not in (list, tuple):
        return raw
    parts = [wrapped(part, step, (*path, index)) for index, part in enumerate(raw)]
    if type(raw) is list:
        return _values.List(parts)
    return _values.Range(*parts) if len(parts) == 2 else _values.Relation(*parts)


def operate(operator: str, *operands: Any) -> Any:
    """An operator on operands that are lowered."""
    return perform("operator", operator, list(operands), (), ASSUMED.get())[0]


def language_name(name: str) -> str:
    """`from_` is how Python spells a keyword or a field `from`."""
    return name[:-1] if name.endswith("_") and keyword.iskeyword(name[:-1]) else name


def call(name: str, /, *positional: Any, **named: Any) -> Any:
    """Calls a built-in. `None` leaves out a keyword, or an argument at the end."""
    while positional and positional[-1] is None:
        positional = positional[:-1]
    arguments = [_arguments.lowered(item) for item in positional]
    keywords = []
    for key, item in named.items():
        if item is not None:
            keywords.append(language_name(key))
            arguments.append(_arguments.lowered(item))
    return call_with_pairs(name, arguments, keywords)


def call_with_pairs(name: str, arguments: list[Any], keywords: list[str]) -> Any:
    """Takes pairs for ranges, but for points or lists in an argument that refuses ranges."""
    first_errors: dict[int, Error] = {}
    while True:
        try:
            return perform("call", name, arguments, keywords, ASSUMED.get())[0]
        except Error as error:
            index = error._argument
            if index is None:
                raise
            changed = _arguments.with_pairs_as_lists(arguments[index])
            if changed is not arguments[index]:
                first_errors[index], arguments[index] = error, changed
                continue
            if isinstance(error, ArgumentError) and index in first_errors:
                raise first_errors[index] from None
            if isinstance(error, ArgumentError) and _arguments.holds_boolean(arguments[index]):
                error.__notes__ = ["help: in Python `==` decides; an equation is Eq(lhs, rhs)"]
            raise
