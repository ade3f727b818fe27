"""One stage of cylindrical gears, planetary or on fixed axes, at one module and width."""

from dataclasses import dataclass, field, replace
from math import cos, pi, tan

from gearcad.calc.gear import Gear
from gearcad.calc.kinematics import CARRIER, Flow, Link, engaged, mesh_efficiency, solve
from gearcad.calc.pair import Pair
from gearcad.calc.phasing import places, planet_angles, spacing_overload
from gearcad.calc.rating import Member, MeshLoad, PairRating, load_sharing, rate_pair
from gearcad.catalog.gears import modules
from gearcad.catalog.materials import Material
from gearcad.sizing.bearings import SPLASH_FROM
from gearcad.sizing.findings import Findings
from gearcad.sizing.gear_body import GearBody, rim_of, size_body
from gearcad.sizing.gear_checks import check_gearset, check_rim
from gearcad.sizing.gearset import GearSet, make_gearset, plain_gears
from gearcad.sizing.materials import SHAFT_STEEL
from gearcad.sizing.planetary.arrangement import arrange
from gearcad.sizing.planetary.carrier import Carrier
from gearcad.sizing.planetary.checks import check_flow, check_planets
from gearcad.sizing.planetary.planes import plane_gap, plane_positions, with_second_plane
from gearcad.sizing.planetary.planet import planet_load
from gearcad.sizing.planetary.ring import RingSeat, loose_ring
from gearcad.sizing.planetary.support import Seating, Support, size_support
from gearcad.sizing.service import Load, Service
from gearcad.sizing.teeth import Counts, engagements
from gearcad.spec.drive import SafetySpec
from gearcad.spec.stages import GearStageSpec, MemberSpec, PlanetarySpec

RIGID_SHARING = 1.15  # on Kγ, where no member floats; an estimate
FINEST_MODULE = 0.5
IDLE_LOSS = 0.005  # of a stage's power, for its bearings and the oil that it stirs; an estimate
_UNRATABLE = ("contact_ratio", "tip_thickness", "interference", "coaxial", "face_width", "solid")


@dataclass(frozen=True)
class Brief:
    """All that is settled about a stage before its size is."""

    label: str
    given: GearStageSpec
    counts: Counts
    materials: dict[str, Material]
    factors: dict[str, dict[str, float]]
    method: str
    safety: SafetySpec
    service: Service
    load: Load | None  # at its input
    housed: bool
    shaft_steel: Material = SHAFT_STEEL  # of the shaft behind it
    machined: bool = True
    least_module: float = 0.0  # where its machine needs larger gears than their teeth do
    first_module: float = 0.0  # where a search has found that finer teeth are not worth trying

    @property
    def modules(self) -> list[float]:
        """To choose from: the first choice of ISO 54, or both where the machine sets the size."""
        return [
            m
            for m in modules(2 if self.least_module else 1)
            if m >= max(FINEST_MODULE, self.least_module, self.first_module)
        ] or [modules()[-1]]

    def mesh_load(
        self, force: float, speed: float, sharing: float = 1.0, misalignment: float | None = None
    ) -> MeshLoad:
        life, factor, oil = self.service.life, self.service.application_factor, self.service.oil
        return MeshLoad(force, speed, life, factor, sharing, misalignment, self.given.quality, oil)


@dataclass(frozen=True)
class Meshing:
    names: tuple[str, str]
    pair: Pair
    tangential_force: float | None = None  # N, per planet
    speed: float | None = None  # rpm of the first gear, seen from the carrier
    rating: PairRating | None = None

    @property
    def radial_force(self) -> float:
        gear, angle = self.pair.first, self.pair.working_angle
        return (self.tangential_force or 0.0) * cos(angle) / cos(gear.transverse_angle) * tan(angle)

    @property
    def axial_force(self) -> float:
        """The halves of a herringbone cancel."""
        return 0.0 if self.pair.first.herringbone else (self.tangential_force or 0.0) * tan(abs(self.pair.first.helix))

    @property
    def pitch_line_speed(self) -> float:
        """m/s."""
        return (self.speed or 0.0) * pi * self.pair.first.pitch_diameter / 60_000


