"""Built-ins as functions, values with their operators and fields, errors and sessions."""

import inspect
import math
import re
import warnings
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from program import REPOSITORY

import equidist as eq

t, x, y, r = eq.symbols("t x y r")


def test_every_builtin_is_a_documented_function() -> None:
    page = (REPOSITORY / "docs" / "functions.md").read_text(encoding="utf-8")
    sections = re.findall(r"^### (\w+)\n\n`(.*?)`", page, re.MULTILINE)
    assert len(sections) > 150
    for name, form in sections:
        function = getattr(eq, name)
        inspect.signature(function)
        # A name of the package's own must not hide a built-in.
        assert form in function.__doc__ or name in ("assume", "assert", "print", "help", "load")
    assert str(inspect.signature(eq.circle)) == "(C, r, normal=None, /)"


def test_a_star_import_keeps_the_names_of_python() -> None:
    assert "bisector" in eq.__all__
    assert not {"sum", "len", "print", "abs", "min", "help"} & set(eq.__all__)


def test_the_bisector_of_the_readme() -> None:
    b = eq.bisector(eq.circle([0, 0], 1), eq.curve([t, t**2 - 2], t))
    assert eq.degree(eq.implicit(b)) == 10
    assert eq.check(b).ok is True
    assert isinstance(b.branches, list) and b.params == [t]
    assert eq.trim(b).corners == [[0, eq.sqrt(3) + Fraction(3, 2)]]
    assert {"branches", "params"} <= set(dir(b))
    assert not hasattr(b, "radius")


def test_keywords_overloads_and_equations() -> None:
    assert eq.groebner([x**2 - y, x * y - 1], [x, y], order="lex") == [y**3 - 1, x - y**2]
    assert eq.subs(x * y, x=2, y=t) == 2 * t
    assert eq.torus(3, 1, center=None).center == [0, 0, 0]
    assert eq.inverse(eq.cga.e1) == eq.cga.e1
    assert eq.inverse([[2, 0], [0, 4]]) == [[0.5, 0], [0, 0.25]]
    assert eq.curve(eq.Eq(x**2 + y**2, 4)).kind == "circle"
    assert eq.solve([eq.Eq(x**2, 2), x > 0], x) == [[eq.sqrt(2)]]
    assert eq.solve(eq.Eq([x + y, x - y], [3, 1]), [x, y]) == [[2, 1]]
    assert eq.solve(eq.parse("2x == 1"), x) == [[0.5]]
    assert eq.limit(1 / x, x, eq.infinity) == 0
    assert eq.latex(x / 2) == r"\frac{x}{2}"


def test_a_pair_is_a_range_where_one_fits_and_else_a_point() -> None:
    assert eq.sum((1, 4)) == 10
    arc = eq.curve((t, t**2), t, (0, 1))
    assert eq.distance((2, 1), arc) == 1
    assert eq.det(((1, 2), (3, 4))) == -2
    assert eq.subs(x - y, (x, y), (3, 1)) == 2
    assert eq.parse("1..x") == (1, x) and eq.parse("1..x").hi == x
    with pytest.raises(eq.ArgumentError, match="found a range"):
        eq.sphere([0, 0, 0], (1, 2))


def test_operators() -> None:
    assert (x**2 - 1) / (x - 1) == x + 1 != x
    assert 1 - 2 / x == (x - 2) / x and -(+x) == 0 - x and 2 ** eq.exact(3) == 8
    assert abs(-(x**2)) == x**2 and (x**2) ** 0.5 == eq.abs(x)
    assert t * [1, 2] == [1, 2] * t == [t, 2 * t]
    assert eq.identity(2) @ [x, y] == [x, y] and [[0, 1], [1, 0]] @ eq.exact([x, y]) == [y, x]
    e1, e2 = eq.cga.e1, eq.cga.e2
    assert e1 * e2 + e2 * e1 == 0 and e1 * e2 == eq.wedge(e1, e2)
    assert sorted([eq.pi, 3, eq.sqrt(10), math.inf]) == [3, eq.pi, eq.sqrt(10), math.inf]
    assert x not in (None, "x", math.nan, object(), eq.circle([0, 0], 1))
    assert not x - x and x
    with pytest.raises(TypeError, match=r"a\*\*b"):
        x ^ 2
    with pytest.raises(TypeError):
        x + {}


