"""Arrays of floats: of points, of meshes, and as arguments of formulas."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _arguments, _calls, _engine, _values
from ._errors import ArgumentError, InvalidError
from ._limits import seconds_left

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    from ._arguments import Argument

DOUBLE = "<f8" if sys.byteorder == "little" else ">f8"


def interface(array: tuple[list[int], bytearray]) -> dict[str, Any]:
    """The description by which NumPy takes the engine's doubles without a copy."""
    shape, data = array
    return {"version": 3, "shape": tuple(shape), "typestr": DOUBLE, "data": data}


@dataclass(frozen=True, eq=False)
class Mesh:
    """Rows `[x, y, z]`, and rows of three positions among them, counted from 0.

    As an array it is `vertices[triangles]`: the corners of each triangle.
    """

    vertices: NDArray[np.float64]
    triangles: NDArray[np.int64]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return self.vertices[self.triangles].astype(dtype or float, copy=False)


def to_mesh(
    surface: Argument,
    /,
    *more: Argument,
    box: Argument | None = None,
    tolerance: Argument | None = None,
) -> Mesh:
    """The triangles that `export` would write for things in space, without a bisector's shapes."""
    import numpy as np

    picture = _calls.call("plot", surface, *more, box=box, tolerance=tolerance, shapes=False)
    vertices, triangles = _engine.mesh(picture, seconds_left())
    return Mesh(
        np.frombuffer(vertices, np.float64).reshape(-1, 3),
        np.frombuffer(triangles, np.int64).reshape(-1, 3),
    )


def shape_of(item: Any) -> tuple[int, ...]:
    if not isinstance(item, list):
        return ()
    shapes = set(map(shape_of, item))
    if len(shapes) > 1:
        raise InvalidError("expected lists of equal lengths")
    return (len(item), *next(iter(shapes), ()))


def flattened(item: Any) -> Iterator[Any]:
    if isinstance(item, list):
        for part in item:
            yield from flattened(part)
    else:
        yield item


def as_lists(item: Argument) -> Any:
    return _arguments.with_pairs_as_lists(_arguments.lowered(item))


def name_of(symbol: Any) -> str:
    if isinstance(symbol, _values.Formula) and symbol.symbols == [symbol]:
        return _engine.symbol_names(symbol._handle)[0]
    raise ArgumentError(f"expected a symbol as parameter, found {symbol!r}")


class Function:
    """What `lambdify` gives."""

    def __init__(self, parameters: Sequence[Any], formulas: Any) -> None:
        self._parameters, self._formulas = parameters, formulas
        self._names = [name_of(symbol) for symbol in parameters]
        if len(set(self._names)) < len(self._names):
            raise InvalidError("a parameter is given twice")
        self._shape = shape_of(formulas)
        self._tape = _engine.Tape(list(flattened(formulas)), self._names, seconds_left())

    def __call__(self, *arguments: ArrayLike) -> Any:
        import numpy as np

        if len(arguments) != len(self._names):
            expected = ", ".join(self._names)
            raise ArgumentError(f"expected the arguments ({expected}), found {len(arguments)}")
        if any(map(np.iscomplexobj, arguments)):
            raise ArgumentError("expected real arguments")
        arrays = np.broadcast_arrays(*(np.asarray(item, np.float64) for item in arguments))
        shape = arrays[0].shape if arrays else ()
        columns = [array.tobytes() for array in arrays]
        data = self._tape.evaluate(columns, math.prod(shape), seconds_left())
        return np.frombuffer(data, np.float64).reshape(self._shape + shape)[()]

    def __reduce__(self) -> tuple[Any, ...]:
        return lambdify, (self._parameters, self._formulas)

    def __repr__(self) -> str:
        return f"<function of ({', '.join(self._names)})>"


def lambdify(parameters: Argument, formulas: Argument) -> Function:
    """A formula, or nested lists of them, as a function of floats and NumPy arrays.

    The arguments broadcast. The axes of the lists come first, so `x, y = f(t)` unpacks a curve. It
    computes in doubles, with their rounding, and gives NaN where a formula is not real.
    """
    return Function(list(flattened(as_lists(parameters))), as_lists(formulas))