@dataclass(frozen=True)
class Stage:
    """Every kind of stage has its label, type, gears, materials, bodies, meshes, load, speeds, ratio and efficiency."""

    label: str
    type: str
    gearset: GearSet
    materials: dict[str, Material]
    roles: tuple[str, str, str]  # input, output and fixed member
    flow: Flow
    angles: tuple[float, ...]  # of the planets; none in a pair
    meshes: tuple[Meshing, ...]
    bodies: dict[str, GearBody]
    load: Load | None
    rings: dict[str, RingSeat] = field(default_factory=dict)
    positions: dict[str, float] = field(default_factory=dict)  # of the middle of each gear's teeth, towards the output
    support: Support | None = None  # in a housing
    back_efficiency: float = 1.0  # of the teeth, driven from the output; 0 or less where they lock

    @property
    def ring(self) -> RingSeat | None:
        """The first."""
        return next(iter(self.rings.values()), None)

    @property
    def carrier(self) -> Carrier | None:
        return self.support.carrier if self.support else None

    @property
    def gears(self) -> dict[str, Gear]:
        return self.gearset.gears

    @property
    def speeds(self) -> dict[str, float]:
        """Per unit of its input's."""
        return self.flow.speeds

    @property
    def ratio(self) -> float:
        """Negative where the output turns against the input."""
        return 1 / self.flow.speeds[self.roles[1]]

    @property
    def efficiency(self) -> float:
        return max(self.flow.efficiency, 0.0) * (1 - IDLE_LOSS) if self.meshes else 1.0

    @property
    def slow(self) -> bool:
        return max(mesh.pitch_line_speed for mesh in self.meshes) < SPLASH_FROM


def make_stage(brief: Brief, module: float, width: float, findings: Findings) -> Stage:
    """Raises `NoMesh`."""
    given, label = brief.given, brief.label
    gears, gap = plain_gears(given, brief.counts.teeth, module, width, brief.housed), 0.0
    positions = dict.fromkeys(gears, 0.0)
    if isinstance(given, PlanetarySpec) and given.two_planes:
        gap = plane_gap(given, module, brief.housed, brief.machined)
        gears = with_second_plane(given, gears, gap)
        positions = plane_positions(
            gears, gap, arrange(given.roles, gears).order if brief.housed else 1, label, findings
        )
    gearset = make_gearset(given, gears, label, findings)
    check_gearset(gearset, given, label, findings)
    sound = is_ratable(findings)
    bodies = {
        name: size_body(gear, _body_keys(given, name), f"{label} {name}", findings)
        for name, gear in gearset.gears.items()
    }
    stage = replace(_turning(brief, gearset, bodies, sound), positions=positions)
    if stage.angles and gears["planet"].herringbone and not brief.housed:
        findings.notes.append(f"{label}: the ring is two halves, since herringbone planets cannot enter a whole one.")
    if stage.angles:
        check_planets(gearset, stage.angles, label, findings)
    for name in (name for name in gears if gap and "planet" not in name and name not in stage.roles):
        findings.notes.append(f"{label}: the {name} idles, as it is not the input, the output or fixed.")
    if gap and sound:
        check_flow(stage.flow, stage.back_efficiency, stage.roles, label, findings)
    stage = _supported(stage, brief, gap, findings)
    rims = _rims(stage, findings)
    return _rated(stage, brief, rims, findings) if brief.load and sound else stage


def _body_keys(given: GearStageSpec, name: str) -> MemberSpec:
    """A stepped planet is solid, and its gears share a bore and a chamfer."""
    if name.startswith("planet") and getattr(given, "planet2", None):
        return given.member("planet").model_copy(update={"web": False})
    return given.member(name)


def is_ratable(findings: Findings) -> bool:
    """Whether one stage's teeth are sound enough for a rating to mean anything."""
    return not any(check.status == "fail" and check.kind in _UNRATABLE for check in findings.checks)


def pair_efficiency(pair: Pair) -> float:
    return mesh_efficiency(pair) * (1 - IDLE_LOSS)


def judge_teeth(brief: Brief, names: tuple[str, str], rating: PairRating, findings: Findings) -> None:
    remedy = "Use wider teeth, a larger module or a stronger material, or leave module and width out."
    for name, mate, gear in zip(names, names[::-1], rating.gears, strict=True):
        subject = f"{brief.label} {name}" + (f" at the {mate}" if name.startswith("planet") else "")
        findings.at_least("bending", subject, "root safety", gear.bending_safety, brief.safety.bending, remedy)
        findings.at_least("contact", subject, "flank safety", gear.contact_safety, brief.safety.contact, remedy)
        findings.survives(f"{brief.label} {name} teeth", min(gear.bending_overload, gear.contact_overload))


def _turning(brief: Brief, gearset: GearSet, bodies: dict[str, GearBody], sound: bool) -> Stage:
    given, gears, load = brief.given, gearset.gears, brief.load
    if isinstance(given, PlanetarySpec):
        kind, roles = "planetary", given.roles
        angles = planet_angles(places(engagements(brief.counts.teeth)), brief.counts.planets)
    else:
        first, second = gears
        kind, roles, angles = "cylindrical", (first, second, CARRIER), ()
    links = [
        Link(
            first.replace("planet2", "planet"),
            second.replace("planet2", "planet"),
            pair.first.teeth,
            pair.second.sign * pair.second.teeth,
            mesh_efficiency(pair) if sound else 1.0,
        )
        for (first, second), pair in gearset.pairs.items()
    ]
    flow = solve(links, *roles)
    flow = replace(flow, speeds=flow.speeds | {"planet2": flow.speeds["planet"]}) if "planet2" in gears else flow
    meshes = []
    for (names, pair), share in zip(gearset.pairs.items(), flow.mesh_torques, strict=True):
        if load:
            force = 2000 * load.torque * abs(share) / (pair.first.pitch_diameter * brief.counts.planets)
            meshes.append(Meshing(names, pair, force, load.speed * abs(flow.speeds[names[0]] - flow.speeds[CARRIER])))
        else:
            meshes.append(Meshing(names, pair))
    stage = Stage(brief.label, kind, gearset, brief.materials, roles, flow, angles, tuple(meshes), bodies, load)
    return replace(stage, back_efficiency=solve(links, roles[1], roles[0], roles[2]).efficiency)


