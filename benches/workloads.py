"""The jobs of the comparison, each with the size that its answer must have."""

import itertools
import random
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass
class Work:
    name: str
    group: str
    op: str
    variables: str
    inputs: list[str]
    size: int
    script: str = ""  # for equidist, where it is not the plain operation on `inputs`


def dense(variables: str, degree: int, seed: int, height: int = 99) -> str:
    rng, names = random.Random(seed), variables.split(",")
    exponents = (
        e for e in itertools.product(range(degree + 1), repeat=len(names)) if sum(e) <= degree
    )
    return (
        "("
        + "+".join(
            monomial(rng.choice((-1, 1)) * rng.randint(1, height), names, e) for e in exponents
        )
        + ")"
    )


def sparse(variables: str, degree: int, terms: int, seed: int) -> str:
    rng, names = random.Random(seed), variables.split(",")
    return (
        "(1+"
        + "+".join(
            monomial(rng.randint(1, 999), names, [rng.randint(0, degree) for _ in names])
            for _ in range(terms)
        )
        + ")"
    )


def monomial(coefficient: int, names: list[str], exponents: Sequence[int]) -> str:
    return f"({coefficient})" + "".join(
        f"*{v}^{e}" for v, e in zip(names, exponents, strict=True) if e
    )


def katsura(n: int) -> list[str]:
    def u(i: int) -> str:
        return f"u{abs(i)}" if abs(i) <= n else "0"

    sums = [
        "+".join(f"{u(i)}*{u(m - i)}" for i in range(-n, n + 1) if "0" not in (u(i), u(m - i)))
        for m in range(n)
    ]
    return [f"{s}-u{m}" for m, s in enumerate(sums)] + [
        "+".join(u(i) for i in range(-n, n + 1)) + "-1"
    ]


def cyclic(n: int) -> list[str]:
    rows = [
        "+".join("*".join(f"u{(i + j) % n}" for j in range(k)) for i in range(n))
        for k in range(1, n)
    ]
    return rows + ["*".join(f"u{i}" for i in range(n)) + "-1"]


def noon(n: int) -> list[str]:
    return [
        "+".join(f"10*u{i}*u{j}*u{j}" for j in range(n) if j != i) + f"-11*u{i}+10"
        for i in range(n)
    ]


def us(n: int) -> str:
    return ",".join(f"u{i}" for i in range(n))


# A shape is (equidist's constructor, a polynomial whose discriminant in t is its distance polynomial in d).
def curve(x: str, y: str) -> tuple[str, str]:
    return f"curve([{x}, {y}], t)", f"(x-({x}))^2+(y-({y}))^2-d"


def central(center: list[int], squares: list[int]) -> tuple[str, str]:
    """The conic or quadric sum((x - center)^2 / square) == 1."""
    shifted = [f"({v}-({c}))^2" for v, c in zip("xyz", center, strict=False)]
    poles = [f"(t+({s}))" for s in squares]
    terms = ["*".join(["t", s, *poles[:i], *poles[i + 1 :]]) for i, s in enumerate(shifted)]
    equation = "+".join(f"{s}/({q})" for s, q in zip(shifted, squares, strict=True))
    return f"{'curve' if len(center) == 2 else 'surface'}({equation} == 1)", "+".join(
        terms
    ) + "-(t+d)*" + "*".join(poles)


def bisector(name: str, a: tuple[str, str], b: tuple[str, str], size: int) -> Work:
    variables = "t,d,x,y,z" if "z" in a[1] else "t,d,x,y"
    return Work(
        name,
        "bisector",
        "bisector",
        variables,
        [a[1], b[1]],
        size,
        f"nterms(implicit(bisector({a[0]}, {b[0]})))",
    )


