"""Walls, screws and plugs for the size of the gears, and the chambers and bosses around the shafts."""

from collections.abc import Sequence
from math import ceil

from gearcad.calc.hull import Disc
from gearcad.catalog.fasteners import Screw, plugs, screws
from gearcad.sizing.findings import Findings
from gearcad.sizing.housing.plan import Boss, Chamber, Housing, Place, RingSaddle, Walls, taper
from gearcad.sizing.planetary.hub import SplinedHub
from gearcad.sizing.planetary.support import Support
from gearcad.sizing.service import Service
from gearcad.sizing.shafts.line import Drum
from gearcad.sizing.shafts.rating import Shaft
from gearcad.spec.drive import HousingSpec

LEAST_WALL = {"cast": 7.0, "welded": 5.0}  # mm
PRELOAD = 0.6 * 640  # MPa in a class 8.8 screw, tightened by torque
CLAMP_SAFETY = 1.2


def size_walls(
    given: HousingSpec, radii: Sequence[float], lift: float, torque: float, service: Service, findings: Findings
) -> Walls:
    """`radii` are those of each stage's largest gear, `lift` the most that one pulls the halves apart by, in N."""
    radius, least, welded = max(radii), LEAST_WALL[given.type], given.type == "welded"
    thickness = given.wall or float(ceil(max(least, least / 7 * (4 + 0.02 * radius))))
    remedy = "Give a thicker wall, or leave it out."
    findings.at_least("housing", "housing", f"{given.type} wall", thickness, least, remedy, "mm")
    screw = _screw("flange screws", flange_pull(lift), max(5.5, 4 + 0.024 * radius), service, findings)
    foot_screw = _screw("foot screws", foot_pull(torque, radius), 1.25 * screw.diameter, service, findings)
    fitting = (plug for plug in reversed(plugs()) if plug.diameter <= min(8 + 0.06 * radius, 0.35 * min(radii)))
    clearance = float(ceil(3 + 0.012 * radius))
    return Walls(
        welded,
        thickness,
        taper(radius + 3 * thickness, welded),
        clearance,
        screw,
        foot_screw,
        next(fitting, plugs()[0]),
        (lift, torque, radius),
    )


def flange_pull(lift: float) -> float:
    """The two nearest screws share what parts the halves."""
    return lift / 2


def foot_pull(torque: float, gear_radius: float) -> float:
    """Two screws hold the torque, with the feet taken as 1.8 radii apart."""
    return 1000 * torque / (3.6 * gear_radius)


def clamp_safety(screw: Screw, pull: float, application_factor: float) -> float:
    """Against the joint opening, for class 8.8 tightened to 60 % of its yield strength."""
    return PRELOAD * screw.stress_area / (application_factor * pull)


def _screw(subject: str, pull: float, least: float, service: Service, findings: Findings) -> Screw:
    """The pull on one screw, from the nominal torque, must not open its joint even at the peak."""
    strong = (
        s for s in screws() if s.diameter >= least and PRELOAD * s.stress_area >= CLAMP_SAFETY * service.peak * pull
    )
    screw = next(strong, screws()[-1])
    safety, what = (
        clamp_safety(screw, pull, service.application_factor),
        f"preload of M{screw.diameter:g} over its pull",
    )
    findings.at_least("housing", subject, what, safety, CLAMP_SAFETY, "Lower the torque.")
    findings.survives(subject, clamp_safety(screw, pull, 1.0))
    return screw


def chamber_reach(support: Support, walls: Walls) -> tuple[float, float]:
    """The least room that a planetary stage needs before and behind its middle."""
    start, end = _band_span(support, walls)
    return (
        float(ceil(max(support.reach[0] + walls.clearance, 3 - start))),
        float(ceil(max(support.reach[1] + walls.clearance, end + walls.plug.collar_diameter + 4))),
    )


def shaft_face(support: Support, side: int, walls: Walls) -> float:
    """From the middle of a planetary stage to the end of the shaft on one side."""
    end = support.ends[side > 0]
    return end.shaft_start if isinstance(end, SplinedHub) else chamber_reach(support, walls)[side > 0]


def _band_span(support: Support, walls: Walls) -> tuple[float, float]:
    (start, end), (before, behind) = support.anchor.span, support.anchor.lips
    return start - min(walls.lip, before), end + min(walls.lip, behind)


def ring_chamber(
    support: Support, plane: float, y: float, span: tuple[float, float], widest_bore: float, walls: Walls
) -> Chamber:
    """The fixed member's rim lies in a groove, between two shoulders."""
    anchor, wall = support.anchor, max(walls.thickness, 7)
    seat = Drum(*anchor.span, anchor.outer_diameter / 2).moved(plane)
    inside = max(anchor.shoulder + 0.5, widest_bore + 2)
    if support.cups or support.radius > anchor.shoulder:
        inside = max(inside, float(ceil(support.radius + walls.clearance)))
    radius = seat.radius + ceil(max(wall, anchor.joint.key.hub_depth + 0.6 * wall))
    band = Drum(*_band_span(support, walls), max(radius, inside + walls.thickness + 1.5)).moved(plane)
    return Chamber(*span, (Disc(y, 0.0, inside),), RingSaddle(y, seat, anchor.shoulder, band))


def enclose(walls: Walls, chambers: Sequence[Chamber], shafts: Sequence[Shaft], places: Sequence[Place]) -> Housing:
    """With the trough as shallow as lets oil pass under every ring and boss, and leaves the drain free."""
    wall = max(walls.thickness, 7)
    bosses = [
        Boss(
            place,
            neck,
            max(float(ceil(neck.widest + wall)), neck.least_radius),
            float(ceil(neck.widest + wall + 0.03 * neck.widest)),
            not all(b.sealed for b in shaft.bearings),
        )
        for shaft, place in zip(shafts, places, strict=True)
        for neck in shaft.line.necks
    ]
    bosses.sort(key=lambda boss: boss.place.point(boss.drum.middle))
    deepest = max(c.saddle.band.radius if c.saddle else c.largest.radius + 5 for c in chambers)
    deepest = max(deepest, *(boss.radius for boss in bosses))
    over_drain = max(boss.radius for boss in bosses if boss.neck.open_side < 0) + walls.plug.collar_diameter + 3
    return Housing(walls, tuple(chambers), tuple(bosses), float(ceil(max(1.02 * deepest + 4, over_drain))))
