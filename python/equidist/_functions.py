"""A function for each built-in, made from its record. The stub beside this file is too."""

# The package exports every name here that has no leading underscore.
import typing as _typing

from . import _calls, _engine


def _function(name: str, python_name: str, signature: str, doc: str) -> object:
    def function(*positional: _typing.Any, **named: _typing.Any) -> _typing.Any:
        return _calls.call(name, *positional, **named)

    function.__name__ = function.__qualname__ = python_name
    function.__module__ = "equidist"
    function.__doc__ = doc
    function.__annotations__ = {}
    function.__dict__["__text_signature__"] = signature
    return function


globals().update({record[1]: _function(*record) for record in _engine.functions()})
