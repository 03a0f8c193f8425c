"""The format of pickles.

Each piece is a call `restore(FORMAT, kind, *parts)`, where the parts are Python's plain types and
other pieces. Stored pickles name that function and this module, so both must stay, and so must the
reading of every format that was ever written.
"""

import copyreg
from collections.abc import Callable
from typing import Any

from . import _engine
from ._errors import UnsupportedError
from ._recipes import File, Origin, Scope, Step
from ._session import Session
from ._values import Formula, Object, Relation, Value

FORMAT = 1
# Pickle recurses through the steps of a value. Of more than these, it gets a list to do first.
SHORT_HISTORY = 20

Reduced = tuple[Callable[..., Any], tuple[Any, ...]]


def restore(version: int, kind: str, *parts: Any) -> Any:
    if version != FORMAT:
        raise UnsupportedError(
            f"the pickle is of format {version}, and equidist {_engine.VERSION} reads {FORMAT}"
        )
    match kind:
        case "formula":
            return Formula(_engine.from_stored(*parts), None)
        case "made formula":
            return Formula(None, parts[1])
        case "object":
            return Object(None, parts[1])
        case "relation":
            return Relation(*parts)
        case "session":
            session = Session()
            session._scope = Scope(parts[1]) if parts else None
            return session
        case "step":
            return Step(*parts)
        case "origin":
            return Origin(*parts)
        case "file":
            return File(*parts)
    raise UnsupportedError(f"unknown kind of value in a pickle: {kind}")


def piece(kind: str, *parts: Any) -> Reduced:
    return restore, (FORMAT, kind, *parts)


def made(kind: str, origin: Origin) -> Reduced:
    history = origin.step.history(only_open=False)
    return piece(kind, history if len(history) > SHORT_HISTORY else [], origin)


def reduce_value(value: Value) -> Reduced:
    if value._origin is None:
        return piece("formula", *(_engine.to_stored(value) or ()))
    return made("made formula" if isinstance(value, Formula) else "object", value._origin)


def reduce_session(session: Session) -> Reduced:
    return piece("session") if session._scope is None else made("session", session._scope.origin)


def reduce_step(step: Step) -> Reduced:
    operation = (step.verb, step.name, step.arguments, tuple(step.keywords))
    return piece("step", *operation, step.state, tuple(step.files), step.release)


copyreg.pickle(Formula, reduce_value)
copyreg.pickle(Object, reduce_value)
copyreg.pickle(Session, reduce_session)
copyreg.pickle(Step, reduce_step)
copyreg.pickle(Relation, lambda own: piece("relation", own.lhs, own.sign, own.rhs))
copyreg.pickle(Origin, lambda own: piece("origin", own.step, own.path))
copyreg.pickle(File, lambda own: piece("file", own.path, own.contents))
