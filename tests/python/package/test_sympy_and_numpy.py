"""Conversions to and from SymPy and NumPy, which also give the expected values."""

import math
import pickle
from pathlib import Path

import numpy as np
import pytest
import sympy
from program import FORMULAS

import equidist as eq

t, x, y = eq.symbols("t x y")
T, X, Y = sympy.symbols("t x y")
MORE_FORMULAS = ["atan2(y, x) + acos(x/3) - asin(1/3)*atan(y)", "cos(pi/7)*x", "1/(1 + sqrt(x))"]


@pytest.mark.parametrize("text", FORMULAS + MORE_FORMULAS)
def test_formulas_go_both_ways(text: str) -> None:
    ours, theirs = eq.parse(text), sympy.sympify(text)
    assert eq.exact(theirs) == ours == eq.exact(sympy.sympify(ours))
    point = {symbol: sympy.Rational(5 + len(str(symbol)), 7) for symbol in theirs.free_symbols}
    point[Y] = sympy.Rational(3, 11)
    expected = theirs.subs(point).n(40)
    assert abs(sympy.sympify(ours).subs(point).n(40) - expected) <= 1e-30 * (1 + abs(expected))
    function = eq.lambdify(list(point), ours)
    assert function(*map(float, point.values())) == pytest.approx(float(expected), rel=1e-9)


def test_algebraic_numbers_and_decimals() -> None:
    roots = sympy.real_roots(X**5 - 4 * X + 2)
    assert eq.to_sympy(eq.roots(x**5 - 4 * x + 2)) == roots
    assert eq.exact(roots) == eq.roots(x**5 - 4 * x + 2)
    assert eq.exact(sympy.Float(0.1) * X) == x / 10
    assert eq.exact(sympy.Float("0.1234567890123456789012345", 25)) * 10**25 == int(
        "1234567890123456789012345"
    )
    assert str(sympy.sympify(eq.approx(eq.pi, 30))) == str(sympy.pi.n(30))
    assert sympy.sympify(eq.factor(x**2 - 1)) == (X - 1) * (X + 1)


def test_names_are_never_evaluated() -> None:
    for name in ("E", "I", "S", "gamma", "lambda"):
        assert sympy.sympify(eq.symbols(name)) == sympy.Symbol(name)
    with pytest.raises(eq.InvalidError, match="cannot name a symbol"):
        eq.exact(sympy.Symbol('write("a", 1)'))
    assert not Path("a").exists()


def test_equations_matrices_and_geometry() -> None:
    assert eq.solve([sympy.Eq(X**2, 2), X > 0], X) == [[eq.sqrt(2)]]
    assert eq.solve(sympy.Eq(sympy.Matrix([X, Y]), sympy.Matrix([1, 2])), [X, Y]) == [[1, 2]]
    assert sympy.sympify(eq.Eq(x, 1)) == sympy.Eq(X, 1) and sympy.sympify(x < y) == (X < Y)
    matrix = sympy.Matrix([[1, 2], [3, 5]]) / 7
    assert sympy.Matrix(eq.inverse(matrix)) == matrix.inv()
    assert eq.dot(sympy.Matrix([1, X]), sympy.Point(2, 3)) == 2 + 3 * x
    assert eq.degree(sympy.Poly(X**3 * Y, X)) == 4
    assert eq.distance([2, 1], eq.curve([T, T**2], T, sympy.Interval(0, 1))) == 1
    assert eq.limit(1 / X, X, sympy.oo) == 0
    assert x + Y == x + y and X + y == X + Y
    positive = sympy.Symbol("x", positive=True)
    assert eq.to_sympy([abs(x)], symbols=[positive]) == [positive]


