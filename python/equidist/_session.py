"""Running the language."""

import os
from typing import Any

from . import _engine
from ._arguments import Argument, lowered
from ._calls import perform
from ._errors import ArgumentError
from ._limits import seconds_left
from ._recipes import Scope


class Session:
    """Variables, functions and assumptions of the language, apart from those of Python.

    >>> session = Session()
    >>> session["r"] = 2
    >>> session.run("C = circle([0, 0], r); implicit(C)")
    x^2 + y^2 - 4
    >>> session["C"].radius
    2
    """

    def __init__(self) -> None:
        self._scope: Scope | None = None

    def run(self, text: str, *, echo: bool = False) -> Any:
        """Runs statements, and gives the last result, or `None` if there was none.

        With `echo` it then prints every result as a script would. A failure changes nothing.
        """
        if not isinstance(text, str):
            raise ArgumentError(f"expected a string, found {text!r}")
        results, self._scope = perform("run", text, [], (), self._scope)
        for result in results if echo else ():
            is_text = isinstance(result, str)
            print(result if is_text else _engine.text(lowered(result), False, seconds_left()))
        return results[-1] if results else None

    def __getitem__(self, name: str) -> Any:
        value = perform("variable", name, [], (), self._scope)[0]
        if value is None:
            raise KeyError(name)
        return value

    def __setitem__(self, name: str, value: Argument) -> None:
        self._scope = perform("assign", name, [lowered(value)], (), self._scope)[1]

    def __contains__(self, name: str) -> bool:
        return perform("variable", name, [], (), self._scope)[0] is not None

    # Without this, Python would iterate by asking for the items 0, 1, 2 and so on.
    __iter__ = None


def load(file: str | os.PathLike[str], /) -> Session:
    """Runs a script in a new session, prints its results, and gives the session."""
    session = Session()
    session.run(f"load({_engine.text(lowered(file), False, None)})", echo=True)
    return session
