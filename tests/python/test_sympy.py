"""SymPy reads what we write, and we read what SymPy writes."""

import pytest
import sympy
from program import FORMULAS, REPORTS, run
from sympy import Rational, Symbol, sympify

x, y = sympy.symbols("x y")


def assert_same(found: sympy.Expr, expected: sympy.Expr) -> None:
    """Exactly written, and equal to 50 digits at points with all signs."""
    assert not found.atoms(sympy.Float)
    symbols = sorted(found.free_symbols | expected.free_symbols, key=str)
    for signs in [(1, 1), (1, -1), (-1, 1), (-1, -1)]:
        point = {s: signs[i % 2] * Rational(3 + 4 * i, 11) for i, s in enumerate(symbols)}
        a, b = (formula.subs(point).evalf(70) for formula in (found, expected))
        assert abs(a - b) <= abs(b) * Rational(1, 10**50)


@pytest.mark.parametrize("formula", FORMULAS)
def test_sympy_reads_the_same_value(formula: str) -> None:
    text = run(formula, "sympy")
    assert_same(sympify(text), sympify(formula))
    assert run(f"sympy({formula})") == text


@pytest.mark.parametrize("formula", FORMULAS)
def test_the_text_is_exact_as_plain_python_too(formula: str) -> None:
    expected = sympify(formula)
    names = vars(sympy) | {symbol.name: symbol for symbol in expected.free_symbols} | {"x": x}
    assert_same(sympify(eval(run(formula, "sympy"), names)), expected)


@pytest.mark.parametrize("formula", FORMULAS)
@pytest.mark.parametrize("system", ["sympy", "maple"])
def test_our_own_output_reads_back(formula: str, system: str) -> None:
    assert run(f"({run(formula, system)}) == {formula}") == "true"


@pytest.mark.parametrize("formula", FORMULAS)
@pytest.mark.parametrize("printer", [sympy.sstr, sympy.srepr, sympy.maple_code])
def test_what_sympy_prints_reads_as_it_is(formula: str, printer: object) -> None:
    assert callable(printer)
    assert run(f"({printer(sympify(formula))}) == {formula}") == "true"


def test_names_that_mean_something_to_sympy_stay_symbols() -> None:
    names = ["E", "I", "N", "O", "Q", "S", "E1", "gamma", "beta", "lambda", "re", "oo", "μ", "_"]
    names += [letter for letter in vars(sympy) if len(letter) == 1]
    assert sympify(run(f"[{', '.join(names)}]", "sympy")) == [Symbol(name) for name in names]


def test_real_roots_keep_their_order() -> None:
    roots = sympify(run("roots(2x^5 - 9x + 1)", "sympy"))
    assert roots == sympy.real_roots(2 * x**5 - 9 * x + 1)
    assert run(f"{roots} == roots(2x^5 - 9x + 1)") == "true"


def test_values_that_are_no_formulas() -> None:
    lines = run('[true, [1/2, x]]; 1/2..3; Eq(x, 1/2); "a \\"b\\" \\\\"', "sympy").splitlines()
    half = Rational(1, 2)
    expected = [[True, [half, x]], sympy.Interval(half, 3), sympy.Eq(x, half), 'a "b" \\']
    assert [sympify(line) for line in lines] == expected


def test_sympy_objects_paste() -> None:
    matrix = sympy.Matrix([[Rational(1, 2), x], [abs(y), sympy.pi]])
    for text in (str(matrix), repr(matrix), sympy.srepr(matrix), sympy.maple_code(matrix)):
        assert run(text) == "[[1/2, x], [abs(y), pi]]"
    assert run(f"solve({sympy.Eq(x**2, Rational(1, 4))}, x)") == "[[-1/2], [1/2]]"
    assert run(str(sympy.Poly(x**2 - y / 2, x))) == "x^2 - y/2"
    assert run(str(sympy.Point(1, Rational(1, 2)))) == "[1, 1/2]"


def test_a_sum_too_long_for_pythons_compiler() -> None:
    found = sympify(run("sum([k*x^k for k in 1..3200])", "sympy"))
    assert found == sympy.Add(*(k * x**k for k in range(1, 3201)))


def test_an_integer_too_long_for_pythons_parser() -> None:
    text = run("7^6000/2", "sympy")
    assert bool(sympify(text) == Rational(7**6000, 2))
    assert run(f"{text} == 7^6000/2") == "true"


@pytest.mark.parametrize("system", ["sympy", "maple"])
def test_reports_are_comments(system: str) -> None:
    lines = run(REPORTS, system).splitlines()
    assert len(lines) > 40 and all(line.startswith("#") for line in lines)
