"""Geometries in the form of GeoJSON, which shapely and others share by `__geo_interface__`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, Any

from . import _calls
from ._errors import InvalidError

if TYPE_CHECKING:
    from ._arguments import Argument


def corners(line: Sequence[Sequence[Any]], dimension: int | None) -> list[list[Any]]:
    """The points of a line, without those that repeat the one before."""
    return [point for point, _ in groupby(list(point[:dimension]) for point in line)]


def polygon(rings: Sequence[Any]) -> Any:
    shell, *holes = (_calls.call("polygon", corners(ring, 2)[:-1]) for ring in rings)
    return _calls.call("difference", shell, united(holes)) if holes else shell


def united(regions: list[Any]) -> Any:
    return regions[0] if len(regions) == 1 else _calls.call("union", *regions)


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
            return united([polygon(rings) for rings in polygons])
    raise InvalidError(f"expected a geometry of GeoJSON, found the type {geometry.get('type')!r}")


def interface(value: Argument) -> dict[str, Any]:
    raise AttributeError


def to_geojson(value: Argument) -> dict[str, Any]:
    raise AttributeError
