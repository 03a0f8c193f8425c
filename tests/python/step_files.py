"""Open CASCADE reads our STEP files: each shape is valid and lies on its exact equation."""

# Open CASCADE's bindings come without type information.
# mypy: disable-error-code="import-not-found, import-untyped"

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_BSplineSurface
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SHELL, TopAbs_SOLID, TopAbs_VERTEX
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Shape

Point = tuple[float, float, float]

GREATEST_DISTANCE = 1e-10
# The reader widens a vertex's tolerance where it has to close a gap.
GREATEST_TOLERANCE = 1e-5
SAMPLES = (0.07, 0.35, 0.6, 0.91)


@dataclass(frozen=True)
class Case:
    """A script that defines S, and what its file must hold."""

    name: str
    script: str
    surfaces: str = "[S]"
    shells: int = 1
    solids: int = 0
    area: float | None = None
    volume: float | None = None


FRAME = "frame=[[1/3, 2/3, 2/3], [2/3, 1/3, -2/3], [-2/3, 2/3, -1/3]]"
PIPE = "canal([0, 0, t], 1, t)"
CASES = (
    Case("torus", "S = torus(5, 3)", solids=1, area=60 * math.pi**2, volume=90 * math.pi**2),
    Case("ring", f"S = cyclide(13, 5, 7, center=[1, -2, 3], {FRAME})", solids=1),
    Case("horned", "S = cyclide(5, 3, 2)", shells=2, solids=2),
    Case("spindle", "S = cyclide(5, 3, 13)", shells=2, solids=2),
    Case("singly horned", "S = cyclide(5, 3, 3)"),
    Case("singly spindle", "S = cyclide(5, 3, 5)"),
    Case("double sphere", "S = cyclide(0, 0, 2)", solids=1, volume=32 * math.pi / 3),
    Case("patch", "S = patch(cyclide(13, 5, 7), 0..3pi/2, -1..pi)"),
    Case(
        "Bezier patch",
        "S = to_bezier(patch(torus(5, 2), 0..pi/2, pi/2..pi))[1]",
        area=math.pi * (5 * math.pi / 2 + 2),
    ),
    Case(
        "sphere to plane",
        "S = blend(sphere([0, 0, 5], 3), plane(x - 2z == 6), via=sphere([0, 0, 0], 2))",
    ),
    Case("cylinder to plane", "S = blend(canal([0, 0, t], 3, t), 5, plane(x - 2z == 6))"),
    Case(
        "cyclide to plane",
        "K = canal([6cos(t) + 10, 4sqrt(2)*sin(t) + 10, 0], 2cos(t) - 4, t)\n"
        "S = blend(K, 5pi/6, plane(y == 0))",
    ),
    Case("pinched", "S = blend(canal([0, 0, t], -3, t), 5, plane(x - 2z == 6))", shells=2),
    Case(
        "cylinder to cone",
        f"S = blend({PIPE}, 0, canal([5t + 6, 3, 7], 3t + 2, t), 0)",
        surfaces="S.patches",
        shells=2,
    ),
    Case("straight", f"S = blend({PIPE}, 0, {PIPE}, 5)", "S.patches", shells=2, area=10 * math.pi),
)


@dataclass(frozen=True)
class Polynomial:
    """Coefficients, good to 40 digits, by their exponents of x, y and z."""

    terms: dict[tuple[int, ...], Fraction]

    def value(self, point: Point) -> Fraction:
        exact = [Fraction(coordinate) for coordinate in point]
        products = (
            coefficient * math.prod(x**power for x, power in zip(exact, powers, strict=True))
            for powers, coefficient in self.terms.items()
        )
        return sum(products, Fraction(0))

    def slope(self, axis: int) -> "Polynomial":
        def lowered(powers: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(power - (index == axis) for index, power in enumerate(powers))

        return Polynomial({lowered(p): c * p[axis] for p, c in self.terms.items() if p[axis]})

    def distance(self, point: Point) -> float:
        """The distance to its zeros, to first order."""
        gradient = math.hypot(*(self.slope(axis).value(point) for axis in range(3)))
        return abs(float(self.value(point))) / gradient


def export(equidist: str, case: Case, path: Path) -> list[Polynomial]:
    """Writes the file, and gives the equations of the surfaces in it."""
    powers = [(i, j, k) for i in range(5) for j in range(5 - i) for k in range(5 - i - j)]
    script = f"""{case.script}
        export({json.dumps(str(path))}, S)
        term(f, p) = approx(coeff(coeff(coeff(f, x, p[1]), y, p[2]), z, p[3]), 40)
        [[term(f, p) for p in {json.dumps(powers)}] for f in [implicit(s) for s in {case.surfaces}]]
    """
    run = subprocess.run([equidist], input=script, stdout=subprocess.PIPE, text=True, check=True)
    rows = json.loads(run.stdout, parse_float=Fraction, parse_int=Fraction)
    return [Polynomial(dict(zip(powers, row, strict=True))) for row in rows]


def parts(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def sample(face: TopoDS_Shape) -> Iterator[Point]:
    surface = BRepAdaptor_Surface(TopoDS.Face(face))
    assert surface.GetType() == GeomAbs_BSplineSurface
    for u in SAMPLES:
        for v in SAMPLES:
            point = surface.Value(u, v)
            yield point.X(), point.Y(), point.Z()


def measure(shape: TopoDS_Shape, integrate: Callable[..., float]) -> float:
    properties = GProp_GProps()
    integrate(shape, properties, 1e-10)
    return float(properties.Mass())


def verify(case: Case, path: Path, equations: list[Polynomial]) -> str:
    reader = STEPControl_Reader()
    assert reader.ReadFile(str(path)) == IFSelect_RetDone, "the file does not parse"
    assert reader.TransferRoots() == case.shells, "a body is missing"
    shape = reader.OneShape()
    assert BRepCheck_Analyzer(shape).IsValid(), "the shape is not valid"
    shells, solids = (list(parts(shape, kind)) for kind in (TopAbs_SHELL, TopAbs_SOLID))
    assert (len(shells), len(solids)) == (case.shells, case.solids), (len(shells), len(solids))
    assert all(measure(solid, BRepGProp.VolumeProperties_s) > 0 for solid in solids)
    vertices = parts(shape, TopAbs_VERTEX)
    assert max(BRep_Tool.Tolerance_s(TopoDS.Vertex(v)) for v in vertices) < GREATEST_TOLERANCE

    faces = list(parts(shape, TopAbs_FACE))
    worst = max(
        min(max(equation.distance(point) for point in sample(face)) for equation in equations)
        for face in faces
    )
    assert worst < GREATEST_DISTANCE, f"a point is {worst} off the surface"
    for expected, integrate in (
        (case.area, BRepGProp.SurfaceProperties_s),
        (case.volume, BRepGProp.VolumeProperties_s),
    ):
        if expected is not None:
            found = measure(shape, integrate)
            assert math.isclose(found, expected, rel_tol=1e-8), f"{found} is not {expected}"
    return f"{len(faces)} faces, valid, within {worst:.0e} of the equation"


def main(equidist: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for case in CASES:
            path = Path(folder) / "shape.step"
            print(f"{case.name}: ", end="", flush=True)
            print(verify(case, path, export(equidist, case, path)))


if __name__ == "__main__":
    main(sys.argv[1])
