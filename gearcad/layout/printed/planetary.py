"""A printed planetary stage: its ring is a layer of the housing, and its carrier is a cage with a lid."""

from dataclasses import replace

from gearcad.calc.gear import Gear
from gearcad.catalog.printing import Stepper
from gearcad.layout import hardware
from gearcad.layout.gears import FIRST_PLANET, prefix, twist
from gearcad.layout.parts import Body, Instance, Part, made
from gearcad.layout.placement import Placement, at, polar, turn
from gearcad.layout.planets import phases_of, place_planets
from gearcad.layout.primitives import cylinder, tube
from gearcad.layout.printed.bench import UPRIGHT, UPSIDE_DOWN, Bench, Features, around, toothed
from gearcad.layout.printed.fasteners import STEEL, SUNK, sunk_bolt
from gearcad.layout.printed.layers import Layer, bearing_bore, close, ring_layer
from gearcad.layout.printed.links import Mount, add_boss, lowest, socket, stem, teeth_end
from gearcad.sizing.printed.cage import WASHER, Cage
from gearcad.sizing.printed.links import Plug, Spindle
from gearcad.sizing.printed.machine import neck_of
from gearcad.sizing.printed.shell import Shell
from gearcad.sizing.printed.stress import AIR, WALL
from gearcad.sizing.stage import Stage

_UNDER_HEAD = 2.5  # mm of lid


def ring_offset(stage: Stage, cage: Cage) -> float:
    """From the bottom of the cage to that of the ring."""
    return cage.thickness + (cage.gap - stage.gears["ring"].width) / 2


def lay_out_planetary(
    bench: Bench,
    shell: Shell,
    base: Placement,
    stage: Stage,
    cage: Cage,
    mounts: tuple[Mount, Mount],
    below: Layer | None,
    wall_above: float,
) -> tuple[Mount, float]:
    """Closes the layer below it. The ring's wall rises by `wall_above` over the lid.

    Returns the link behind it, and the z at which the ring's layer ends.
    """
    (near, far), sun, group = mounts, stage.gears["sun"], prefix(stage)
    axis, neck, offset = near.body.axis, neck_of(sun), ring_offset(stage, cage)
    bottom = max(lowest(near, neck), teeth_end(near) - (sun.width + cage.gap) / 2 - cage.thickness)
    if below:
        bottom = max(bottom, below.floor + AIR, below.floor + AIR - offset)
        if isinstance(near.link, Stepper):
            below.floor = bottom - AIR
        if isinstance(near.link, Spindle):
            add_boss(bench, near, below, bottom - AIR, cage.opening + 4)
        close(bench, shell, base, below, bottom + offset)
    middle = bottom + cage.thickness + cage.gap / 2

    phases = phases_of(stage)
    place = at(z=middle) @ phases.centrals["sun"]
    shape = toothed(sun, stem(bench, near, neck, middle - sun.width / 2, middle + sun.width / 2), place.inverse())
    material = stage.materials["sun"]
    driver = bench.printed(f"{group}_sun", shape, "gear", axis @ place, near.body, group, UPSIDE_DOWN, material)
    far, top = _carrier(bench, stage, cage, far, bottom)
    end = max(top + wall_above, middle + stage.gears["ring"].width / 2 + 2)
    ring, *halves = _rings(bench, shell, base, stage, at(near.x, 0.0, middle), end)

    assembly, plane, part = bench.assembly, axis @ at(z=middle), _planet(bench, stage, cage)
    for planet in place_planets(
        assembly, stage, part, plane, phases, far.body, near.body.speed, {"sun": driver, "ring": ring}
    ):
        _pin(bench, stage, cage, planet, far.body)
    assembly.meshes += [
        replace(mesh, second=half) for half in halves for mesh in assembly.meshes if mesh.second is ring
    ]
    return far, end