def _sharing(stage: Stage, brief: Brief) -> float:
    """Kγ, for the planets' errors and any uneven spacing."""
    if "Kgamma" in brief.factors.get("planet", {}):
        return brief.factors["planet"]["Kgamma"]
    if not stage.angles:
        return 1.0
    rigid = len(stage.angles) > 1 and not any(name.startswith("sun") for name in stage.gears)
    sharing = load_sharing(len(stage.angles), brief.given.quality) * spacing_overload(stage.angles)
    return sharing * RIGID_SHARING if rigid else sharing


def _supported(stage: Stage, brief: Brief, gap: float, findings: Findings) -> Stage:
    """With the rings' rims and, in a housing, all that holds the gears."""
    gears, load = stage.gears, stage.load
    given = {name: getattr(brief.given.member(name), "outer_diameter", None) for name in gears if gears[name].internal}
    if not (brief.housed and load and stage.angles):
        return replace(stage, rings={name: loose_ring(gears[name], outer) for name, outer in given.items()})
    seating = Seating(
        label=stage.label,
        gearset=stage.gearset,
        materials=stage.materials,
        shaft_steel=brief.shaft_steel,
        roles=stage.roles,
        arrangement=arrange(stage.roles, gears),
        positions=stage.positions,
        gap=gap,
        angles=stage.angles,
        outer_diameters=given,
        torques={name: abs(share) * load.torque for name, share in stage.flow.torques.items()},
        planet_load=planet_load(
            stage.gearset, stage.positions, stage.flow, load, _sharing(stage, brief) / len(stage.angles)
        ),
        thrust=stage.meshes[0].axial_force * len(stage.angles),
        rubbing_speed=load.speed * abs(1 - stage.speeds[stage.roles[1]]),
        slow=stage.slow,
    )
    rings, support = size_support(seating, brief.service, findings)
    return replace(stage, rings=rings, support=support)


def _rims(stage: Stage, findings: Findings) -> dict[str, float]:
    gears, rims = stage.gears, {name: seat.rim for name, seat in stage.rings.items()}
    if support := stage.support:
        mount, held = support.carrier.mount, stage.roles[2]
        planets = {name: gear.root_diameter / 2 for name, gear in gears.items() if name.startswith("planet")}
        rims |= {name: mount.rim + root - min(planets.values()) for name, root in planets.items()}
        rims |= {held: (gears[held].root_diameter - support.sun_bore) / 2} if support.sun_bore else {}
    remedies = {"ring": "Use a larger outer_diameter.", "sun": "Use a larger module, or more teeth."}
    for name, rim in rims.items():
        remedy = remedies.get(name.removesuffix("2"), "Use a smaller bore, or more teeth.")
        check_rim(gears[name], rim, f"{stage.label} {name}", remedy, findings)
    return rims | {name: rim_of(gears[name], body) for name, body in stage.bodies.items() if body.bore}


def _misalignment(stage: Stage, mesh: Meshing) -> float | None:
    """µm across the face, from the tilt of the pins; None where no machine is known."""
    return 1000 * stage.carrier.tilt * mesh.pair.width if stage.carrier else None


def _rated(stage: Stage, brief: Brief, rims: dict[str, float], findings: Findings) -> Stage:
    def member(name: str) -> Member:
        planet = name.startswith("planet")
        both_flanks = planet and sum(engaged(mesh.names)[0] == name for mesh in stage.meshes) > 1
        rim = max(rims[name], 0.1) if name in rims else None
        return Member(
            stage.materials[name], 1 if planet else brief.counts.planets, both_flanks, rim, brief.factors[name]
        )

    meshes = []
    for mesh in stage.meshes:
        if stage.angles and engaged(mesh.names)[1] not in stage.roles:
            meshes.append(replace(mesh, tangential_force=0.0))
            continue
        assert mesh.tangential_force and mesh.speed
        load = brief.mesh_load(mesh.tangential_force, mesh.speed, _sharing(stage, brief), _misalignment(stage, mesh))
        rating = rate_pair(brief.method, mesh.pair, load, (member(mesh.names[0]), member(mesh.names[1])))
        meshes.append(replace(mesh, rating=rating))
        judge_teeth(brief, mesh.names, rating, findings)
    return replace(stage, meshes=tuple(meshes))
