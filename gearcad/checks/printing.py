"""What a printer makes of a mesh that lies on its bed at z = 0: where it overhangs, and where it is thin."""

from collections.abc import Iterator
from itertools import pairwise
from math import cos, pi, radians, sin
from typing import Any

import numpy as np
import shapely
from manifold3d import Manifold
from numpy.typing import NDArray

from gearcad.checks.volumes import manifold
from gearcad.solids.mesh import Mesh

LEDGE = 1.0  # mm that a layer may stand out over the one below it
_SAG = 1.5  # mm of height within which a curved roof prints as a bridge
_SPECK = 0.3  # mm²; less than a nozzle lays down
_DIRECTIONS = 12  # in which a bridge is tried, besides as many of its roof's own sides
_MOST_SECTIONS = 10

Area = Any  # a shapely geometry


def unsupported_area(mesh: Mesh, overhang: float, bridge: float) -> tuple[float, float]:
    """The mm² that need support, and the z at which the largest patch starts.

    A face needs none if it leans by at most `overhang` degrees from the vertical, lies within a ledge of what is
    below it, or is a roof that straight bridges of at most `bridge` mm can span.
    """
    corners, up = mesh.vertices[mesh.triangles], _upness(mesh)
    hanging = (up < -sin(radians(overhang)) - 1e-6) & (corners[..., 2].max(axis=1) > 0.05)
    solid, below, patches = manifold(mesh), dict[float, Area](), [(0.0, 0.0)]
    for patch in _connected(mesh.triangles[hanging]):
        points = mesh.vertices[patch]
        if (roof := _plan(points)).area < _SPECK:
            continue
        low, high = round(float(points[..., 2].min()), 3), float(points[..., 2].max())
        if low not in below:
            below[low] = _section(solid, max(low - 0.05, 0.01))
        support = shapely.clip_by_rect(below[low], *roof.buffer(2 * LEDGE).bounds).buffer(0)
        spans = (span for span in shapely.get_parts(roof - support.buffer(LEDGE)) if span.area >= _SPECK)
        loose = (span for span in spans if high - low > _SAG or not _is_bridged(span, roof, support, bridge))
        patches.append((sum(span.area for span in loose), low))
    return sum(area for area, _ in patches), max(patches, key=lambda patch: patch[0])[1]


def thin_wall(mesh: Mesh, least: float) -> tuple[float, float] | None:
    """A thickness that some wall or floor stays below, and its z; None if none is thinner than `least`.

    The tip of a tooth is no wall.
    """
    corners, up = mesh.vertices[mesh.triangles], _upness(mesh)
    heights = np.round(corners[:, 0, 2], 3)
    tops, bottoms = (set(heights[side * up > 0.9999].tolist()) for side in (1, -1))
    found = []
    for top, bottom in ((t, b) for t in sorted(tops) for b in sorted(bottoms) if 0 < t - b < least - 0.005):
        over, under = (_plan(corners[(side * up > 0.9999) & (heights == z)]) for side, z in ((1, top), (-1, bottom)))
        if (over & under).area > 1.0:
            found.append((top - bottom, bottom))
    solid = manifold(mesh)
    slabs = sorted(pairwise(sorted(tops | bottoms)), key=lambda slab: slab[0] - slab[1])[:_MOST_SECTIONS]
    for z in ((low + high) / 2 for low, high in slabs if high - low >= least):
        section, thickness = _section(solid, z), None
        for share in (1.0, 0.75, 0.5, 0.25):
            if not _is_thinner(section, share * least - 0.02, least):
                break
            thickness = share * least
        found += [(thickness, z)] if thickness else []
    return min(found, default=None)


def _upness(mesh: Mesh) -> NDArray[np.float64]:
    """The z of each triangle's unit normal."""
    a, b, c = mesh.vertices[mesh.triangles].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    return np.asarray(normals[:, 2] / np.maximum(np.linalg.norm(normals, axis=1), 1e-12))


def _connected(triangles: NDArray[np.int64]) -> Iterator[NDArray[np.int64]]:
    """Those that share vertices."""
    if not len(triangles):
        return
    labels = np.arange(triangles.max() + 1)
    while ((at_corners := labels[triangles]) != at_corners[:, :1]).any():
        np.minimum.at(labels, at_corners, at_corners.min(axis=1, keepdims=True))
        labels = labels[labels]
    for label in np.unique(at_corners[:, 0]):
        yield triangles[at_corners[:, 0] == label]


def _plan(corners: NDArray[np.float64]) -> Area:
    return shapely.union_all(shapely.make_valid(shapely.polygons(corners[..., :2]))).buffer(0)


def _section(solid: Manifold, z: float) -> Area:
    area = shapely.Polygon()
    for loop in solid.slice(z).simplify(0.01).to_polygons():
        area ^= shapely.Polygon(loop).buffer(0)
    return area


def _is_bridged(span: Area, roof: Area, support: Area, longest: float) -> bool:
    """Whether, in some direction, every line of the roof that crosses the span has both its ends on the support."""
    outline, held = shapely.get_coordinates(span), support.buffer(0.15)
    reach = roof.length + longest
    sides = np.diff(shapely.get_coordinates(roof.simplify(0.02)), axis=0)
    straight = sides[np.argsort(-np.hypot(*sides.T), kind="stable")[:_DIRECTIONS]]
    for angle in (*np.arctan2(straight[:, 1], straight[:, 0]), *np.linspace(0, pi, _DIRECTIONS, endpoint=False)):
        along, across = np.array([cos(angle), sin(angle)]), np.array([-sin(angle), cos(angle)])
        offsets, middle = outline @ across, (outline @ along).mean()
        places = np.linspace(offsets.min(), offsets.max(), 12)[1:-1, None] * across + middle * along
        lines = shapely.linestrings(np.stack([places - reach * along, places + reach * along], axis=1))
        strands = shapely.get_parts(shapely.intersection(lines, roof))
        strands = strands[shapely.intersects(strands, span)]
        if (shapely.length(strands) <= longest).all() and shapely.covers(held, shapely.boundary(strands)).all():
            return True
    return False


def _is_thinner(section: Area, thickness: float, least: float) -> bool:
    """Whether what a tool of that width cannot fill is a neck between two parts, or a long fin."""
    filled = section.buffer(-thickness / 2, quad_segs=4).buffer(thickness / 2 + 0.01, quad_segs=4)
    rests = (rest for rest in shapely.get_parts(section - filled) if rest.area > 0.02)
    return any(
        shapely.minimum_bounding_radius(rest) > 2 * least or shapely.get_num_geometries(rest.buffer(0.03) & filled) > 1
        for rest in rests
    )
