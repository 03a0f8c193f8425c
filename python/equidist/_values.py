"""The types of results."""

from __future__ import annotations

import math
import operator
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, Self, overload

from . import _arguments, _calls, _display, _engine, _geo, _numpy, _sympy
from ._errors import (
    ArgumentError,
    DivisionByZeroError,
    FieldError,
    InvalidError,
    UndecidedError,
    UnsupportedError,
)
from ._limits import seconds_left
from ._recipes import Origin

if TYPE_CHECKING:
    from ._arguments import Argument

ORDERS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def binary(sign: str, own: object, other: Any, *, is_reflected: bool = False) -> Any:
    # NumPy applies the operator to each entry, as it does when the array stands first.
    if not isinstance(other, Value) and getattr(other, "ndim", False):
        return NotImplemented
    try:
        other = _arguments.lowered(other)
    except ArgumentError:
        return NotImplemented
    return _calls.operate(sign, other, own) if is_reflected else _calls.operate(sign, own, other)


class Value:
    """Something that the engine holds. It never changes, and has the language's operators."""

    __slots__ = ("__weakref__", "_known", "_origin")

    def __init__(self, handle: _engine.Handle | None, origin: Origin | None) -> None:
        self._known = handle
        self._origin = origin

    @property
    def _handle(self) -> _engine.Handle:
        if self._known is None:
            assert self._origin is not None
            self._known = self._origin._handle
        return self._known

    def __str__(self) -> str:
        return _display.whole(self)

    def __repr__(self) -> str:
        return _display.summary(self)

    def _repr_mimebundle_(self, **options: object) -> _display.Bundle | None:
        return _display.bundle(self)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __eq__(self, other: object) -> Any:
        try:
            return self is other or binary("==", self, other)
        except InvalidError:
            # The language compares no shapes, and no number is NaN.
            return NotImplemented

    def __pos__(self) -> Self:
        return self

    def __neg__(self) -> Any:
        return _calls.operate("negative", self)

    def __add__(self, other: Argument) -> Any:
        return binary("+", self, other)

    def __radd__(self, other: Argument) -> Any:
        return binary("+", self, other, is_reflected=True)

    def __sub__(self, other: Argument) -> Any:
        return binary("-", self, other)

    def __rsub__(self, other: Argument) -> Any:
        return binary("-", self, other, is_reflected=True)

    def __mul__(self, other: Argument) -> Any:
        return binary("*", self, other)

    def __rmul__(self, other: Argument) -> Any:
        return binary("*", self, other, is_reflected=True)

    def __truediv__(self, other: Argument) -> Any:
        return binary("/", self, other)

    def __rtruediv__(self, other: Argument) -> Any:
        return binary("/", self, other, is_reflected=True)

    def __pow__(self, other: Argument) -> Any:
        return binary("**", self, other)

    def __rpow__(self, other: Argument) -> Any:
        return binary("**", self, other, is_reflected=True)

    def __xor__(self, other: object) -> Any:
        raise ArgumentError("in Python a power is written a**b, and an outer product wedge(a, b)")

    __rxor__ = __xor__


