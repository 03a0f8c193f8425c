"""The compiled part, which `crates/python` documents."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Self, final

__all__ = [
    "VERSION",
    "Handle",
    "State",
    "Tape",
    "command",
    "describe",
    "doubles",
    "field_names",
    "from_stored",
    "functions",
    "is_picture",
    "linework",
    "mesh",
    "perform",
    "ratio",
    "show",
    "symbol_names",
    "text",
    "to_stored",
    "to_tokens",
]

VERSION: str

@final
class Handle:
    @property
    def is_formula(self) -> bool: ...
    @property
    def can_be_stored(self) -> bool: ...

@final
class State: ...

@final
class Tape:
    def __new__(cls, formulas: list[Any], names: list[str], seconds: float | None) -> Self: ...
    def evaluate(self, columns: list[bytes], count: int, seconds: float | None) -> bytearray: ...

def functions() -> list[tuple[str, str, str, str]]: ...
def command(arguments: list[str], launcher: list[str]) -> int: ...
def perform(
    verb: str,
    name: str,
    arguments: list[Any],
    keywords: Sequence[str],
    state: State | None,
    seconds: float | None,
    recorded: Sequence[tuple[str | PathLike[str], bytes]] | None,
) -> tuple[Any, State | None, list[str], list[tuple[Path, bytes]]]: ...
def text(value: object, summarised: bool, seconds: float | None) -> str: ...
def show(value: object, seconds: float | None) -> list[str]: ...
def describe(value: object) -> str | None: ...
def field_names(value: object) -> list[str]: ...
def is_picture(handle: Handle) -> bool: ...
def symbol_names(handle: Handle) -> list[str]: ...
def ratio(handle: Handle) -> tuple[int, int] | None: ...
def to_tokens(value: object, seconds: float | None) -> list[Any] | None: ...
def to_stored(value: object) -> tuple[list[Any], bool] | None: ...
def from_stored(tokens: list[Any], is_written: bool) -> Handle: ...
def doubles(value: object, seconds: float | None) -> tuple[list[int], bytearray] | None: ...
def linework(
    value: object, tolerance: float | None, seconds: float | None
) -> tuple[str, Any] | None: ...
def mesh(picture: object, seconds: float | None) -> tuple[bytearray, bytearray]: ...
