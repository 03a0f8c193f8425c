"""Text for people, and output for notebooks, as the REPL and the kernel give them."""

import json
from typing import Any

from . import _engine
from ._limits import seconds_left

Bundle = tuple[dict[str, Any], dict[str, Any]]


def for_python(text: str) -> str:
    """The note under a long result names the REPL's `ans`."""
    return text.replace("print(ans) shows", "print shows")


def whole(value: object) -> str:
    return _engine.text(value, False, seconds_left())


def summary(value: object) -> str:
    return for_python(_engine.text(value, True, seconds_left()))


def bundle(value: object) -> Bundle | None:
    """Jupyter's data and metadata, unless the value takes several outputs."""
    outputs = _engine.show(value, seconds_left())
    if len(outputs) != 1:
        return None
    content = json.loads(for_python(outputs[0]))
    return content["data"], content["metadata"]


def latex(value: object) -> str | None:
    shown = bundle(value)
    return None if shown is None else shown[0].get("text/latex")
