"""What the language has syntax or constants for, and the built-ins that differ in Python."""

import builtins
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._arguments import Argument, is_scalar, lowered
from ._calls import ASSUMED, call, perform
from ._errors import ArgumentError, InvalidError
from ._recipes import RESULT, Origin, Scope, Step
from ._values import Formula, List, Object, Relation


def _constant(name: str) -> Origin:
    return Origin(Step("parse", name, []), RESULT)


# These are made on first use, as the values from a pickle are.
pi = Formula(None, _constant("pi"))
infinity = Formula(None, _constant("infinity"))
cga = Object(None, _constant("cga"))
qcga = Object(None, _constant("qcga"))


def symbols(names: str) -> Any:
    """Real symbols: a tuple for `"t u"` or `"t, u"`, and for `"t"` the symbol itself."""
    if not isinstance(names, str):
        raise ArgumentError(f"expected a string of names, found {names!r}")
    made = tuple(call("Symbol", name) for name in names.replace(",", " ").split())
    if not made:
        raise InvalidError("expected at least one name")
    return made[0] if len(made) == 1 and "," not in names else made


def parse(text: str) -> Any:
    """The value of one expression of the language, such as `"x^2 - 1"` or `"y == x^2"`.

    It may call any built-in, also one that writes a file.
    """
    if not isinstance(text, str):
        raise ArgumentError(f"expected a string, found {text!r}")
    return perform("parse", text, [], (), ASSUMED.get())[0]


def exact(value: Argument) -> Any:
    """The value as every function takes it: a `Formula` for 0.1 or SymPy's `x**2`, and so on."""
    scope = perform("assign", "value", [lowered(value)], (), ASSUMED.get())[1]
    return perform("variable", "value", [], (), scope)[0]


def Eq(lhs: Argument, rhs: Argument = 0) -> Any:
    """The equation `lhs == rhs`, undecided. Between vectors it is a list of equations."""
    left, right = lowered(lhs), lowered(rhs)
    if is_scalar(left) or not all(isinstance(side, list | tuple) for side in (left, right)):
        return call("Eq", left, right)
    if len(left) != len(right):
        raise InvalidError(f"cannot equate lists of the lengths {len(left)} and {len(right)}")
    return List(map(Eq, left, right))


def Ne(lhs: Argument, rhs: Argument = 0) -> Relation:
    """The condition `lhs != rhs`, undecided."""
    relation: Relation = call("Ne", lhs, rhs)
    return relation


@dataclass
class Assumption:
    """Takes the assumption back at the end of a `with` block."""

    before: Scope | None

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: object) -> None:
        ASSUMED.set(self.before)

    def __repr__(self) -> str:
        return "<assumption>"


def assume(inequality: Argument, /, *more: Argument) -> Assumption:
    """States inequalities such as `r > 0`, which then settle signs, roots and comparisons.

    They hold in this thread or task: to the end of the block for `with assume(r > 0):`, and else
    from now on. For `0 < r < 1` write `assume(0 < r, r < 1)`.
    """
    before = ASSUMED.get()
    stated = [lowered(item) for item in (inequality, *more)]
    ASSUMED.set(perform("call", "assume", stated, (), before)[1])
    return Assumption(before)


def assert_(condition: Argument, message: str | None = None, /) -> None:
    """Raises an error unless the condition is true."""
    call("assert", bool(condition) if isinstance(condition, Relation) else condition, message)


def print(value: Argument, /, *more: Argument) -> None:
    """Prints values on one line as the language does: in full, and strings without quotes."""
    builtins.print(call("print", value, *more))


def help(name: str | Callable[..., Any] | None = None, /) -> None:
    """Lists the functions, or explains one. The examples are in the language."""
    if name is None:
        # The first and the last paragraphs are about the REPL.
        builtins.print("\n\n".join(call("help").split("\n\n")[2:-1]))
    else:
        builtins.print(call("help", name if isinstance(name, str) else name.__name__.rstrip("_")))
