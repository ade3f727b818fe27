"""Sizes a printed drive: each stage grows until its teeth, and the parts around them, pass."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from math import prod

from gearcad.catalog.printing import Process
from gearcad.sizing.bevel_stage import BevelStage
from gearcad.sizing.drive import Drive, size_drive
from gearcad.sizing.findings import Findings
from gearcad.sizing.printed.friction import greased, printed_efficiency
from gearcad.sizing.printed.gears import Size, gears_alone, named_materials, sizes, with_bores, with_sizes
from gearcad.sizing.printed.machine import PrintedMachine, size_machine
from gearcad.sizing.printed.process import plastic_of, process_of, refuse_conflicts
from gearcad.sizing.printed.stress import Plastic
from gearcad.sizing.service import STARTING_PEAK, Service
from gearcad.sizing.stage import Stage
from gearcad.sizing.stages import AnyStage
from gearcad.spec.drive import Spec
from gearcad.spec.stages import GearStageSpec

BED_MARGIN = 3.0  # mm left free along each edge
_NOT_BY_SIZE = ("ratio", "spacing", "coaxial", "self_locking")  # kinds of check that larger teeth do not mend


@dataclass(frozen=True, kw_only=True)
class PrintedDrive(Drive):
    process: Process
    bed_given: bool
    printed: PrintedMachine | None  # None for the gears alone

    @property
    def efficiency(self) -> float:
        return prod(map(printed_efficiency, self.stages)) * (self.belt.efficiency if self.belt else 1.0)


def size_printed(spec: Spec) -> PrintedDrive:
    """At the process's usual module if that fits the bed, and otherwise at a finer one that does."""
    process, findings = process_of(spec), Findings()
    refuse_conflicts(spec, process)
    loose = gears_alone(spec, process, findings)
    drive, found = _grown(spec, loose, process, process.module)
    if not _fits_bed(drive):
        finer, notes = _grown(spec, loose, process, process.least_module)
        if _fits_bed(finer):
            drive, found = finer, notes
            findings.notes.append(f"Teeth finer than module {process.module:g} are chosen, to fit the bed.")
    findings.absorb(found)
    _check_modules(drive, findings)
    _check_survival(findings)
    fits = f"holes {process.hole:g} mm over for a push fit and {process.sliding:g} mm for a free one"
    findings.notes.append(
        f"{process.name}: backlash {process.backlash:g} mm where no stage gives one; in the kit, {fits}."
    )
    if drive.load:
        findings.notes.append("Ratings of printed plastics are indicative, and hold for greased parts below 40 °C.")
    return replace(drive, checks=tuple(findings.checks), notes=tuple(findings.notes))


def _given_stages(spec: Spec) -> dict[int, GearStageSpec]:
    return {0: spec.gear} if spec.gear else {i: s for i, s in enumerate(spec.stages) if isinstance(s, GearStageSpec)}


def _grown(spec: Spec, loose: Spec, process: Process, least_module: float) -> tuple[PrintedDrive, Findings]:
    """A stage that no size mends gets the first with the fewest faults."""
    ladders = {index: sizes(given, least_module) for index, given in _given_stages(loose).items()}
    steps, tried = dict.fromkeys(ladders, 0), {index: dict[int, int]() for index in ladders}
    while True:
        chosen = {index: ladders[index][step] for index, step in steps.items()}
        drive, findings = _sized(spec, loose, process, chosen)
        following = {}
        for (index, step), stage in zip(steps.items(), drive.stages, strict=True):
            settled = len(tried[index]) == len(ladders[index])
            tried[index][step] = tried[index][step] if settled else _faults(stage.label, findings)
            if len(tried[index]) == len(ladders[index]):
                following[index] = min(tried[index], key=tried[index].__getitem__)
            else:
                following[index] = step + bool(tried[index][step])
        if following == steps:
            break
        steps = following
    for size, stage in zip(chosen.values(), drive.stages, strict=True):
        if size:
            words = " and ".join(f"{key} {value:g}" + " mm" * (key == "width") for key, value in size.items())
            why = "the least that prints well and passes"
            why = "though no printed size passes its checks" if _faults(stage.label, findings) else why
            findings.notes.append(f"{stage.label}: {words} chosen, {why}.")
    return drive, findings