def test_what_has_no_counterpart_is_refused() -> None:
    complex_root = sympy.CRootOf(X**3 + X + 1, 1)
    imaginary = sympy.Symbol("w", imaginary=True)
    for unreal in (sympy.I * X, sympy.Integer(-8) ** sympy.Rational(1, 3), complex_root, imaginary):
        with pytest.raises(eq.NotRealError):
            eq.exact(unreal)
    for foreign in (sympy.exp(X), sympy.Function("sin")(X), sympy.nan, sympy.Or(X > 1, X < 0)):
        with pytest.raises(eq.UnsupportedError):
            eq.exact(foreign)
    with pytest.raises(eq.InvalidError, match="two different symbols"):
        eq.exact(X - sympy.Symbol("x", real=True))
    assert eq.exact(sympy.Dummy("x") - sympy.Dummy("x")) != 0


def test_arrays_go_in() -> None:
    assert eq.det(np.array([[1, 2], [3, 4]])) == -2
    for kind in (np.float16, np.float32, np.float64):
        assert eq.sum(np.array([0.1, 0.2], kind)) == eq.Rational(3, 10) == 3 * eq.exact(kind(0.1))
    assert eq.exact([np.int8(3), np.bool_(True), np.array(2.5)]) == [3, True, 2.5]
    assert list(x * np.arange(3)) == list(np.arange(3) * x) == [0, x, 2 * x]
    with pytest.raises(eq.InvalidError, match="masked"):
        eq.sum(np.ma.masked_equal([1, 2], 2))
    with pytest.raises(eq.ArgumentError):
        eq.sum(np.array([1j]))


def test_points_come_out_as_floats() -> None:
    points = np.asarray(eq.intersect(eq.circle([0, 0], 2), eq.line([0, 0], [1, 1])))
    assert points.dtype == np.float64 and points.flags.writeable
    assert sorted(points.tolist()) == [[-math.sqrt(2)] * 2, [math.sqrt(2)] * 2]
    given = np.random.default_rng(1).normal(size=(200, 3))
    assert (np.asarray(eq.exact(given)) == given).all()
    assert np.asarray(eq.exact([x, 1])).dtype == object
    assert np.asarray(eq.exact([])).shape == (0,)
    scan = eq.scan([0, 0], [2, 0], box=[(0, 2), (0, 1)], eps=0.01)
    assert np.asarray(scan) == pytest.approx(np.asarray(scan.points))
    assert np.asarray(scan)[:, 0] == pytest.approx(1, abs=0.01)


def test_meshes() -> None:
    balls = [eq.sphere([0, 0, 0], 1), eq.sphere([5, 0, 0], 2)]
    mesh = eq.to_mesh(*balls, tolerance=0.005)
    assert mesh.triangles.max() == len(mesh.vertices) - 1
    assert np.linalg.det(np.asarray(mesh)).sum() / 6 == pytest.approx(12 * math.pi, rel=0.02)
    with pytest.raises(eq.InvalidError, match="in space"):
        eq.to_mesh(eq.circle([0, 0], 1))


def test_formulas_as_functions_of_arrays() -> None:
    u, v = np.linspace(0, 3, 1001), np.arange(3.0)[:, None]
    function = pickle.loads(pickle.dumps(eq.lambdify((x, y), [[eq.cos(x) * y, 1], [x / 2, y]])))
    values = function(u, v)
    assert values.shape == (2, 2, 3, 1001)
    assert np.allclose(values[0, 0], np.cos(u) * v) and (values[0, 1] == 1).all()
    assert function([], []).shape == (2, 2, 0)
    root = eq.lambdify(x, eq.sqrt(x))
    assert isinstance(root(4), float) and root(4) == 2 and np.isnan(root(-1))
    assert eq.lambdify(x, 1 / (1 + eq.sqrt(x)))(1) == 0.5
    for parameters, message in [(x, "y is not among"), ([x, x], "twice"), (2 * x, "a symbol")]:
        with pytest.raises(eq.InvalidError, match=message):
            eq.lambdify(parameters, x * y)
    with pytest.raises(eq.ArgumentError):
        root(1, 2)
