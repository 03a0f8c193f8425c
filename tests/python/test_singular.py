"""Singular reads what we write as the same polynomial."""

import pytest
import sympy
from program import POLYNOMIALS, REPORTS, is_refused, output_of, run

RING = "ring r = 0, (x, y, x1, x2, r_1), dp; short = 0;"


def singular(commands: str) -> list[str]:
    text = output_of(["Singular", "--quiet", "--no-rc", "--no-tty"], f"{RING}\n{commands}\nquit;")
    assert "?" not in text, text
    return text.split()


@pytest.mark.parametrize("formula", POLYNOMIALS)
def test_singular_reads_the_same_polynomial(formula: str) -> None:
    text = run(formula, "singular")
    [echo] = singular(f"poly f = {text}; f;")
    assert sympy.sympify(echo) == sympy.sympify(formula).expand()
    assert run(f"singular({formula})") == text
    assert run(f"{echo} == {formula}") == "true"


def test_factored_and_rounded_forms_are_written_out() -> None:
    factored, rounded = run("factor(x^2/4 - y^2); approx(x/8)", "singular").splitlines()
    assert singular(f"{factored} == (x/2 - y)*(x/2 + y); 8*({rounded}) == x;") == ["1", "1"]


def test_a_list_becomes_an_ideal() -> None:
    basis = run("groebner([x^2 + y^2 - 1, 3x*y - 1], [x, y])", "singular")
    commands = f"""
        list l = {basis}; ideal ours = l[1..size(l)]; ideal theirs = x^2 + y^2 - 1, 3*x*y - 1;
        size(reduce(ours, std(theirs))); size(reduce(theirs, std(ours))); size(l);"""
    assert singular(commands) == ["0", "0", "3"]


def test_a_long_polynomial() -> None:
    text = run("(x/2 - y + 3)^80", "singular")
    assert singular(f"poly f = {text}; f == (x/2 - y + 3)^80;") == ["1"]


def test_reports_are_comments() -> None:
    assert singular(run(REPORTS, "singular") + "\n1 + 1;") == ["2"]


def test_named_values_make_a_whole_file() -> None:
    text = run("singular(f=(a - b/2)^2, I=[a*b, a - 1], M=[[a, 1], [2, b]])")
    checks = "f == (a - b/2)^2; size(I); M[2][2] == b; quit;"
    found = output_of(["Singular", "--quiet", "--no-rc", "--no-tty"], f"{text}\n{checks}")
    assert found.split() == ["1", "2", "1"]


def test_every_name_that_singular_has_is_refused() -> None:
    known = ",".join(singular("string(reservedNameList()); string(names(Top));")).split(",")
    assert {"size", "deg", "res"} <= set(known)
    for name in set(known) - {"r"}:
        assert is_refused(f"singular(Symbol('{name}'))"), name