def _faults(label: str, findings: Findings) -> int:
    failed = [c.subject for c in findings.checks if c.status == "fail" and c.kind not in _NOT_BY_SIZE]
    failed += [part for part, overload in findings.overloads.items() if overload < STARTING_PEAK]
    return sum(f"{subject} ".startswith(f"{label} ") for subject in failed)


def _sized(spec: Spec, loose: Spec, process: Process, chosen: Mapping[int, Size]) -> tuple[PrintedDrive, Findings]:
    duty, findings, machine = spec.duty, Findings(), None
    loose = with_sizes(loose, chosen)
    drive = greased(size_drive(loose))
    if duty.output_torque:
        efficiency = _printed(drive, spec, process, None).efficiency
        torque = duty.output_torque / abs(drive.ratio) / max(efficiency, 0.05)
        loose = loose.model_copy(update={"duty": duty.model_copy(update={"torque": torque, "output_torque": None})})
        drive = greased(size_drive(loose))
    if spec.housed:
        service = Service(duty.life, duty.application_factor, STARTING_PEAK, 0.0)
        plastic = Plastic(plastic_of(spec, process), process, service)
        machine = size_machine(spec, _housed(drive.stages), plastic, findings)
        drive = greased(size_drive(with_bores(loose, machine.bores)))
    given = _given_stages(spec)
    stages = tuple(
        named_materials(stage, spec, given.get(index)) for index, stage in zip(chosen, drive.stages, strict=True)
    )
    whole = Findings([check for check in drive.checks if check.kind != "overload"], list(drive.notes))
    for stage in stages:
        for mesh in (mesh for mesh in stage.meshes if mesh.rating):
            for name, gear in zip(mesh.names, mesh.rating.gears if mesh.rating else (), strict=True):
                whole.survives(f"{stage.label} {name} teeth", min(gear.bending_overload, gear.contact_overload))
    whole.absorb(findings)
    machine = machine and replace(machine, stages=_housed(stages))
    return _printed(replace(drive, stages=stages), spec, process, machine), whole


def _housed(stages: tuple[AnyStage, ...]) -> tuple[Stage | BevelStage, ...]:
    return tuple(stage for stage in stages if isinstance(stage, Stage | BevelStage))


def _printed(drive: Drive, spec: Spec, process: Process, machine: PrintedMachine | None) -> PrintedDrive:
    plain = {field.name: getattr(drive, field.name) for field in fields(drive)}
    return PrintedDrive(**plain, process=process, bed_given=bool(spec.printer and spec.printer.bed), printed=machine)


def _fits_bed(drive: PrintedDrive) -> bool:
    tips = [getattr(gear, "tip_diameter", 0.0) for stage in drive.stages for gear in stage.gears.values()]
    rings = [stage.ring.outer_diameter for stage in drive.stages if isinstance(stage, Stage) and stage.ring]
    size = drive.printed.shell.size if drive.printed else (max(tips + rings),) * 2
    return all(
        side <= room - 2 * BED_MARGIN for side, room in zip(sorted(size), sorted(drive.process.bed[:2]), strict=True)
    )


def _check_modules(drive: PrintedDrive, findings: Findings) -> None:
    least = drive.process.least_module
    for stage in drive.stages:
        if (module := min(gear.module for gear in stage.gears.values())) < least - 1e-9:
            message = f"teeth of module {module:.3g} are too fine for most {drive.process.name} printers."
            findings.add("module", stage.label, "warn", module, least, f"{message} Use {least:g} or more.")


def _check_survival(findings: Findings) -> None:
    if findings.overloads:
        part, overload = min(findings.overloads.items(), key=lambda item: item[1])
        what, remedy = (
            f"at a start or a stall the {part} is weakest, and bears",
            "Strengthen that part, or lower the load.",
        )
        findings.at_least("overload", "drive", what, overload, STARTING_PEAK, remedy, "× nominal")
