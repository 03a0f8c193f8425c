"""Time limits."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ._errors import InvalidError

DEADLINE = ContextVar("equidist deadline", default=math.inf)


def seconds_left() -> float | None:
    deadline = DEADLINE.get()
    return None if deadline == math.inf else deadline - time.monotonic()


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Makes equidist raise `TimeLimitError` in this block once `seconds` have passed.

    The limit holds for this thread or task, and an enclosing one still counts.
    """
    if not seconds >= 0:
        raise InvalidError(f"expected a number of seconds that is not negative, found {seconds}")
    token = DEADLINE.set(min(DEADLINE.get(), time.monotonic() + float(seconds)))
    try:
        yield
    finally:
        DEADLINE.reset(token)
