"""The package needs no other one. `.ci/wheel` runs this in an environment that holds only it."""

import pickle
from fractions import Fraction
from importlib.util import find_spec

import equidist as eq

assert not any(map(find_spec, ["numpy", "shapely", "sympy"]))
x, y = eq.symbols("x y")
b = eq.bisector([0, Fraction(1)], eq.line([0, -1.0], [1, -1]))
assert eq.implicit(pickle.loads(pickle.dumps(b))) == x**2 - 4 * y
assert float(eq.sqrt(2)) == 2**0.5