class Formula(Value):
    """An exact real number, or a formula in real symbols.

    `==` decides whether two are the same. `<` and the like compare numbers, and with symbols they
    give a `Relation`. `int`, `float`, `round` and `format` take numbers, and `sympify` any formula.
    """

    __slots__ = ()

    @property
    def symbols(self) -> List:
        """The symbols that occur, in alphabetical order."""
        return List(_calls.call("Symbol", name) for name in _engine.symbol_names(self._handle))

    def as_integer_ratio(self) -> tuple[int, int]:
        """The numerator and the denominator of a rational number."""
        ratio = _engine.ratio(self._handle)
        if ratio is None:
            raise ArgumentError(f"expected a rational number, found {self!r}")
        return ratio

    def _is_number(self) -> bool:
        return not _engine.symbol_names(self._handle)

    def _order(self, sign: str, other: Any) -> Any:
        if isinstance(other, float) and not math.isfinite(other):
            return ORDERS[sign](0, other)
        try:
            other = _arguments.lowered(other)
        except ArgumentError:
            return NotImplemented
        if not _arguments.is_scalar(other):
            return NotImplemented
        right = other if isinstance(other, Formula) else _calls.call("S", other)
        relation = Relation(self, sign, right)
        return bool(relation) if self._is_number() and right._is_number() else relation

    def __lt__(self, other: Argument) -> Any:
        return self._order("<", other)

    def __le__(self, other: Argument) -> Any:
        return self._order("<=", other)

    def __gt__(self, other: Argument) -> Any:
        return self._order(">", other)

    def __ge__(self, other: Argument) -> Any:
        return self._order(">=", other)

    def __hash__(self) -> int:
        ratio = _engine.ratio(self._handle)
        if ratio is not None:
            return hash(Fraction(*ratio))
        # Equal formulas can differ in form, but not in their correctly rounded values at a point.
        names = _engine.symbol_names(self._handle)
        point = [(zlib.crc32(name.encode()) % 9973 + 1) / 10_000 for name in names]
        try:
            value = _calls.perform("call", "subs", [self, *point], names, None)[0]
            return hash(_calls.call("approx", value, 12).as_integer_ratio())
        except (InvalidError, DivisionByZeroError, UndecidedError, UnsupportedError):
            return hash(tuple(names))

    def __bool__(self) -> bool:
        return bool(_calls.operate("!=", self, 0))

    def __abs__(self) -> Formula:
        size: Formula = _calls.call("abs", self)
        return size

    def __float__(self) -> float:
        ratio = _engine.ratio(self._handle)
        # Short integers are exact as floats, so that their quotient is correctly rounded.
        if ratio is not None and max(abs(ratio[0]), ratio[1]) < 2**53:
            return ratio[0] / ratio[1]
        array = _engine.doubles(self, seconds_left())
        if array is None:
            raise ArgumentError(f"expected a number, but {self.symbols[0]} has no value")
        return memoryview(array[1]).cast("d")[0]

    def __index__(self) -> int:
        ratio = _engine.ratio(self._handle)
        if ratio is None or ratio[1] != 1:
            raise ArgumentError(f"expected a whole number, found {self!r}")
        return ratio[0]

    def _decimal(self, places: int) -> Fraction:
        """A rational within `10**-places` of this number."""
        if not self._is_number():
            raise ArgumentError(f"expected a number, but {self.symbols[0]} has no value")
        above, below = _calls.call("approx", self, 1).as_integer_ratio()
        whole_digits = (abs(above) // below).bit_length() // 3 + 1
        return Fraction(*_calls.call("approx", self, whole_digits + places + 1).as_integer_ratio())

    def __floor__(self) -> int:
        ratio = _engine.ratio(self._handle)
        if ratio is not None:
            return ratio[0] // ratio[1]
        nearest = round(self._decimal(1))
        return nearest - 1 if self < nearest else nearest

    def __ceil__(self) -> int:
        return -Formula.__floor__(-self)

    def __trunc__(self) -> int:
        return self.__ceil__() if self._is_number() and self < 0 else self.__floor__()

    __int__ = __trunc__

    @overload
    def __round__(self, places: None = None) -> int: ...
    @overload
    def __round__(self, places: int) -> Formula: ...
    def __round__(self, places: int | None = None) -> Any:
        if places is not None:
            scale = _calls.operate("**", 10, places)
            return round(self * scale) / scale
        ratio = _engine.ratio(self._handle)
        return math.floor(self + 0.5) if ratio is None else round(Fraction(*ratio))

    def __format__(self, specification: str) -> str:
        if not specification or not self._is_number() or specification[-1] not in "defgEFG%":
            return format(str(self), specification)
        if specification[-1] == "d":
            return format(operator.index(self), specification)
        places = int("0" + specification[:-1].partition(".")[2])
        if specification[-1] not in "fF%":
            is_short = places < 15
            digits = str(_calls.call("approx", self, places + 30))
            return format(float(self) if is_short else Decimal(digits), specification)
        places = (places if "." in specification else 6) + 2 * (specification[-1] == "%")
        sign, figures, _ = Decimal(round(self * 10**places)).as_tuple()
        rounded = Decimal((sign, figures, -places))
        return format(rounded, specification)

    def _repr_latex_(self) -> str | None:
        return _display.latex(self)

    def _sympy_(self) -> Any:
        return _sympy.to_sympy(self)


class Object(Value):
    """A shape, a bisector, a report, a multivector or the like. Its fields are attributes."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise FieldError(f"unknown field `{name}`")
        return _calls.perform(
            "field", _calls.language_name(name), [self], (), _calls.ASSUMED.get()
        )[0]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *_engine.field_names(self)]

    def __hash__(self) -> int:
        try:
            _calls.operate("==", self, self)
        except InvalidError:
            return id(self)
        return hash(_engine.describe(self))

    def __repr__(self) -> str:
        # The text of a picture is the name of a file that printing it writes.
        return "<picture>" if _engine.is_picture(self._handle) else super().__repr__()

    @property
    def __array_interface__(self) -> dict[str, Any]:
        # NumPy asks every object in a list, so a region is not flattened just to refuse it.
        if "points" not in _engine.field_names(self):
            raise FieldError("only an object with the field `points` is an array")
        found = _engine.linework(self, None, seconds_left())
        if found is not None and found[0] in ("MultiPoint", "LineString"):
            return _numpy.interface(found[1])
        points: dict[str, Any] = self.points.__array_interface__
        return points

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        geometry = _geo.geometry_of(self, None)
        if geometry is None:
            raise FieldError("the object has no geometry")
        return geometry


@dataclass(frozen=True, repr=False)
class Relation:
    """An equation or an inequality, for `solve`, `assume`, `curve` and the like.

    `bool` decides it under the assumptions, or raises `UndecidedError`.
    """

    lhs: Formula
    sign: str
    rhs: Formula

    def __bool__(self) -> bool:
        return bool(_calls.operate(self.sign, self.lhs, self.rhs))

    def __repr__(self) -> str:
        return _display.whole(_arguments.lowered(self))

    def _repr_latex_(self) -> str | None:
        return _display.latex(_arguments.lowered(self))

    def _sympy_(self) -> Any:
        return _sympy.to_sympy(self)


class Range(NamedTuple):
    """The pair that `lo..hi` is in the language."""

    lo: Formula
    hi: Formula


class List(list[Any]):
    """A Python list that notebooks typeset, and that NumPy reads as floats if it holds numbers.

    `+` and `*` are those of any list, and `@` is the product of matrices and vectors.
    """

    __slots__ = ()

    def __matmul__(self, other: Argument) -> Any:
        return _calls.operate("*", _arguments.lowered(self), _arguments.lowered(other))

    def __rmatmul__(self, other: Argument) -> Any:
        return _calls.operate("*", _arguments.lowered(other), _arguments.lowered(self))

    # With `__array__` in its place, `sympy.Matrix` would take the floats too.
    @property
    def __array_interface__(self) -> dict[str, Any]:
        try:
            array = _engine.doubles(_arguments.lowered(self), seconds_left())
        except InvalidError:
            array = None
        if array is None:
            raise AttributeError("only a list of numbers, or of equal rows of them, is an array")
        return _numpy.interface(array)

    def _repr_latex_(self) -> str | None:
        try:
            return _display.latex(_arguments.lowered(self))
        except InvalidError:
            # Anything can have been appended to it.
            return None
