"""Every value pickles, and a stored pickle stays readable."""

import copy
import pickle
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from program import FORMULAS, REPOSITORY

import equidist as eq

t, x, r = eq.symbols("t x r")
PAGE = (REPOSITORY / "docs" / "functions.md").read_text(encoding="utf-8")
EXAMPLES = {
    section.split()[0]: re.findall(r"^> (.*)", section, re.MULTILINE)
    for section in PAGE.split("\n### ")[1:]
}


def again(value: Any) -> Any:
    return pickle.loads(pickle.dumps(value))


def variables(session: eq.Session, text: str) -> Iterator[Any]:
    return (session[name] for name in re.findall(r"(\w+) = ", text) if name in session)


def fields(value: Any) -> Iterator[Any]:
    for name in dir(value) if isinstance(value, eq.Object) else ():
        try:
            yield None if name.startswith("_") else getattr(value, name)
        except eq.Error:
            continue


@pytest.mark.filterwarnings("ignore::equidist.EquidistWarning")
@pytest.mark.parametrize("name", EXAMPLES)
def test_whatever_an_example_gives(name: str, monkeypatch: pytest.MonkeyPatch) -> None:
    Path("work").mkdir()
    monkeypatch.chdir("work")
    session, values = eq.Session(), []
    for line in EXAMPLES[name]:
        values += [session.run(line), *variables(session, line)]
    values += [field for value in values for field in fields(value)]
    stored = pickle.dumps(values)
    monkeypatch.chdir("..")
    shutil.rmtree("work")
    assert list(map(repr, pickle.loads(stored))) == list(map(repr, values))
    assert all(path.name.startswith("equidist-") for path in Path().iterdir())


@pytest.mark.parametrize(
    "text",
    [
        *FORMULAS,
        "factor(x^4 - 1)",
        "approx(-sqrt(2)*x + 1e-30)",
        "cos(pi/7) + root(x^5 - x - 1, 1)",
        "atan2(y, x)*acos(1/3)",
        "sum(solve([x^3 + y == 1, y^3 - x == 5], [x, y])[1])",
    ],
)
def test_formulas_are_stored_and_not_made_again(text: str) -> None:
    value = eq.parse(text)
    assert again(value) == value and str(again(value)) == str(value)
    assert b"step" not in pickle.dumps(value)


def test_formulas_keep_their_domains() -> None:
    assert eq.subs(again(1 / (1 + eq.sqrt(x))), x=1) == 0.5
    assert eq.subs(again(eq.sqrt(x**3 - x**2)), x=0) == 0
    with pytest.warns(eq.EquidistWarning):
        [[square]] = eq.solve(eq.sqrt(x) - r, x)
    assert eq.solve(again(square) - 4, r) == eq.solve(square - 4, r) == [[2]]


def test_plain_types_errors_and_functions() -> None:
    values = [x < 1, eq.parse("0..x"), eq.identity(2), eq.gcd, eq.pi, eq.cga]
    assert again(values) == values == copy.deepcopy(values)
    assert list(map(type, again(values))) == list(map(type, values))
    with pytest.raises(eq.Error) as caught:
        _ = eq.circle([0, 0], 1).radios
    error = again(caught.value)
    assert type(error) is eq.FieldError and error.__notes__ == caught.value.__notes__


def test_an_object_keeps_the_assumptions_and_arguments_that_it_had() -> None:
    center = [0, 0]
    with eq.assume(r < 0):
        circle = eq.circle(center, eq.sqrt(r**2))
        moved = eq.scale(circle, 2)
    center[0] = 5
    assert str(again(moved)) == str(moved)


def test_a_file_is_not_needed_again() -> None:
    Path("shapes.eqd").write_text('C = circle([0, 0], 3); write("log", 1)')
    session = eq.load("shapes.eqd")
    stored = pickle.dumps(session)
    Path("shapes.eqd").write_text("C = 1")
    Path("log").unlink()
    assert pickle.loads(stored).run("C.radius") == 3
    assert not Path("log").exists()


def test_a_long_history() -> None:
    circle = eq.circle([0, 0], 1)
    for _ in range(3000):
        circle = eq.translate(circle, [1, 0])
    assert again(eq.translate(again(circle), [0, 1])).center == [3000, 1]


def test_parts_of_one_result_share_its_record() -> None:
    sites = [[i, i * i % 7, i * i % 11] for i in range(1, 10)]
    cells = eq.voronoi(sites, box=[(0, 12)] * 3).cells
    assert pickle.dumps(cells).count(b"voronoi") == 1
    assert [cell.tip for cell in again(cells)] == sites


def test_the_first_format_stays_readable() -> None:
    stored = Path(__file__).with_name("format-1.pickle").read_bytes()
    formula, relation, ranges, b, session = pickle.loads(stored)
    assert formula == eq.parse("-sqrt(2)*x^2/3 + pi*root(x^5 - x - 1, 1) + 0.25")
    assert (relation, ranges) == (x < 1, [(0, 1)])
    with pytest.warns(eq.EquidistWarning, match="equidist 0.0.0 is computed again"):
        assert eq.implicit(b) == eq.parse("x^2 - 4*y")
    with pytest.warns(eq.EquidistWarning):
        assert session["k"] == 7


def test_a_later_format_is_refused() -> None:
    stored = pickle.dumps(x, protocol=0).replace(b"(I1\n", b"(I2\n", 1)
    with pytest.raises(eq.UnsupportedError, match="format 2"):
        pickle.loads(stored)
