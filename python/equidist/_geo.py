"""Geometries in the form of GeoJSON, which shapely and others share by `__geo_interface__`."""

from __future__ import annotations

import struct
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, Any, SupportsFloat

from . import _arguments, _calls, _engine
from ._errors import ArgumentError, InvalidError
from ._limits import seconds_left

if TYPE_CHECKING:
    from ._arguments import Argument


def corners(line: Sequence[Sequence[Any]], dimension: int | None) -> list[list[Any]]:
    """The points of a line, without those that repeat the one before."""
    return [point for point, _ in groupby(list(point[:dimension]) for point in line)]


def polygon(rings: Sequence[Any]) -> Any:
    shell, *holes = (_calls.call("polygon", corners(ring, 2)) for ring in rings)
    return _calls.call("difference", shell, holes) if holes else shell


def segments(line: Sequence[Any]) -> list[Any]:
    return [_calls.call("segment", *ends) for ends in pairwise(corners(line, None))]


def from_geojson(geometry: Mapping[str, Any]) -> Any:
    """Polygons as a region, lines as a list of segments, and points as lists of coordinates."""
    match geometry:
        case {"type": "Feature", "geometry": {**inner}}:
            return from_geojson({str(key): item for key, item in inner.items()})
        case {"type": "FeatureCollection", "features": members}:
            return [from_geojson(member) for member in members]
        case {"type": "GeometryCollection", "geometries": members}:
            return [from_geojson(member) for member in members]
        case {"type": "Polygon" | "MultiPolygon", "coordinates": []}:
            return _calls.call("union", [])
        case {"coordinates": coordinates} if len(coordinates) == 0:
            raise InvalidError("the geometry is empty")
        case {"type": "Point", "coordinates": point}:
            return list(point)
        case {"type": "MultiPoint", "coordinates": points}:
            return [list(point) for point in points]
        case {"type": "LineString" | "LinearRing", "coordinates": line}:
            return segments(line)
        case {"type": "MultiLineString", "coordinates": lines}:
            return [segment for line in lines for segment in segments(line)]
        case {"type": "Polygon", "coordinates": rings}:
            return polygon(rings)
        case {"type": "MultiPolygon", "coordinates": polygons}:
            return _calls.call("union", [polygon(rings) for rings in polygons if len(rings)])
    raise InvalidError(f"expected a geometry of GeoJSON, found the type {geometry.get('type')!r}")


def positions(item: Any) -> Any:
    """The engine's arrays, in lists of any depth, as lists of tuples."""
    if isinstance(item, list):
        return [positions(part) for part in item]
    (_, dimension), data = item
    return list(struct.iter_unpack("d" * dimension, data))


def geometry_of(value: object, tolerance: float | None) -> dict[str, Any] | None:
    found = _engine.linework(value, tolerance, seconds_left())
    if found is None:
        return None
    kind, coordinates = found[0], positions(found[1])
    if kind in ("MultiPolygon", "MultiPoint") and len(coordinates) == 1:
        kind, coordinates = kind.removeprefix("Multi"), coordinates[0]
    return {"type": kind, "coordinates": coordinates}


def to_geojson(value: Argument, *, tolerance: SupportsFloat | None = None) -> dict[str, Any]:
    """A region, a medial axis, a plane Voronoi diagram, one of their pieces or edges, or a scan.

    Curves become polylines within `tolerance`, by default a ten-thousandth of the size. The third
    coordinate of an axis or an edge is the radius. `__geo_interface__` gives the same.
    """
    if tolerance is not None and not float(tolerance) > 0:
        raise InvalidError("the tolerance must be positive")
    lowered = _arguments.lowered(value)
    geometry = geometry_of(lowered, None if tolerance is None else float(tolerance))
    if geometry is None:
        found = _engine.describe(lowered) or repr(value)
        raise ArgumentError(f"expected a region, a medial axis or the like, found {found}")
    return geometry
