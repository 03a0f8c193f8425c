"""Exceptions and warnings. Each exception is also the one of Python's that it is like."""

import sys
import warnings


class Error(Exception):
    """What equidist raises. The message is the language's, and advice comes as a note."""

    _argument: int | None = None
    """The index of the argument that is the cause, with those of keywords after the others."""


class InvalidError(Error, ValueError):
    """A value is unfit for the operation."""


class ArgumentError(InvalidError, TypeError):
    """A value is of the wrong type, or a call has the wrong arguments."""


class ParseError(InvalidError):
    """A text is not in the language."""


class NotRealError(InvalidError):
    """The result is not a real number."""


class FieldError(Error, AttributeError):
    """A value has no such field."""


class DivisionByZeroError(Error, ZeroDivisionError):
    """A divisor is zero."""


class UndecidedError(Error):
    """The answer may exist, but it could not be established for certain."""


class UnsupportedError(Error, NotImplementedError):
    """The answer may exist, but there is no method for this input."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class TimeLimitError(Error, TimeoutError):
    """The time of `time_limit` ran out."""


class TooLargeError(Error, OverflowError):
    """A result would take too much memory."""


class InternalError(Error):
    """A bug in equidist."""


class EquidistWarning(UserWarning):
    """What the language writes to standard error beside a result."""


CLASSES: dict[str, type[Error]] = {
    "Syntax": ParseError,
    "Argument": ArgumentError,
    "Field": FieldError,
    "Invalid": InvalidError,
    "DivisionByZero": DivisionByZeroError,
    "NotReal": NotRealError,
    "Undecided": UndecidedError,
    "Unsupported": UnsupportedError,
    "File": FileError,
    "TimedOut": TimeLimitError,
    "TooLarge": TooLargeError,
    "Internal": InternalError,
}


def of_fault(
    kind: str, message: str, advice: str | None, report: str | None, argument: int | None
) -> Error:
    """The engine calls this. `report` is the whole message for a fault at a place in a text."""
    error = CLASSES.get(kind, Error)(message)
    error._argument = argument
    if report is not None:
        error.add_note(report.partition("\n")[2])
    elif advice is not None:
        error.add_note(f"help: {advice}")
    return error


def warn(message: str) -> None:
    """Warns at the nearest line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, EquidistWarning, stacklevel=level)
