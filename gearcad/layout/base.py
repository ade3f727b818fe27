"""A welded base: one plate, and on it an open-ended pedestal for each machine."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import atan2, ceil

from gearcad.catalog.fasteners import Screw, screw_lengths
from gearcad.layout import hardware
from gearcad.layout.parts import FRAME, Assembly, made
from gearcad.layout.placement import FLIP, Placement, at, turn
from gearcad.layout.primitives import box, cylinder, slot
from gearcad.layout.shapes import Cut, Joined, Placed, Plain, Point, Prism
from gearcad.sizing.materials import PLATE_STEEL
from gearcad.sizing.mounting import foot_margin

_GROUP = "base"
_UNDER_PULLEYS = 10.0  # mm


@dataclass(frozen=True)
class Footing:
    """Four feet, bolted down."""

    holes: tuple[Point, ...]
    depth: float  # of their soles, below the axes
    thickness: float
    screw: Screw
    inward: Point = (0.0, 0.0)  # the direction in which they slide to slacken a belt
    travel: tuple[float, float] = (0.0, 0.0)  # that way, and the other
    from_below: bool = False  # a motor, or a low housing's flange, leaves no screw a way in from above

    @property
    def plate(self) -> float:
        """The thickness of its pedestal's top."""
        return float(ceil(0.9 * self.screw.diameter))

    @property
    def screw_length(self) -> float:
        needed = self.thickness + self.plate + hardware.nut_height(self.screw) + 1
        return next((length for length in screw_lengths() if length >= needed), screw_lengths()[-1])

    @property
    def room(self) -> float:
        """Below the soles: for a nut and the end of its screw, or for a screw and the socket that turns it."""
        if self.from_below:
            return self.plate + self.screw.head_height + max(self.screw_length, self.screw.socket_diameter) + 3
        return self.screw_length - self.thickness + self.screw.diameter + 8

    @property
    def area(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The pedestal's extent along X and Y."""
        margin, (way_x, way_y) = foot_margin(self.screw), self.inward
        ends = [
            (x + way_x * step, y + way_y * step) for x, y in self.holes for step in (self.travel[0], -self.travel[1])
        ]
        xs, ys = zip(*ends, strict=True)
        return (min(xs) - margin, max(xs) + margin), (min(ys) - margin, max(ys) + margin)

    def openings(self) -> list[Plain]:
        span, size, stroke = (-self.depth - self.plate - 1, 1 - self.depth), self.screw.clearance_hole, sum(self.travel)
        if not stroke:
            return [cylinder(size, *span, hole) for hole in self.holes]
        along = turn(atan2(self.inward[1], self.inward[0])) @ at((self.travel[0] - self.travel[1]) / 2)
        return [Placed(Prism(slot(size, stroke + size), *span), at(*hole) @ along) for hole in self.holes]


def lay_out_base(assembly: Assembly, footings: Sequence[Footing], lowest: float) -> None:
    """`lowest` is the depth that pulleys and couplings reach. A spanner gets in through the open ends."""
    under = (footing.depth + footing.room for footing in footings)
    top = -float(ceil(max(lowest + _UNDER_PULLEYS, *under)))
    anchor = max((footing.screw for footing in footings), key=lambda screw: screw.diameter)
    border, plate = 2.0 * ceil(1.6 * anchor.diameter), float(ceil(0.9 * anchor.diameter))
    xs, ys = ([edge for footing in footings for edge in footing.area[axis]] for axis in (0, 1))

    stock: list[Plain] = [box((min(xs), max(xs)), (min(ys) - border, max(ys) + border), (top - plate, top))]
    corners = (
        (x, y)
        for x in (min(xs) + border / 2, max(xs) - border / 2)
        for y in (min(ys) - border / 2, max(ys) + border / 2)
    )
    tools: list[Plain] = [cylinder(anchor.clearance_hole, top - plate - 1, top + 1, corner) for corner in corners]
    for footing in footings:
        (along, across), wall = footing.area, float(ceil(0.5 * footing.screw.diameter))
        tunnel = box(
            (along[0] - 1, along[1] + 1),
            (across[0] + wall, across[1] - wall),
            (top - 1, -footing.depth - footing.plate),
        )
        stock.append(Cut(box(along, across, (top, -footing.depth)), (tunnel, *footing.openings())))
    assembly.place(
        made("base_frame", Cut(Joined(tuple(stock)), tuple(tools)), "hardware", PLATE_STEEL), Placement(), FRAME, _GROUP
    )
    for footing in footings:
        for x, y in footing.holes:
            head, nut = at(x, y, footing.thickness - footing.depth), at(x, y, -footing.depth - footing.plate) @ FLIP
            head, nut = (nut, head) if footing.from_below else (head, nut)
            assembly.place(hardware.screw(footing.screw, footing.screw_length), head, FRAME, _GROUP)
            assembly.place(hardware.nut(footing.screw), nut, FRAME, _GROUP)
