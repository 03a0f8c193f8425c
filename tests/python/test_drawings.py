"""ezdxf reads our DXF files, and finds in them the figures that were exported."""

import math
from pathlib import Path

import pytest
from ezdxf.document import Drawing
from ezdxf.filemanagement import readfile
from ezdxf.math import Vec3
from ezdxf.path import make_path
from program import BINARY, output_of

SLOT = 'region("M0 -1 H4 A1 1 0 0 1 4 1 H0 A1 1 0 0 1 0 -1 Z")'
CUP = 'region("M-2 4 Q0 -4 2 4 Z")'


def exported(arguments: str, folder: Path) -> Drawing:
    output_of([BINARY, "-e", f'export("out.dxf", {arguments})'], folder=folder)
    drawing = readfile(folder / "out.dxf")
    auditor = drawing.audit()
    assert not auditor.has_errors and not auditor.has_fixes
    return drawing


def points(drawing: Drawing, kind: str = "*") -> list[Vec3]:
    paths = [make_path(entity) for entity in drawing.modelspace().query(kind)]
    return [point for path in paths for point in path.flattening(1e-4, segments=16)]


def test_lines_and_arcs_stay_what_they_are(tmp_path: Path) -> None:
    (polyline,) = exported(f"offset({SLOT}, 1)", tmp_path).modelspace()
    assert polyline.dxftype() == "LWPOLYLINE" and polyline.closed
    parts = list(polyline.virtual_entities())
    arcs = [part.dxf for part in parts if part.dxftype() == "ARC"]
    assert len(parts) == len(arcs) + 2
    assert [arc.radius for arc in arcs] == pytest.approx([2] * len(arcs))
    assert sum((arc.end_angle - arc.start_angle) % 360 for arc in arcs) == pytest.approx(360)


def test_conics_and_beziers_stay_what_they_are(tmp_path: Path) -> None:
    drawing = exported(f"{CUP}, circle([1, 2], 3), ellipse([0, 0], [5, 3])", tmp_path)
    (circle,) = drawing.modelspace().query("CIRCLE")
    assert (circle.dxf.center, circle.dxf.radius) == ((1, 2, 0), 3)
    (spline,) = drawing.modelspace().query("SPLINE")
    on_spline = list(spline.construction_tool().approximate(20))
    assert [p.y for p in on_spline] == pytest.approx([p.x**2 for p in on_spline], abs=1e-12)
    ellipses = drawing.modelspace().query("ELLIPSE")
    on_ellipse = [p for ellipse in ellipses for p in ellipse.flattening(0.01)]
    assert {round((p.x / 5) ** 2 + (p.y / 3) ** 2, 12) for p in on_ellipse} == {1}


def test_the_offset_of_a_parabola_is_within_the_tolerance(tmp_path: Path) -> None:
    parabola = [(k / 1000, (k / 1000) ** 2) for k in range(-2000, 2001)]
    found = points(exported(f"offset({CUP}, 1), tolerance=0.001", tmp_path), "SPLINE")
    distances = [min(math.dist(p.vec2, q) for q in parabola) for p in found[::5]]
    assert distances
    assert distances == pytest.approx([1] * len(distances), abs=0.001)


def test_the_radius_of_an_axis_is_its_z(tmp_path: Path) -> None:
    edges = exported("medial_axis(polygon([[0, 0], [4, 0], [4, 2], [0, 2]]))", tmp_path)
    assert [edge.is_3d_polyline for edge in edges.modelspace()] == [True] * 5
    rows = [row for edge in edges.modelspace() for row in edge.points()]
    assert [z for _, _, z in rows] == pytest.approx([min(x, 4 - x, y, 2 - y) for x, y, _ in rows])


def test_a_voronoi_edge_is_equally_far_from_its_sites(tmp_path: Path) -> None:
    diagram = "voronoi([[0, 1], segment([-9, -1], [9, -1])], box=[-4..4, -1..5])"
    (edge,) = exported(diagram, tmp_path).modelspace()
    for x, y, z in edge.points():
        assert (y, z) == pytest.approx((x * x / 4, y + 1), abs=1e-8)


def test_layers_have_their_names(tmp_path: Path) -> None:
    drawing = exported(f'{SLOT}, medial_axis({SLOT}), labels=["cut", "carve"]', tmp_path)
    assert {entity.dxf.layer for entity in drawing.modelspace()} == {"cut", "carve"}


@pytest.mark.parametrize(("unit", "code"), [("in", 1), ("mm", 4)])
def test_the_units_of_the_source_are_kept(unit: str, code: int, tmp_path: Path) -> None:
    page = f'xmlns="http://www.w3.org/2000/svg" width="9{unit}" height="9{unit}" viewBox="0 0 9 9"'
    (tmp_path / "in.svg").write_text(f'<svg {page}><rect width="6" height="4"/></svg>')
    drawing = exported('offset(read_outline("in.svg"), -1)', tmp_path)
    assert drawing.units == code
    (polyline,) = drawing.modelspace()
    assert set(polyline.get_points("xy")) == {(1, -1), (5, -1), (5, -3), (1, -3)}
