"""Meshes from the CAD kernel. Teeth are not meshed here: it is a hundred times slower at them."""

import tempfile
from pathlib import Path

import numpy as np
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.IMeshTools import IMeshTools_MeshAlgoType_Delabella, IMeshTools_Parameters
from OCP.StlAPI import StlAPI_Writer
from OCP.TopoDS import TopoDS_Shape

from gearcad.solids.mesh import STL_HEADER, STL_TRIANGLE, Mesh

DEFLECTION = 0.02  # mm, absolute
ANGLE = 0.5  # rad between neighbouring facets


def closed_mesh(solid: TopoDS_Shape) -> Mesh:
    """By the kernel's quicker method, unless that leaves a gap."""
    mesh = tessellate(solid, quick=True)
    start, end, count = mesh.triangles.ravel(), np.roll(mesh.triangles, 1, axis=1).ravel(), len(mesh.vertices)
    there, back = np.sort(start * count + end), np.sort(end * count + start)
    return mesh if np.array_equal(there, back) and np.diff(there).all() else tessellate(solid)


def tessellate(shape: TopoDS_Shape, deflection: float = DEFLECTION, *, quick: bool = False) -> Mesh:
    """Vertices come rounded to single precision, as an STL file holds them."""
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle = deflection, ANGLE
    if quick:
        settings.MeshAlgo = IMeshTools_MeshAlgoType_Delabella
    BRepMesh_IncrementalMesh(shape, settings)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    with tempfile.TemporaryDirectory() as folder:  # a file is far quicker than reading nodes one call at a time
        path = Path(folder) / "mesh.stl"
        writer.Write(shape, str(path))
        corners = np.fromfile(path, STL_TRIANGLE, offset=STL_HEADER)["corners"].reshape(-1, 3)
    BRepTools.Clean_s(shape)
    corners = np.where(np.abs(corners) < 1e-9, 0.0, corners)
    order = np.lexsort(corners.T[::-1])  # several times quicker than np.unique by rows
    first = np.diff(corners[order], axis=0, prepend=-np.inf).any(axis=1)
    vertices, index = corners[order[first]], np.empty_like(order)
    index[order] = np.cumsum(first) - 1
    triangles = index.reshape(-1, 3)
    whole = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return Mesh(vertices.astype(np.float64), triangles[whole].astype(np.int64))
