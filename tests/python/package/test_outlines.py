"""Regions and axes to and from shapely, and the computed numbers that they hold."""

import json
import math
import pickle
from pathlib import Path

import numpy as np
import pytest
import shapely
import sympy
from shapely.geometry import shape

import equidist as eq

FRAME = shapely.box(0, 0, 10, 6) - shapely.box(1.5, 1, 3, 4.25) - shapely.box(6, 3, 7, 4)
# Three cubics, whose axis has a branch point without a formula.
LEAF = "M0 0 C3 1 6 1.5 9 0 C7 3 6 5 5 8 C4 5 2.5 2 0 0 Z"


@pytest.mark.parametrize(
    "polygon",
    [
        FRAME,
        FRAME | shapely.box(1.75, 2, 2.5, 3) | shapely.box(10, 6, 11, 7),
        shapely.Point(0.1, 1e6).buffer(3),
        shapely.Polygon([(0, 0, 5), (2, 0, 5), (2, 0, 5), (0, 2, 5)]),
        shapely.Polygon(),
    ],
)
def test_polygons_go_both_ways(polygon: shapely.Geometry) -> None:
    region = eq.exact(polygon)
    assert float(region.area) == pytest.approx(polygon.area)
    assert shape(region).is_valid and shape(region).symmetric_difference(polygon).area < 1e-9


def test_other_geometries_go_in() -> None:
    feature = {"type": "Feature", "geometry": json.loads(shapely.to_geojson(FRAME))}
    assert eq.exact(feature).area == 54.125
    assert eq.contains(FRAME, shapely.Point(1, 1)) and not eq.contains(FRAME, (2, 2))
    assert eq.region(FRAME.exterior).area == eq.polygon(FRAME.exterior.coords).area == 60
    assert eq.polygon([(0, 0), (4, 0), (0, 3)]).area == 6
    sites = shapely.MultiPoint([(0, 0), (4, 0), (0, 4)])
    for given in (sites, shapely.get_coordinates(sites), [(0, 0), (4, 0), (0, 4)]):
        assert eq.voronoi(given, box=[(-5, 5), (-5, 5)]).vertices == [[2, 2]]
    for unfit in (shapely.Point(), {"type": "Circle"}):
        with pytest.raises(eq.InvalidError):
            eq.exact(unfit)


def test_curves_come_out_within_the_tolerance() -> None:
    ring = eq.difference(eq.region(eq.circle([0, 0], 5)), eq.region(eq.circle([0, 0], 3)))
    assert shape(ring).exterior.is_ccw and not shape(ring).interiors[0].is_ccw
    for tolerance in (0.1, 1e-5):
        outer = shape(eq.to_geojson(ring, tolerance=tolerance)).exterior
        assert 5 - tolerance <= outer.distance(shapely.Point(0, 0)) < 5 - tolerance / 100
    sliver = eq.region("M0 0 Q5 0.00001 10 0 Z")
    assert shape(sliver).is_valid and shape(sliver).area > 0
    assert sum(shape(piece).length for piece in ring.boundary) == pytest.approx(16 * math.pi, 1e-3)
    grown = shape(eq.offset(FRAME, 0.25))
    assert grown.symmetric_difference(FRAME.buffer(0.25, quad_segs=64)).area < 0.01
    assert not hasattr(eq.cga, "__geo_interface__")
    with pytest.raises(eq.ArgumentError):
        eq.to_geojson(eq.cga)


def test_axes_come_out_with_their_radii() -> None:
    axis = eq.medial_axis(FRAME)
    rows = shapely.get_coordinates(shape(axis), include_z=True)
    assert shapely.distance(shapely.points(rows[:, :2]), FRAME.boundary) == pytest.approx(
        rows[:, 2], abs=1e-9
    )
    assert np.concatenate([np.asarray(edge) for edge in axis.edges]) == pytest.approx(rows)
    assert shape(eq.medial_axis(eq.region(eq.circle([1, 2], 3)))) == shapely.Point(1, 2, 3)
    diagram = eq.voronoi([[0, 0], [2, 0]], box=[(-5, 5), (-3, 3)])
    assert shape(diagram).length == pytest.approx(6)


def test_computed_numbers() -> None:
    region = eq.region(LEAF)
    x, y, r = eq.medial_axis(region).branch_points[0]
    outline = shape(eq.to_geojson(region, tolerance=1e-7)).exterior
    assert outline.distance(shapely.Point(float(x), float(y))) == pytest.approx(float(r), abs=1e-6)
    assert np.asarray(eq.exact([x, y])).tolist() == [float(x), float(y)]
    assert isinstance(sympy.sympify(r), sympy.Float) and int(r) == int(float(r))
    assert str(eq.to_sympy(r, digits=40)) == str(eq.approx(r, 40))
    t = eq.symbols("t")
    formula = eq.sqrt(x) * t + r
    assert eq.lambdify(t, formula)(0) == pytest.approx(float(r))
    stored_r, stored_formula = pickle.loads(pickle.dumps([r, formula]))
    assert eq.approx(stored_r, 60) == eq.approx(r, 60)
    # They are still the same number, which no comparison of digits could show.
    assert eq.subs(stored_formula, t=0) == stored_r


def test_a_pickle_needs_no_drawing() -> None:
    path = Path("leaf.svg")
    path.write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg"><path d="{LEAF}"/><text>a</text></svg>'
    )
    with pytest.warns(eq.EquidistWarning, match="text"):
        region = eq.read_outline(path)
    axis = eq.medial_axis(eq.offset(region, -0.1))
    values = [region, axis, axis.edges, axis.branch_points, axis.largest_disc, region.boundary]
    stored = pickle.dumps(values)
    path.unlink()
    restored = pickle.loads(stored)
    assert str(restored) == str(values) and shape(restored[1]) == shape(axis)
    assert stored.count(LEAF.encode()) == 1
