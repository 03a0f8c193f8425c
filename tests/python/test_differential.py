"""Seeded random problems, solved by equidist and by FLINT or Singular.

CASES sets the number of problems of each kind, and SEED the first seed.
"""

import random
import re
from collections.abc import Callable
from fractions import Fraction

import flint
import pytest
from program import output_of
from seeded import assert_all_true, batches

NAMES = ("x", "y", "z", "w")
RING = flint.fmpz_mpoly_ctx.get(NAMES, "lex")
# The first primes that the modular algorithms try, so that these are unlucky.
UNLUCKY = (2**62 - 57, 2**62 - 87, 2**30 - 35, 2**30 - 41)

# A script that prints `true` if equidist agrees with the other system.
Problem = Callable[[random.Random], str]


def coefficient(rng: random.Random, bits: int) -> int:
    """Often at the edge of a machine word, or a multiple of an unlucky prime."""
    if bits > 30 and rng.random() < 0.2:
        special = rng.choice((*UNLUCKY, 2**31, 2**63 - 1, 2**63, 2**64, 2**127))
        return special * rng.choice((-1, 1, 2))
    return rng.choice((-1, 1)) * rng.randint(1, 2**bits)


def family(
    rng: random.Random, degree: int, terms: int, names: int = 4
) -> Callable[[], flint.fmpz_mpoly]:
    """A source of nonzero polynomials with one number of variables, density and length."""
    count, bits = rng.randint(1, names), rng.choice((1, 2, 4, 4, 16, 40, 70, 200))
    strides = [rng.choice((1, 1, 1, 2)) if i < count else 0 for i in range(4)]
    top = rng.randint(1, degree)

    def exponents() -> tuple[int, ...]:
        return tuple(stride * rng.randint(0, top) for stride in strides)

    return lambda: RING.from_dict(
        {exponents(): coefficient(rng, bits) for _ in range(rng.randint(1, terms))}
    )


def product(rng: random.Random) -> str:
    draw = family(rng, 12, 40)
    f, g = draw(), draw()
    return f"({f})*({g}) == {f * g}"


def gcd(rng: random.Random) -> str:
    draw = family(rng, 4, 6)
    common = draw() ** rng.randint(0, 2)
    f, g = common * draw(), common * draw()
    return f"gcd({f}, {g})/({f.gcd(g)}) == 1 or gcd({f}, {g})/({f.gcd(g)}) == -1"


def resultant(rng: random.Random) -> str:
    draw = family(rng, 2, 4, names=3)
    x = RING.gens()[0]
    f, g = draw() * x + draw(), draw() * x + draw()
    if f.is_zero() or g.is_zero():
        return "resultant(0, x, x) == 0"
    return f"resultant({f}, {g}, x) == {f.resultant(g, 'x')}"


def factors(rng: random.Random) -> str:
    draw, f = family(rng, 3, 4), RING.constant(1)
    for _ in range(rng.randint(1, 3)):
        f *= draw() ** rng.choice((1, 1, 2))
    # Over the integers, python-flint cannot sort factors with long coefficients.
    expected = flint.fmpq_mpoly_ctx.get(NAMES, "lex").from_dict(f.to_dict()).factor()[1]
    # Factors agree up to sign, so their squares add up to the same polynomial.
    squares = sum(factor**2 * power for factor, power in expected)
    found = "sum([p[1]^2*p[2] for p in F])"
    return f"F = factors({f}); len(F) == {len(expected)} and {found} == {squares}"


def real_roots(rng: random.Random) -> str:
    bits, f = rng.choice((2, 4, 16, 70)), flint.fmpz_poly([1])
    for _ in range(rng.randint(1, 3)):
        factor = flint.fmpz_poly([coefficient(rng, bits) for _ in range(rng.randint(2, 6))])
        f *= factor ** rng.choice((1, 1, 2))
    # A small change splits a double root into two close ones, real or not.
    return real_roots_claim(f + rng.choice((0, 0, 1, -1)))


def real_roots_claim(f: flint.fmpz_poly) -> str:
    """It leaves the roots in `R`."""
    with flint.ctx.workprec(400):
        balls = [root.real for root, _ in f.complex_roots() if root.imag == 0]
        middles = sorted(
            Fraction(int(m)) * Fraction(2) ** int(e)
            for m, e in ((+b).mid().man_exp() for b in balls)
        )
    claims = [f"len(R) == {len(middles)}"]
    claims += [
        f"abs(approx(R[{i}], 70) - ({r})) <= {abs(r)}/10^60" for i, r in enumerate(middles, 1)
    ]
    return f"R = roots({f}); " + " and ".join(claims)


@pytest.mark.parametrize("problem", [product, gcd, resultant, factors, real_roots])
def test_agrees_with_flint(problem: Problem) -> None:
    for seeds in batches():
        assert_all_true([problem(random.Random(seed)) for seed in seeds], seeds[0])


def ideal(rng: random.Random) -> tuple[str, str]:
    """Generators in three variables, and an order."""
    bits = rng.choice((1, 2, 4, 40))
    monomials = [(i, j, k, 0) for i in range(4) for j in range(4 - i) for k in range(4 - i - j)]
    generators = [
        RING.from_dict(
            {m: coefficient(rng, bits) for m in rng.sample(monomials, rng.randint(2, 3))}
        )
        for _ in range(rng.randint(2, 3))
    ]
    return ", ".join(map(str, generators)), rng.choice(("grevlex", "lex"))


def test_groebner_bases_agree_with_singular() -> None:
    for seeds in batches():
        ideals = [ideal(random.Random(seed)) for seed in seeds]
        program = "option(redSB);\n"
        for generators, order in ideals:
            # Singular reads a literal as a machine integer unless it is told otherwise.
            exact = re.sub(r"(?<![\^\d])(\d+)", r"number(\1)", generators)
            program += f"ring r = 0, (x, y, z), {'lp' if order == 'lex' else 'dp'}; short = 0;\n"
            program += f"print(string(simplify(std(groebner(ideal({exact}))), 1))); kill r;\n"
        bases = output_of(["Singular", "-q"], program + "quit;").split()
        scripts = [
            f'groebner([{generators}], [x, y, z], order="{order}") == [{basis}]'
            for (generators, order), basis in zip(ideals, bases, strict=True)
        ]
        assert_all_true(scripts, seeds[0])
