"""Generated code compiles without warnings, and computes what SymPy does."""

import re
import sys
from collections.abc import Callable
from pathlib import Path

import pytest
import sympy
from program import FORMULAS, is_refused, output_of, run

POINT = {"x": 0.375, "y": -1.25, "x1": 2.5, "x2": -0.5, "r_1": 3.0}
# Names that some language reserves, or that generated code uses itself.
AWKWARD = ["lambda", "fn", "double", "out", "math", "sqrt", "t0", "R", "μ", "mu", "_", "unused"]
VALUES = POINT | {name: 1.0 + index / 8 for index, name in enumerate(AWKWARD)}
ARGUMENTS = ", ".join(map(str, VALUES.values()))

DEEP = "(x/2 + 1)^300"
SCALARS = [*FORMULAS, DEEP, "(x + y/4 + 2)^30"]
VECTOR = f"[[x, 2], [-x, sqrt(x)*({' + '.join(f'{name}^2' for name in AWKWARD[:-1])})]]"


def functions(language: str) -> str:
    """`f0`, `f1`, ... for the scalars, and `vector`."""
    named = [*((f"f{i}", formula) for i, formula in enumerate(SCALARS)), ("vector", VECTOR)]
    call = 'code({1}, "{2}", name="{0}", args=[{3}])'
    return run("\n".join(call.format(*pair, language, ", ".join(VALUES)) for pair in named))


def in_python(folder: Path) -> str:
    calls = "".join(f"print(f{i}({ARGUMENTS}))\n" for i in range(len(SCALARS)))
    program = f"{functions('python')}\n{calls}print(*vector({ARGUMENTS}))"
    return output_of([sys.executable, "-"], program, folder)


def in_c(folder: Path) -> str:
    calls = "".join(f'printf("%.17g ", f{i}({ARGUMENTS}));' for i in range(len(SCALARS)))
    vector = (
        f'double v[4]; vector({ARGUMENTS}, v); for (int i = 0; i < 4; i++) printf("%.17g ", v[i]);'
    )
    main = f"#include <stdio.h>\nint main(void) {{ {calls} {vector} }}\n"
    (folder / "main.c").write_text(f"{functions('c')}\n{main}")
    flags = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
    output_of(["cc", *flags, "main.c", "-o", "main", "-lm"], "", folder)
    return output_of([str(folder / "main")])


def in_rust(folder: Path) -> str:
    calls = "".join(f'println!("{{:e}}", f{i}({ARGUMENTS}));' for i in range(len(SCALARS)))
    vector = f'for v in vector({ARGUMENTS}) {{ println!("{{v:e}}"); }}'
    (folder / "main.rs").write_text(f"{functions('rust')}\nfn main() {{ {calls} {vector} }}")
    output_of(["rustc", "--edition=2024", "-Dwarnings", "main.rs"], "", folder)
    return output_of([str(folder / "main")])


@pytest.mark.parametrize("evaluate", [in_python, in_c, in_rust])
def test_the_values_are_right(evaluate: Callable[[Path], str], tmp_path: Path) -> None:
    point = {sympy.Symbol(name): sympy.Rational(value) for name, value in POINT.items()}
    expected = [float(sympy.sympify(formula).xreplace(point)) for formula in SCALARS]
    x = POINT["x"]
    expected += [x, 2, -x, x**0.5 * sum(VALUES[name] ** 2 for name in AWKWARD[:-1])]
    found = [float(number) for number in evaluate(tmp_path).split()]
    assert found == pytest.approx(expected, rel=1e-10, abs=0)


def test_the_branches_of_a_bisector_share_their_root_and_are_equidistant() -> None:
    source = run('code(bisector(circle([0, 0], 1), curve([t, t^2 - 2], t)).branches, "python")')
    assert source.count("sqrt") == 1 and source.count("t * t\n") == 1
    t = 0.7
    x1, y1, x2, y2 = map(float, output_of([sys.executable], f"{source}\nprint(*f({t}))").split())
    for centre in (complex(x1, y1), complex(x2, y2)):
        radius = abs(centre - complex(t, t * t - 2))
        assert min(abs(abs(abs(centre) + side) - radius) for side in (1, -1)) < 1e-12


def test_constants_are_rounded_after_they_cancel() -> None:
    source = run('code((sqrt(10^40 + 1) - 10^20)*x, "python")')
    value = float(output_of([sys.executable], f"{source}\nprint(f(1.0))"))
    assert value == pytest.approx(5e-21, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("formula", "x"),
    [
        ("x/(1 + sqrt(1 - x^2))", "0"),
        ("x/(1 + sqrt(1 - x^2))", "1/10^9"),
        ("1/(x + sqrt(1 + x^2))", "10^9"),
        ("1/(x + sqrt(2)) + 1/(1 + abs(x))", "1"),
        ("diff(1/(1 + sqrt(x)), x)", "1"),
        ("sqrt(x^3 - x^2) + 1", "0"),
        ("cos(x)/(1 + sin(x))", "157/100"),
        ("x/sin(x)", "1/10^9"),
        ("1/(1 + abs(x) + abs(x - 1))", "1"),
    ],
)
def test_code_has_the_values_of_the_formula_as_typed(formula: str, x: str) -> None:
    point = sympy.sympify(x)
    expected = float(sympy.sympify(formula).subs("x", point).evalf(40))
    source = run(f'code({formula}, "python")')
    value = float(output_of([sys.executable], f"{source}\nprint(f({float(point)}))"))
    assert value == pytest.approx(expected, rel=1e-11, abs=0)


def test_no_function_takes_a_name_that_math_h_declares(tmp_path: Path) -> None:
    header = output_of(["cc", "-E", "-P", "-xc", "-"], "#include <math.h>", tmp_path)
    names = set(re.findall(r"\b([a-z]\w*) *\((?:double|float|int|long|const)", header))
    assert {"y1", "gamma"} <= names
    assert [name for name in names if not is_refused(f'code(x, "c", name="{name}")')] == []


def test_glsl_compiles_with_symbols_named_as_its_types_and_functions(tmp_path: Path) -> None:
    symbols = "ivec2 + bvec4*mat2x3 + dmat4 + usampler2D + image3D + distance + sqrt(length)"
    source = run(f'code({symbols}, "glsl")')
    for version in ("330", "300 es"):
        shader = f"#version {version}\nprecision highp float;\n{source}\nvoid main() {{}}\n"
        (tmp_path / "f.frag").write_text(shader)
        output_of(["glslangValidator", "f.frag"], "", tmp_path)
    assert is_refused('code(x, "glsl", name="distance")')