def test_equal_values_have_equal_hashes() -> None:
    half, root = eq.Rational(1, 2), eq.sqrt(2) + eq.sqrt(3)
    assert {half: "a"}[Fraction(1, 2)] == "a" and {2: "b"}[4 * half] == "b"
    assert len({root, eq.sqrt(5 + 2 * eq.sqrt(6)), eq.root(x**4 - 10 * x**2 + 1, 4)}) == 1
    assert len({x**2 - 1, eq.factor(x**2 - 1), x, y, eq.sqrt(x - 5), eq.sqrt(x - 5)}) == 4
    assert len({eq.cos(2 * t), 2 * eq.cos(t) ** 2 - 1}) == 1
    circle = eq.circle([0, 0], 1)
    assert len({eq.cga.e1, 1 * eq.cga.e1, circle, circle}) == 2


def test_numbers_go_in_exactly() -> None:
    assert eq.exact(0.1) + 0.2 == eq.Rational(3, 10)
    assert eq.exact(Decimal("-1.25e-3")) == Fraction(-1, 800)
    assert eq.exact(1e23) == 10**23
    for n in (2**63, -(2**63) - 1, -(7**20_000)):
        assert int(eq.exact(n) + 1) == n + 1
    for unfit in (math.nan, math.inf, Decimal("nan")):
        with pytest.raises(eq.InvalidError, match="finite"):
            eq.sqrt(unfit)
    for foreign in (1j, b"1", {1, 2}, object(), [None]):
        with pytest.raises(eq.ArgumentError, match="no value for"):
            eq.sqrt(foreign)


def test_numbers_come_out() -> None:
    for number in (0.1, -1 / 3, 1e23, 5e-324, 1.7976931348623157e308, 2.0**53 + 2):
        assert float(eq.exact(number)) == number
    assert float(eq.pi) == math.pi and float(eq.sqrt(2)) == math.sqrt(2)
    assert list(range(eq.degree(x**3))) == [0, 1, 2]
    assert eq.Rational(6, -4).as_integer_ratio() == (-3, 2)
    assert int(eq.sqrt(2) * 10**40) == math.isqrt(2 * 10**80)
    below = eq.sqrt(10**40 - 1)
    assert (math.floor(below), math.ceil(below), int(-below)) == (10**20 - 1, 10**20, 1 - 10**20)
    assert (round(eq.Rational(5, 2)), round(eq.pi), round(eq.pi, 2)) == (2, 3, 3.14)
    assert f"{eq.pi:8.3f} {eq.pi:.2e} {eq.degree(x):03d} {x:>2}" == "   3.142 3.14e+00 001  x"
    assert f"{-eq.pi:.30f}" == "-3.141592653589793238462643383280"
    for convert in (float, int, round, range):
        with pytest.raises(TypeError):
            convert(x)
    with pytest.raises(OverflowError, match="too large"):
        float(eq.exact(10**400))


def test_text_and_notebook_output() -> None:
    assert repr([x**2 / 3, x < 1]) == "[x^2/3, Lt(x, 1)]"
    long = (x + y + 1) ** 30
    assert eq.parse(str(long)) == long and "496 terms; print shows" in repr(long)
    assert (x / 2)._repr_latex_() == r"$\displaystyle \frac{x}{2}$"
    assert "pmatrix" in eq.identity(2)._repr_latex_()
    circle = eq.circle([0, 0], 1)
    assert "text/markdown" in eq.derive([3, 0], circle)._repr_mimebundle_()[0]
    picture = eq.plot(circle, box=[(-2, 2), (-2, 2)])
    assert "<svg" in picture._repr_mimebundle_()[0]["image/svg+xml"]
    assert repr(picture) == "<picture>" and not list(Path().iterdir())


def test_print_and_help(capsys: pytest.CaptureFixture[str]) -> None:
    eq.print("degree", [x**2, "a"])
    assert capsys.readouterr().out == 'degree [x^2, "a"]\n'
    eq.help(eq.gcd)
    assert capsys.readouterr().out.startswith("gcd(f, g)")
    eq.help()
    overview = capsys.readouterr().out
    assert overview.startswith("Bisectors") and "Ctrl" not in overview


