"""Time whole runs of equidist on rows, circles and grids of wells, and on ten times as many.

Usage: voronoi_growth.py EQUIDIST [COUNT]

Each run finds the neighbours on one thread. The smaller has COUNT sites, by default 300.
"""

import math
import random
import sys
import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

from beside_voro import REPEATS, measure

# The place of site k of n across the direction, in the language, within a distance of n from 0.
Place = Callable[[int, int], str]


def row(k: int, n: int) -> str:
    return f"{k}, {k}"


def rounded_circle(k: int, n: int) -> str:
    angle = math.tau * k / n
    return f"{n * math.cos(angle):.6f}, {n * math.sin(angle):.6f}"


def rational_circle(k: int, n: int) -> str:
    return f"{Fraction(n * (1 - k * k), 1 + k * k)}, {Fraction(2 * n * k, 1 + k * k)}"


def regular_polygon(k: int, n: int) -> str:
    return f"{n}*cos(2*pi*{k}/{n}), {n}*sin(2*pi*{k}/{n})"


def grid(k: int, n: int) -> str:
    side = math.isqrt(n)
    return f"{k // side * side}, {k % side * side}"


PLACES: dict[str, Place] = {
    "row": row,
    "circle, rounded": rounded_circle,
    "circle, rational points": rational_circle,
    "circle, cosines and sines": regular_polygon,
    "grid": grid,
}


def depths(n: int) -> list[list[str]]:
    """Equal, rising and random ones."""
    generator = random.Random(n)
    return [
        ["1"] * n,
        [f"{k}/7" for k in range(1, n + 1)],
        [f"{generator.uniform(0, n / 7):.6f}" for _ in range(n)],
    ]


def seconds(equidist: Path, place: Place, tips: list[str], folder: Path) -> float:
    n = len(tips)
    sites = ", ".join(f"[{depth}, {place(k, n)}]" for k, depth in enumerate(tips, 1))
    box = f"[0..{n}, -{n}..{n}, -{n}..{n}]"
    (folder / "wells.eqd").write_text(f"print(voronoi([{sites}], box={box}).neighbors)\n")
    command = [str(equidist), "--threads", "1", "wells.eqd"]
    return min(measure(command, folder) for _ in range(REPEATS)).seconds


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    equidist = Path(sys.argv[1]).resolve()
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 300
    print("| Sites | Equal depths | Rising depths | Random depths |")
    print("| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for name, place in PLACES.items():
            cells = []
            for both in zip(depths(count), depths(10 * count), strict=True):
                few, many = (seconds(equidist, place, tips, Path(folder)) for tips in both)
                cells.append(f"{many:.2f} s, {many / few:.0f} times")
            print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
