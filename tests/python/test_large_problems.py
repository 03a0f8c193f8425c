"""Seeded problems that are large enough for threads and for the methods of high degree.

A long result is compared with FLINT's by its number of terms and its value at a random point.
There is one problem of each kind for ten of CASES.
"""

import itertools
import random
from collections.abc import Callable

import flint
import pytest
from seeded import assert_all_true, batches
from test_differential import NAMES, RING, coefficient, real_roots_claim

X = RING.gens()[0]


def dense(rng: random.Random, names: int, degree: int, bits: int) -> flint.fmpz_mpoly:
    exponents = itertools.product(*[range(degree + 1 if i < names else 1) for i in range(4)])
    return RING.from_dict({e: coefficient(rng, bits) for e in exponents if sum(e) <= degree})


def sparse(rng: random.Random, degree: int, terms: int, bits: int) -> flint.fmpz_mpoly:
    exponents = [tuple(rng.randint(0, degree) for _ in NAMES) for _ in range(terms)]
    return RING.from_dict({e: coefficient(rng, bits) for e in exponents})


def agrees(rng: random.Random, formula: str, expected: flint.fmpz_mpoly) -> str:
    """The claim that the formula is `expected`, up to sign."""
    point = [rng.choice((-3, -2, 2, 3, 5)) for _ in NAMES]
    values = ", ".join(f"{name}={value}" for name, value in zip(NAMES, point, strict=True))
    value = f"abs(subs(P, {values})) == {abs(expected(*point))}"
    return f"P = {formula}; nterms(P) == {len(expected)} and {value}"


def dense_product(rng: random.Random) -> str:
    names, bits = rng.randint(2, 4), rng.choice((2, 8, 40))
    f, g = (dense(rng, names, 6 - names, bits) for _ in range(2))
    m, n = (rng.randint(3, 6) for _ in range(2))
    return agrees(rng, f"({f})^{m}*({g})^{n}", f**m * g**n)


def sparse_product(rng: random.Random) -> str:
    degree, bits = rng.choice((8, 30, 200)), rng.choice((4, 30, 70))
    f, g = (sparse(rng, degree, rng.randint(60, 160), bits) for _ in range(2))
    return agrees(rng, f"({f})*({g})", f * g)


def gcd(rng: random.Random) -> str:
    bits = rng.choice((4, 20, 70))
    common, f, g = (sparse(rng, rng.randint(6, 12), rng.randint(50, 90), bits) for _ in range(3))
    formula = f"gcd(({common})*({f}), ({common})*({g}))"
    return agrees(rng, formula, (common * f).gcd(common * g))


def resultant(rng: random.Random) -> str:
    names, bits = rng.randint(2, 4), rng.choice((2, 8, 40))
    f, g = (dense(rng, names, rng.randint(7 - names, 9 - names), bits) for _ in range(2))
    f += X ** rng.choice((0, 12 if names < 4 else 0))
    return agrees(rng, f"resultant({f}, {g}, x)", f.resultant(g, "x"))


def factors_in_one_variable(rng: random.Random) -> str:
    bits = rng.choice((2, 8, 70, 700))
    degrees = [rng.randint(1, 12 if bits > 100 else 60) for _ in range(rng.randint(2, 5))]
    parts = [flint.fmpz_poly([coefficient(rng, bits) for _ in range(d + 1)]) for d in degrees]
    expected = [pair for part in parts for pair in part.factor()[1]]
    squares = sum(factor**2 * power for factor, power in expected)
    formula = "*".join(f"({part})" for part in parts)
    return f"sum([p[1]^2*p[2] for p in factors({formula})]) == {squares}"


def factors_in_several(rng: random.Random) -> str:
    parts = [sparse(rng, 5, rng.randint(12, 25), 10) + 1 for _ in range(3)]
    squares = sum(f**2 * power for part in parts for f, power in part.factor()[1])
    formula = "*".join(f"({part})" for part in parts)
    return agrees(rng, f"sum([p[1]^2*p[2] for p in factors({formula})])", squares)


def real_roots(rng: random.Random) -> str:
    """Digits come before the polynomial is factored, and the test of a root needs its factor."""
    degrees = [rng.randint(64, 130), rng.randint(2, 3)]
    high, low = (flint.fmpz_poly([coefficient(rng, 8) for _ in range(d + 1)]) for d in degrees)
    count = sum(root.imag == 0 for root, _ in low.complex_roots())
    of_low = f"len([r for r in R if subs({low}, x=r) == 0]) == {count}"
    return f"{real_roots_claim(high * low)} and {of_low}"


def solutions(rng: random.Random) -> str:
    """Two general curves meet in points with different coordinates."""
    f, g = (dense(rng, 2, degree, 10) for degree in (rng.randint(4, 5), 5))
    in_y = flint.fmpz_poly([f.resultant(g, "x").to_dict().get((0, k, 0, 0), 0) for k in range(26)])
    small = f"sum([abs(subs({f}, x=p[1], y=p[2])) for p in approx(S, 80)]) < 10^-40"
    exact = "sort([p[2] for p in S]) == R"
    return f"S = solve([{f}, {g}], [x, y]); {real_roots_claim(in_y)} and {small} and {exact}"


PROBLEMS = [
    dense_product,
    sparse_product,
    gcd,
    resultant,
    factors_in_one_variable,
    factors_in_several,
    real_roots,
    solutions,
]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_agrees_with_flint(problem: Callable[[random.Random], str]) -> None:
    for seeds in batches():
        assert_all_true([problem(random.Random(seed)) for seed in seeds[::10]], seeds[0])