FAILURES: list[tuple[Callable[[], object], type[eq.Error], type[Exception], str]] = [
    (lambda: x / 0, eq.DivisionByZeroError, ZeroDivisionError, "division by zero"),
    (lambda: eq.sqrt(-1), eq.NotRealError, ValueError, "real"),
    (lambda: eq.circle([0, 0]), eq.ArgumentError, TypeError, r"expected circle\(C, r\)"),
    (lambda: eq.circle(1, 1), eq.ArgumentError, TypeError, "`C` of circle: expected a point"),
    (lambda: eq.torus(2, 1, centre=0), eq.ArgumentError, TypeError, "unknown keyword `centre`"),
    (lambda: eq.circle([0, 0], 1).radios, eq.FieldError, AttributeError, "unknown field"),
    (lambda: bool(x > 0), eq.UndecidedError, eq.Error, "cannot decide"),
    (lambda: eq.parse("1 +* 2"), eq.ParseError, ValueError, "expected"),
    (lambda: eq.parse("a = 1"), eq.ParseError, ValueError, "one expression"),
    (lambda: eq.symbols("pi"), eq.InvalidError, ValueError, "cannot name a symbol"),
    (lambda: eq.read_points(Path("none.csv")), eq.FileError, OSError, "no such file"),
    (lambda: (x + y + t) ** 10**7, eq.TooLargeError, OverflowError, "too large"),
    (lambda: eq.assert_(x**2 < 0, "no"), eq.InvalidError, ValueError, "assertion failed: no"),
]


@pytest.mark.parametrize(("work", "own", "usual", "message"), FAILURES)
def test_errors(
    work: Callable[[], object], own: type[eq.Error], usual: type[Exception], message: str
) -> None:
    with pytest.raises(own, match=message) as caught:
        work()
    assert isinstance(caught.value, eq.Error) and isinstance(caught.value, usual)


def test_advice_is_a_note() -> None:
    with pytest.raises(eq.Error, match="did you mean `radius`"):
        _ = eq.circle([0, 0], 1).radios
    with pytest.raises(eq.Error, match=r"an equation is Eq\(lhs, rhs\)"):
        eq.solve(x**2 == 2, x)
    with pytest.raises(eq.Error, match=r"2 \| 1/0"):
        eq.Session().run("1\n1/0")


def test_warnings_point_at_the_caller() -> None:
    with pytest.warns(eq.EquidistWarning, match="holds only where r >= 0") as caught:
        eq.solve(eq.sqrt(x) - r, x)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"), pytest.raises(eq.EquidistWarning, match="^sol"):
        eq.Session().run("solve(sqrt(x) - r, x)")


def test_assumptions_end_with_their_block() -> None:
    size = eq.sqrt(r**2)
    with eq.assume(r > 0):
        assert eq.sqrt(r**2) == r == size and r > 0
        with pytest.raises(ZeroDivisionError), eq.assume(r < 1):
            assert abs(r - 1) == 1 - r
            r / 0
        assert abs(r - 1) != 1 - r
    assert eq.sqrt(r**2) != r


def test_sessions(capsys: pytest.CaptureFixture[str]) -> None:
    session = eq.Session()
    assert session.run("f(k) = k^2; assume(r > 0)") is None
    session["C"] = eq.circle([0, 0], 3)
    assert session.run("1; a = f(C.radius); [a, sqrt(r^2)]") == [9, r]
    with pytest.raises(eq.DivisionByZeroError):
        session.run("a = 1; 1/0")
    assert session["a"] == 9 and "a" in session and "b" not in session
    with pytest.raises(KeyError):
        session["b"]
    with pytest.raises(eq.InvalidError, match="cannot name"):
        session["pi"] = 3
    Path('a "b".eqd').write_text('k = 7; print("k is", k); k^2')
    assert eq.load(Path('a "b".eqd'))["k"] == 7
    assert capsys.readouterr().out == "k is 7\n49\n"
