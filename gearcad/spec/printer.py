"""The keys that suit a design to one printer."""

import re
from typing import Annotated

from pydantic import BeforeValidator

from gearcad.spec import units
from gearcad.spec.fields import Section, measure
from gearcad.spec.source import quoted

Side = Annotated[float, measure(units.LENGTH, 20, 5000)]
Allowance = Annotated[float, measure(units.LENGTH, 0, 0.8)]


def _sides(value: object) -> object:
    sides = value if isinstance(value, list | tuple) else re.split(r"[x×*]", str(value), flags=re.IGNORECASE)
    if len(sides) not in (2, 3):
        raise ValueError(f"is {quoted(value)}. Give its width, depth and, if you like, height: 220x220x250.")
    return sides


class PrinterSpec(Section):
    """What is omitted is usual for the process."""

    bed: Annotated[tuple[Side, ...], BeforeValidator(_sides, json_schema_input_type=list[Side] | str)] | None = None
    """Width, depth and height, as a list or as 220x220x250. The height may be left out."""
    backlash: Annotated[float, measure(units.LENGTH, 0, 2)] | None = None
    """Of every mesh whose stage gives none."""
    hole: Allowance | None = None
    """Added to the diameter of a hole that a part is pushed into."""
    sliding: Allowance | None = None
    """Added to the diameter of a hole that a part turns or slides in."""
