"""Exact bisectors and computer algebra for geometry.

Every built-in of the equidist language is a function here, with the same arguments and fields.

>>> import equidist as eq
>>> eq.implicit(eq.bisector([0, 1], eq.line([0, -1], [1, -1])))
x^2 - 4*y

`eq.help()` lists the functions. Formulas start from `symbols`, `parse` or SymPy's expressions, and
go back by `to_sympy`, `lambdify`, `float` and `numpy.asarray`.
"""

import builtins as _builtins
from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import _engine, _pickles  # noqa: F401 (the second registers how values are pickled)
from ._errors import ArgumentError as ArgumentError
from ._errors import DivisionByZeroError as DivisionByZeroError
from ._errors import EquidistWarning as EquidistWarning
from ._errors import Error as Error
from ._errors import FieldError as FieldError
from ._errors import FileError as FileError
from ._errors import InternalError as InternalError
from ._errors import InvalidError as InvalidError
from ._errors import NotRealError as NotRealError
from ._errors import ParseError as ParseError
from ._errors import TimeLimitError as TimeLimitError
from ._errors import TooLargeError as TooLargeError
from ._errors import UndecidedError as UndecidedError
from ._errors import UnsupportedError as UnsupportedError
from ._functions import *
from ._geo import to_geojson as to_geojson
from ._language import Eq as Eq
from ._language import Ne as Ne
from ._language import assert_ as assert_
from ._language import assume as assume
from ._language import cga as cga
from ._language import exact as exact
from ._language import help as help
from ._language import infinity as infinity
from ._language import parse as parse
from ._language import pi as pi
from ._language import print as print
from ._language import qcga as qcga
from ._language import symbols as symbols
from ._limits import time_limit as time_limit
from ._numpy import Mesh as Mesh
from ._numpy import lambdify as lambdify
from ._numpy import to_mesh as to_mesh
from ._session import Session as Session
from ._session import load as load
from ._sympy import to_sympy as to_sympy
from ._values import Formula as Formula
from ._values import List as List
from ._values import Object as Object
from ._values import Range as Range
from ._values import Relation as Relation

__version__: str = _engine.VERSION

if not _TYPE_CHECKING:
    _public = {name: item for name, item in globals().items() if not name.startswith("_")}
    # Tracebacks and pickles name classes by their module, which should be the stable one.
    for _item in _public.values():
        if isinstance(_item, type):
            _item.__module__ = __name__
    # `from equidist import *` leaves Python's own `sum`, `len`, `print` and the like alone.
    __all__ = [name for name in _public if not hasattr(_builtins, name)]
    globals()["assert"] = assert_
