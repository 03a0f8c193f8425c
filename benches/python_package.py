"""Times the Python package: the cost of a call, SymPy's expressions, and a bisector beside SymPy.

Install a release build first, by `pip install . sympy numpy`. Times are those of the CPU, summed
over threads, and each is the best of several runs. `calls.rs` times the same calls in Rust.
"""

import pickle
import random
import time
from collections.abc import Callable

import numpy as np
import sympy

import equidist as eq


def best(work: Callable[[], object], calls: int = 1, runs: int = 5) -> float:
    def one_run() -> float:
        sympy.core.cache.clear_cache()
        start = time.process_time()
        for _ in range(calls):
            work()
        return (time.process_time() - start) / calls

    return min(one_run() for _ in range(runs))


def short_calls() -> None:
    x, y = eq.symbols("x y")
    f, g, circle = x**2 + y, x**2 - y**2, eq.circle([0, 0], 1)
    calls: dict[str, Callable[[], object]] = {
        "f + g": lambda: f + g,
        "degree(f)": lambda: eq.degree(f),
        "diff(f, x)": lambda: eq.diff(f, x),
        "circle([0, 0], 1)": lambda: eq.circle([0, 0], 1),
        "circle.center": lambda: circle.center,
    }
    for name, call in calls.items():
        print(f"{name:40} {best(call, 5000) * 1e6:8.1f} µs")


def long_polynomial() -> None:
    x, y, z = eq.symbols("x y z")
    rng = random.Random(1)
    powers = rng.sample([(i, j, k) for i in range(25) for j in range(25) for k in range(25)], 10**4)
    f = eq.sum([rng.randint(1, 10**12) * x**i * y**j * z**k for i, j, k in powers])
    expression, stored = sympy.sympify(f), pickle.dumps(f)
    assert eq.nterms(f) == len(expression.args) == 10**4 and eq.exact(expression) == f
    function, points = eq.lambdify([x, y, z], f), np.linspace(0, 1, 10**4)
    for name, work in {
        "10,000 terms to SymPy": lambda: sympy.sympify(f),
        "10,000 terms from SymPy": lambda: eq.exact(expression),
        "10,000 terms pickled": lambda: pickle.dumps(f),
        "10,000 terms unpickled": lambda: pickle.loads(stored),
        "10,000 terms at 10,000 points": lambda: function(points, points, points),
    }.items():
        print(f"{name:40} {best(work, runs=3):8.3f} s")


def our_bisector() -> object:
    t = eq.symbols("t")
    return eq.implicit(eq.bisector(eq.circle([0, 0], 1), eq.curve([t, t**2 - 2], t)))


def sympy_bisector() -> sympy.Expr:
    """Our route: the square-free resultant of the distance polynomials, less isotropic lines."""
    x, y, t, d = sympy.symbols("x y t d")
    square = (x - t) ** 2 + (y - t**2 + 2) ** 2
    parabola = sympy.resultant(square - d, sympy.diff(square, t), t)
    circle = (x**2 + y**2 + 1 - d) ** 2 - 4 * (x**2 + y**2)
    f = sympy.Poly(sympy.resultant(parabola, circle, d), x, y).sqf_part()
    return f.quo(f.gcd(f.diff(x) ** 2 + f.diff(y) ** 2)).as_expr()


def bisector() -> None:
    assert not (eq.exact(sympy_bisector()) / our_bisector()).symbols
    ours, theirs = best(our_bisector), best(sympy_bisector)
    print(f"{'circle and parabola':40} {ours:8.4f} s")
    print(f"{'the same route in SymPy':40} {theirs:8.4f} s, {theirs / ours:.0f} times as long")


if __name__ == "__main__":
    short_calls()
    long_polynomial()
    bisector()
