"""Running the binary that EQUIDIST names, and formulas to try on other systems."""

import os
import subprocess
from pathlib import Path

REPOSITORY = Path(__file__).parents[2]
BINARY = os.environ.setdefault("EQUIDIST", str(REPOSITORY / "target" / "debug" / "equidist"))


def output_of(command: list[str], text: str = "", folder: Path | None = None) -> str:
    """What a program prints for this input. It must succeed."""
    done = subprocess.run(
        command,
        check=False,
        input=text,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def run(script: str, output_format: str = "text") -> str:
    return output_of([BINARY, "--format", output_format], script).rstrip("\n")


# Each is valid both in equidist and, with ^ for powers, in SymPy, which so gives the expected value.
POLYNOMIALS = [
    "0",
    "-7/3",
    "-x^2",
    "x^2/3 - 2*x*y/5 + 1/7",
    "(x - 2*y/3 + 5)^7",
    "3^100*x - y/2^100 + 2^31*x^2 + 2^64",
    "(x1 + x2 - r_1)^2*x",
]
FORMULAS = [
    *POLYNOMIALS,
    "1/(2*x)",
    "-(x + 1)/(x*y^2 - 3)",
    "1/(1 + sqrt(2)) + x/sqrt(6)",
    "sqrt(2 + sqrt(2))*pi^2/7",
    "(x - sqrt(x^2 + 1))/(y + sqrt(x^2 + 1))",
    "sqrt(1 + sqrt(x^2 + y^2))",
    "abs(x - 2*y)*x - abs(x)^3/2",
    "cos(x)^3*sin(y) - sin(2*x + pi/3)/cos(y)",
    "2^(1/3)*x + 5^(2/3)/4",
]

# One value of every kind that is no formula.
REPORTS = """
b = bisector(circle([0, 0], 1), curve([t, t^2 - 2], t))
circle([0, 0], ρ)
[line([0, 0], [1, 2]), [segment([0, 0], [1, 1])]]
surface([u, v, u*v], u, v)
b
derive([2, -1], curve([2cos(θ), sin(θ)], θ))
derive(circle([0, 0], 1), curve([t, t^2 - 2], t))
check(b)
trim(b)
special_points(b)
help(gcd)
"""


def is_refused(script: str) -> bool:
    return subprocess.run([BINARY, "-e", script], check=False, capture_output=True).returncode == 1
