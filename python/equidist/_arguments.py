"""From what Python users hold to the few types that the engine reads.

Those are `bool`, `int`, `float`, `str`, `list` and `Value`, a tuple `(lo, hi)` for a range, and a
tuple `(lhs, sign, rhs)` for a relation. A `Value` holds a formula, a shape or an object.
"""

from __future__ import annotations

import numbers
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, Protocol, SupportsFloat, TypeAlias, Union

from . import _calls, _geo, _sympy, _values
from ._errors import ArgumentError, InvalidError


class HasArray(Protocol):
    def __array__(self) -> Any: ...


class HasGeometry(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


class FromSymPy(Protocol):
    @property
    def free_symbols(self) -> Any: ...


Argument: TypeAlias = Union[
    "_values.Value",
    "_values.Relation",
    SupportsFloat,
    str,
    os.PathLike[str],
    Sequence[object],
    Iterator[object],
    Mapping[str, object],
    HasArray,
    HasGeometry,
    FromSymPy,
]

PLAIN = {int, float, bool, str}


def lowered(item: Any) -> Any:
    """The argument in the engine's types. Its lists are new ones."""
    if type(item) in PLAIN or isinstance(item, _values.Value):
        return item
    if isinstance(item, list):
        return [lowered(part) for part in item]
    if isinstance(item, tuple):
        parts = [lowered(part) for part in item]
        return tuple(parts) if len(parts) == 2 and all(map(is_scalar, parts)) else parts
    if isinstance(item, _values.Relation):
        return (item.lhs, item.sign, item.rhs)
    return lowered(simpler(item))


def is_scalar(item: object) -> bool:
    return type(item) in (int, float, _values.Formula)


def simpler(item: Any) -> Any:
    """What stands for an item of a type from outside this package."""
    # Whoever holds an item of theirs has imported these packages.
    sympy, numpy = sys.modules.get("sympy"), sys.modules.get("numpy")
    if sympy is not None and isinstance(item, sympy.Basic | sympy.MatrixBase):
        return _sympy.from_sympy(item)
    if numpy is not None and isinstance(item, numpy.bool_):
        return bool(item)
    if isinstance(item, numbers.Real | Decimal):
        return number(item)
    if isinstance(item, str | os.PathLike):
        return "".join(os.fsdecode(item))
    if hasattr(item, "__geo_interface__"):
        return _geo.from_geojson(item.__geo_interface__)
    if isinstance(item, Mapping) and "type" in item:
        return _geo.from_geojson(item)
    if numpy is not None and hasattr(item, "__array__") and not isinstance(item, numpy.generic):
        if numpy.ma.is_masked(item):
            raise InvalidError("expected an array without masked entries")
        array = numpy.asarray(item)
        # `tolist` would widen a short float, and so give it more digits.
        is_widened = array.dtype.kind == "f" and array.dtype != numpy.float64
        if is_widened:
            return list(array) if array.ndim else array[()]
        return array.tolist()
    if isinstance(item, Sequence | Iterator) and not isinstance(item, bytes | bytearray):
        return list(item)
    raise ArgumentError(f"equidist has no value for an object of type {type(item).__name__}")


def number(item: numbers.Real | Decimal) -> Any:
    if isinstance(item, numbers.Integral):
        return int(item)
    if isinstance(item, numbers.Rational):
        return _calls.operate("/", int(item.numerator), int(item.denominator))
    if isinstance(item, float):
        return float(item)
    # Floats of other widths print their shortest decimals.
    sign, digits, exponent = Decimal(str(item)).as_tuple()
    if not isinstance(exponent, int):
        raise InvalidError(f"expected a finite number, found {item}")
    mantissa = int(Decimal((sign, digits, 0)))
    return _calls.operate("*", mantissa, _calls.operate("**", 10, exponent))


def with_pairs_as_lists(item: Any) -> Any:
    """A lowered argument with lists of two in place of its ranges; itself if it has none."""
    if isinstance(item, tuple) and len(item) == 2:
        return list(item)
    if not isinstance(item, list):
        return item
    parts = [with_pairs_as_lists(part) for part in item]
    return item if all(new is old for new, old in zip(parts, item, strict=True)) else parts


def holds_boolean(item: Any) -> bool:
    return any(map(holds_boolean, item)) if isinstance(item, list) else isinstance(item, bool)