def _rings(bench: Bench, shell: Shell, base: Placement, stage: Stage, middle: Placement, end: float) -> list[Instance]:
    """Herringbone planets cannot enter a whole ring, so that is two helical halves, which screw on from each side."""
    ring, name, material = stage.gears["ring"], f"{prefix(stage)}_ring", stage.materials["ring"]
    start = middle @ at(z=-ring.width / 2)
    if not ring.herringbone:
        return [ring_layer(bench, shell, base, name, ring, material, start, end)]
    half = replace(ring, width=ring.width / 2, herringbone=False)
    mirrored, turned = replace(half, helix=-half.helix), middle @ turn(twist(ring))
    return [
        ring_layer(bench, shell, base, f"{name}_a", half, material, start, middle.origin[2]),
        ring_layer(bench, shell, base, f"{name}_b", mirrored, material, turned, end),
    ]


def _carrier(bench: Bench, stage: Stage, cage: Cage, mount: Mount, bottom: float) -> tuple[Mount, float]:
    """Returns the link that it drives, and the z of the lid's top."""
    fits, group, axis, floor = bench.fits, prefix(stage), mount.body.axis, bottom + cage.thickness
    ceiling, tip = floor + cage.gap, floor - cage.pin_depth + cage.pin_length
    deepest = mount.link.length + WALL if isinstance(mount.link, Plug) else 0.0
    top = ceiling + max(tip - ceiling + WALL, cage.screw.head_height + SUNK + _UNDER_HEAD, deepest)
    pins = [polar(stage.gearset.center_distance, FIRST_PLANET + angle) for angle in stage.angles]
    holes = around(
        Features(tools=[cylinder(cage.pin + fits.push, floor - cage.pin_depth - fits.push, tip + fits.push)]), pins
    )
    lower = Features([tube(2 * cage.opening, 2 * cage.radius, bottom, floor)]) | holes
    held, mount = socket(bench, mount, ceiling, top)
    upper = Features([cylinder(2 * cage.radius, ceiling, top)]) | holes | held
    bolt = sunk_bolt(cage.screw, bottom, top, deep_nut=True)
    for post in cage.posts:
        place = polar(post.radius, FIRST_PLANET + post.angle)
        lower |= around(Features([cylinder(post.diameter, floor - 1, ceiling)]) | bolt.at_nut(bottom, fits), [place])
        upper |= around(bolt.at_head(top, fits), [place])
        bolt.place(bench, axis @ place, mount.body, group)
    for name, features in (("cage", lower), ("lid", upper)):
        bench.printed(f"{group}_carrier_{name}", features.on(), "carrier", axis, mount.body, group)
    return mount, top


def _planet(bench: Bench, stage: Stage, cage: Cage) -> Part:
    gear, name, material = stage.gears["planet"], f"{prefix(stage)}_planet", stage.materials["planet"]
    if material.kind == "plastic":
        bench.faces[name] = UPRIGHT
    return made(name, toothed(gear, _planet_bore(bench, gear, cage), Placement()), "gear", material)


def _planet_bore(bench: Bench, gear: Gear, cage: Cage) -> Features:
    half = gear.width / 2
    if cage.bearing:
        return Features(tools=[bearing_bore(cage.bearing.bearing, -half, gear.width, (-half, half), bench.fits)])
    return Features(tools=[cylinder(cage.pin + bench.fits.free, -half - 1, half + 1)])


def _pin(bench: Bench, stage: Stage, cage: Cage, planet: Instance, carrier: Body) -> None:
    """With the planet's bearings, and a washer on the inner ring of each."""
    assembly, pin, group, half = bench.assembly, planet.body.axis, prefix(stage), stage.gears["planet"].width / 2
    middle = cage.pin_length / 2 - cage.pin_depth - cage.gap / 2
    rubs = () if cage.bearing else (planet.body,)
    assembly.place(hardware.dowel(cage.pin, cage.pin_length), pin @ at(z=middle), carrier, group, runs_on=rubs)
    if not cage.bearing:
        return
    outer = cage.pin + (5 if cage.pin < 8 else 6)
    size = f"{cage.pin:g}x{outer:g}x{WASHER:g}"
    washer = Part(f"{size}_washer", tube(cage.pin, outer, 0, WASHER), "hardware", "steel", STEEL, f"DIN 988 {size}")
    for inside, outside in ((-half, -half - WASHER), (half - cage.bearing.bearing.width, half)):
        assembly.place(hardware.bearing(cage.bearing), pin @ at(z=inside), planet.body, group, runs_on=(carrier,))
        assembly.place(washer, pin @ at(z=outside), carrier, group)
