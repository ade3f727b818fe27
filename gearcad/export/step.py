"""One part as STEP AP214 in millimetres, with its name and colour."""

from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from gearcad.export.colours import COLOURS
from gearcad.layout.parts import Part
from gearcad.solids.packed import unpack


def write_part(part: Part, solid: bytes, path: Path) -> None:
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    label = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).AddShape(unpack(solid), False)
    colour = Quantity_Color(*COLOURS[part.role], Quantity_TOC_sRGB)
    XCAFDoc_DocumentTool.ColorTool_s(document.Main()).SetColor(label, colour, XCAFDoc_ColorSurf)
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(part.name))
    _write(document, path)


def _write(document: TDocStd_Document, path: Path) -> None:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)  # or the kernel prints statistics
    writer = STEPCAFControl_Writer()
    Interface_Static.SetCVal_s("write.step.schema", "AP214IS")
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 1)  # readers need p-curves to close curved faces
    if not writer.Transfer(document) or writer.Write(str(path)) != IFSelect_RetDone:
        raise OSError(f"{path.name} could not be written")
