"""3MF, written by the format's own library."""

import io
import uuid
import zipfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from gearcad.export.kit.plates import Spot


def write_3mf(title: str, spots: Sequence[Spot], path: Path) -> None:
    """Each piece's mesh once, and an item for each copy. Its identifiers follow from its names, so its bytes repeat."""
    import lib3mf

    wrapper = lib3mf.get_wrapper()
    model = wrapper.CreateModel()
    model.SetUnit(lib3mf.ModelUnit.MilliMeter)
    model.SetBuildUUID(_identifier(title))
    for key, text in (("Title", title), ("Application", "gearcad")):
        model.GetMetaDataGroup().AddMetaData("", key, text, "xs:string", False)
    objects = {}
    for piece in {spot.piece.name: spot.piece for spot in spots}.values():
        points, corners = piece.mesh.vertices.astype(np.float32), piece.mesh.triangles.astype(np.uint32)
        objects[piece.name] = mesh = model.AddMeshObject()
        mesh.SetName(piece.name)
        mesh.SetUUID(_identifier(f"{title}/{piece.name}"))
        mesh.SetGeometry(
            (lib3mf.Position * len(points)).from_buffer_copy(points.tobytes()),
            (lib3mf.Triangle * len(corners)).from_buffer_copy(corners.tobytes()),
        )
    for number, spot in enumerate(spots):
        place = wrapper.GetTranslationTransform(round(spot.x, 3), round(spot.y, 3), 0.0)
        if spot.turned:
            place.Fields[0][:2], place.Fields[1][:2] = (0.0, 1.0), (-1.0, 0.0)
        model.AddBuildItem(objects[spot.piece.name], place).SetUUID(_identifier(f"{title}#{number}"))
    with (
        zipfile.ZipFile(io.BytesIO(bytes(model.QueryWriter("3mf").WriteToBuffer()))) as dated,
        zipfile.ZipFile(path, "w") as plain,
    ):
        for name in dated.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            plain.writestr(entry, dated.read(name), zipfile.ZIP_DEFLATED)


def _identifier(name: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, f"gearcad/{name}"))
