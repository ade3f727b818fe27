"""A part's mesh is closed, and true to its solid."""

import numpy as np

from gearcad.catalog.nuts import lock_nut
from gearcad.jobs import build_solid
from gearcad.layout import hardware
from gearcad.layout.primitives import box
from gearcad.layout.shapes import Joined


def test_a_part_that_touches_itself_along_an_edge_is_refused():
    def steps(overlap):
        blocks = box((0, 5), (0, 5), (0, 5)), box((5 - overlap, 10), (5 - overlap, 10), (0, 5))
        return build_solid(Joined((box((0, 10), (0, 10), (-2, 0)), *blocks)))

    assert isinstance(steps(0.0), str)
    assert steps(1.0).mesh.closed


def test_no_facet_cuts_across_a_notched_cone():
    """A KM 8 is 58 across, and its chamfer takes 2.7 from that radius at z = 0."""
    mesh = build_solid(hardware.lock_nut(lock_nut(40)).shape).mesh
    corners = mesh.vertices[mesh.triangles]

    def inside(points):
        return (29 - 2.7 + points[..., 2] - np.hypot(points[..., 0], points[..., 1])) / np.sqrt(2)

    on_cone = corners[(abs(inside(corners)) < 1e-3).all(axis=1) & (np.ptp(corners[..., 2], axis=1) > 0.1)]
    assert len(on_cone) > 50
    assert inside((on_cone + np.roll(on_cone, 1, axis=1)) / 2).max() < 0.03
