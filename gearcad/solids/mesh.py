"""A closed triangle mesh."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

STL_HEADER = 84  # bytes, with the count of triangles
STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles share their vertices, and run anticlockwise seen from outside."""

    vertices: NDArray[np.float64]
    triangles: NDArray[np.int64]

    @property
    def volume(self) -> float:
        a, b, c = self.vertices[self.triangles].transpose(1, 0, 2)
        return float(np.einsum("ij,ij->", a, np.cross(b, c)) / 6)

    @property
    def odd_edges(self) -> int:
        """How many lack exactly one triangle on each side: at a gap, or where it touches itself along a line."""
        start, end, count = self.triangles.ravel(), np.roll(self.triangles, 1, axis=1).ravel(), len(self.vertices)
        there, back = np.sort(start * count + end), np.sort(end * count + start)
        unpaired = 0 if np.array_equal(there, back) else len(np.setdiff1d(there, back))
        return unpaired + int(np.count_nonzero(np.diff(there) == 0))

    @property
    def closed(self) -> bool:
        return not self.odd_edges
