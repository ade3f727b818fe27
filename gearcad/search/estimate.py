"""What a stage will measure and weigh, for all its options at once.

Flank stress, root stress and the life of a planet's bearings each ask for a least width × module², in proportion
to the torque. The constants are fitted by least squares to machines that were sized in full. They only decide
which trains are worth sizing.
"""

from dataclasses import dataclass
from functools import cached_property
from math import cos, pi, radians

import numpy as np

from gearcad.calc.rating import load_sharing
from gearcad.catalog.gears import modules
from gearcad.catalog.materials import Material
from gearcad.search.options import Floats, Options
from gearcad.sizing.service import Load, Service
from gearcad.sizing.stage import FINEST_MODULE
from gearcad.sizing.stage_size import NARROWEST, WIDEST, WIDEST_AT_MODULE
from gearcad.spec.drive import SafetySpec
from gearcad.spec.stage_types import BevelSpec
from gearcad.spec.stages import PlanetarySpec

_MODULES = np.array([module for module in modules(1) if module >= FINEST_MODULE])
_DEMAND = {  # on the flank of a pinion or sun, on its root, on a ring's flank, and on a planet's bearings
    "planetary": (3.0e5, 5.0, 3.0e5, 0.045),
    "cylindrical": (3.0e5, 5.0, 0.0, 0.0),
    "bevel": (3.0e5, 5.0, 0.0, 0.0),
}
_MASS = {  # kg for each of `_measures`
    "planetary": (1.0,) * 7,
    "cylindrical": (1.0,) * 7,
    "bevel": (1.0,) * 7,
}
_ENDS = (0.0, 0.0)  # kg for each N·m of the output, and for its two-thirds power


@dataclass(frozen=True)
class Taste:
    """Powers of a stage's length and radius that weigh on its mass. With neither, the mass alone counts."""

    length: float = 0.0
    radius: float = 0.0