PARABOLA = curve("t^2+5", "t")
FIVE = "x,y,z,t,u"
WORK = [
    bisector("quartic-parabola", curve("-(t^2-1)^2", "t"), PARABOLA, 292),
    bisector("quintic-parabola", curve("t^2+1", "t^5+3*t"), PARABOLA, 653),
    bisector("ellipse-ellipse", central([0, 0], [4, 1]), central([5, 2], [2, 9]), 434),
    bisector(
        "cubic-cubic",
        curve("3*t^3-2*t^2+5*t", "t^3+4*t^2-3*t+1"),
        curve("2*t^3+t^2-4*t+7", "-t^3+3*t^2+2*t-5"),
        1128,
    ),
    bisector(
        "quartic-cubic",
        curve("t^4-3*t^3+2*t+1", "2*t^4+t^3-5*t^2+t"),
        curve("2*t^3+t^2-4*t+7", "-t^3+3*t^2+2*t-5"),
        2145,
    ),
    bisector(
        "ellipsoid-ellipsoid", central([0, 0, 0], [1, 4, 9]), central([0, 0, 7], [5, 2, 3]), 14910
    ),
    Work(
        "resultant-2-variables",
        "resultant",
        "resultant",
        "t,x",
        [dense("t,x", 24, 1), dense("t,x", 24, 2)],
        577,
    ),
    Work(
        "resultant-3-variables",
        "resultant",
        "resultant",
        "t,x,y",
        [dense("t,x,y", 9, 3), dense("t,x,y", 9, 4)],
        3403,
    ),
    Work(
        "resultant-4-variables",
        "resultant",
        "resultant",
        "t,x,y,z",
        [dense("t,x,y,z", 6, 5), dense("t,x,y,z", 6, 6)],
        9139,
    ),
    Work(
        "product-dense",
        "arithmetic",
        "product",
        "x,y,z,t",
        ["(1+x+y+z+t)^20", "((1+x+y+z+t)^20+1)"],
        135751,
    ),
    Work(
        "product-sparse",
        "arithmetic",
        "product",
        FIVE,
        ["(1+x+y+2*z^2+3*t^3+5*u^5)^12", "(1+u+t+2*z^2+3*y^3+5*x^5)^12"],
        5821335,
    ),
    Work(
        "gcd-dense",
        "arithmetic",
        "gcd",
        "x,y,z",
        [f"{dense('x,y,z', 5, 7)}^4*{dense('x,y,z', 5, k)}^4" for k in (8, 9)],
        1771,
    ),
    Work(
        "gcd-sparse",
        "arithmetic",
        "gcd",
        us(7),
        [f"{sparse(us(7), 12, 200, 10)}*{sparse(us(7), 12, 200, k)}" for k in (11, 12)],
        201,
    ),
    Work(
        "gcd-1-variable",
        "arithmetic",
        "gcd",
        "x",
        [f"{dense('x', 50, 51)}^16*{dense('x', 50, k)}^16" for k in (52, 53)],
        801,
    ),
    Work(
        "factor-1-variable",
        "factor",
        "factor",
        "x",
        ["*".join(f"({dense('x', 25, k)}^8+x+{k})" for k in (54, 55, 56))],
        3,
    ),
    Work(
        "factor-2-variables",
        "factor",
        "factor",
        "x,y",
        ["*".join(f"({dense('x,y', 6, k)}^4+x+{k})" for k in (13, 14, 15))],
        3,
    ),
    Work(
        "factor-3-variables",
        "factor",
        "factor",
        "x,y,z",
        ["*".join(f"({dense('x,y,z', 4, k)}^3+y+{k})" for k in (16, 17, 18))],
        3,
    ),
    Work("katsura-8", "groebner", "groebner", us(9), katsura(8), 143),
    Work("cyclic-7", "groebner", "groebner", us(7), cyclic(7), 209),
    Work("solve-katsura-7", "solve", "solve", us(8), katsura(7), 44),
    Work("solve-noon-5", "solve", "solve", us(5), noon(5), 11),
    Work(
        "random-roots",
        "roots",
        "roots",
        "x",
        [f"{dense('x', 50, 57)}^10+{dense('x', 33, 58)}^15+x"],
        4,
    ),
    Work(
        "real-roots",
        "roots",
        "roots",
        "x",
        ["*".join(f"({k}*x^2-{k * k + 1})" for k in range(2, 152)) + "+1"],
        300,
    ),
]