@dataclass(frozen=True, eq=False)
class Estimator:
    options: Options
    steels: tuple[Material, Material]  # of the sun or pinion, and of a ring
    safety: SafetySpec
    service: Service
    largest_torque: float  # N·m in the drive, whose stage sets the depth of the trough

    @property
    def kind(self) -> str:
        stage = self.options.stage
        return stage.type if isinstance(stage, PlanetarySpec | BevelSpec) else "cylindrical"

    @cached_property
    def _demands(self) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """As in `_DEMAND`, in mm³ for each N·m at the input; then a planet's speed for each rpm there."""
        options, steel, stage = self.options, self.steels[0], self.options.stage
        flank, ring_flank = ((self.safety.contact / one.contact_limit) ** 2 for one in self.steels)
        root = self.safety.bending / steel.bending_limit
        first, second, *_ = (counts.astype(float) for counts in options.teeth.values())
        force, none = 2000 * self.service.application_factor / first, np.zeros_like(first)  # N·mm of module
        if not isinstance(stage, PlanetarySpec):
            small = np.minimum(first, second)
            curvature = np.hypot(1 / first, 1 / second) if self.kind == "bevel" else 1 / first + 1 / second
            return force * curvature * flank * (1 + 3 / small), force * root * (1 + 6 / small), none, none, none
        ring = options.teeth["ring"].astype(float)
        weights = {"sun": first, "ring": ring, "carrier": first + ring}
        sharing = np.array(
            [load_sharing(planets, stage.quality) for planets in range(options.planets.max(initial=0) + 1)]
        )
        force = force * first / weights[stage.roles[0]] * sharing[options.planets] / options.planets
        working = np.arccos(cos(radians(20)) * (first + second) / (ring - second))
        steepness = np.tan(radians(20)) / np.tan(working)
        rolled = {"sun": second / first, "ring": -second / ring, "carrier": none}
        spin = 1 / np.abs(rolled[stage.roles[0]] - rolled[stage.roles[2]])
        return (
            force * (1 / first + 1 / second) * flank * steepness * (1 + 3 / np.minimum(first, second)),
            force * root * (1 + 6 / second) / 0.7,
            force * (1 / second - 1 / ring) * ring_flank * (1 + 6 / second),
            2 * force / (second - 8),
            spin,
        )

    def demands(self, load: Load | tuple[Floats, Floats]) -> Floats:
        """Each of the four, before its constant."""
        torque, speed = (load.torque, load.speed) if isinstance(load, Load) else load
        *teeth, bearing, spin = self._demands
        turns = np.maximum(self.service.peak, (60e-6 * self.service.life * speed * spin) ** 0.3)
        return np.array([*teeth, bearing * turns]) * torque

    def size(self, load: Load | tuple[Floats, Floats]) -> tuple[Floats, Floats]:
        """Module and width, as `size_stage` would choose them. The width is infinite where a given module is too small."""
        stage, (first, second, *_) = self.options.stage, self.options.teeth.values()
        needed = (self.demands(load) * np.array(_DEMAND[self.kind])[:, None]).max(axis=0)
        small = np.minimum(np.minimum(first, second), 40)
        widest = np.minimum(0.15 * np.hypot(first, second), 10) if self.kind == "bevel" else WIDEST * small
        if given := stage.normal_module or getattr(stage, "mean_module", None):
            module, widest = np.full(len(first), given), widest * WIDEST_AT_MODULE
        else:
            least = np.sqrt(needed / stage.width) if stage.width else np.cbrt(needed / widest)
            module = _MODULES[np.minimum(np.searchsorted(_MODULES, least), len(_MODULES) - 1)]
        narrowest = 0.68 * widest if self.kind == "bevel" else np.maximum(6, NARROWEST * small)
        width = np.maximum(needed / module**2, stage.width or narrowest * module)
        return module, width * np.where(needed > 1.2 * module**2 * (stage.width or widest * module), 10.0, 1.0)

    def extent(self, module: Floats, width: Floats) -> tuple[Floats, Floats]:
        """Radius and length of its chamber."""
        teeth = np.maximum.reduce(list(self.options.teeth.values()))
        if self.kind == "planetary":
            return module * (teeth + 14) / 2, 1.5 * width + 15 * module + 25
        return module * (teeth + 2) / 2 + 5, width + 5 * module + 10

    def measures(self, module: Floats, width: Floats, torque: Floats | float) -> Floats:
        """What its mass grows with, in litres, m² and the like. `torque` is at its input."""
        radius, length = self.extent(module, width)
        across = radius if self.kind == "planetary" else module * sum(self.options.teeth.values()) / 2
        slow = torque * np.maximum(1.0, self.options.ratio)
        return np.array(
            [
                pi * radius**2 * width / 1e6,
                radius * across / 1e4,
                across * length / 1e4,
                length * np.cbrt(self.largest_torque) / 1e3,
                slow / 100,
                np.cbrt(slow * self.largest_torque) / 10,
                np.ones_like(radius),
            ]
        )

    def cost(self, load: Load | tuple[Floats, Floats], taste: Taste) -> Floats:
        """kg of the machine for this stage, with 3 % more for each mesh whose counts share a factor."""
        module, width = self.size(load)
        mass = np.array(_MASS[self.kind]) @ self.measures(
            module, width, load.torque if isinstance(load, Load) else load[0]
        )
        radius, length = self.extent(module, width)
        scale = 30 * np.cbrt(self.largest_torque)
        liking = (length / scale) ** taste.length * (radius / scale) ** taste.radius
        return np.asarray(mass * liking * self._preference)

    @cached_property
    def _preference(self) -> Floats:
        return 1 + 0.03 * self.options.common_factors


def end_mass(torque: float) -> float:
    """kg of what every machine has at its slow end."""
    return float(_ENDS[0] * torque + _ENDS[1] * torque ** (2 / 3))
