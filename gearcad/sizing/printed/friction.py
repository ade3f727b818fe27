"""The losses of greased, printed teeth, in place of those of oiled steel."""

from dataclasses import replace

from gearcad.calc.kinematics import Link, mesh_efficiency, solve
from gearcad.sizing.drive import Drive
from gearcad.sizing.findings import Findings
from gearcad.sizing.planetary.checks import check_flow
from gearcad.sizing.stage import Stage
from gearcad.sizing.stages import AnyStage

_MORE_FRICTION = 2.5  # an estimate


def greased(drive: Drive) -> Drive:
    """With the flow of power through each cylindrical or planetary stage solved again, and judged again."""
    stages = tuple(_greased(stage) if isinstance(stage, Stage) and stage.meshes else stage for stage in drive.stages)
    judged, findings = {check.subject for check in drive.checks if check.kind == "self_locking"}, Findings()
    stale = Findings()
    for before, after in zip(drive.stages, stages, strict=True):
        for stage, found in ((before, stale), (after, findings)):
            if isinstance(stage, Stage) and stage.label in judged:
                check_flow(stage.flow, stage.back_efficiency, stage.roles, stage.label, found)
    checks = (*(check for check in drive.checks if check not in stale.checks), *findings.checks)
    notes = (*(note for note in drive.notes if note not in stale.notes), *findings.notes)
    return replace(drive, stages=stages, checks=checks, notes=notes)


def printed_efficiency(stage: AnyStage) -> float:
    """Of a stage of a `greased` drive. A bevel pair or a rack has no flow to solve: its loss just grows."""
    return stage.efficiency if isinstance(stage, Stage) else 1 - _MORE_FRICTION * (1 - stage.efficiency)


def _greased(stage: Stage) -> Stage:
    if stage.flow.efficiency >= 1 - 1e-12:  # its teeth are too faulty to be given a loss
        return stage
    links, (driver, driven, held) = [], stage.roles
    for names, pair in stage.gearset.pairs.items():
        first, second = (name.replace("planet2", "planet") for name in names)
        efficiency = 1 - _MORE_FRICTION * (1 - mesh_efficiency(pair))
        links.append(Link(first, second, pair.first.teeth, pair.second.sign * pair.second.teeth, efficiency))
    flow = replace(stage.flow, efficiency=solve(links, driver, driven, held).efficiency)
    return replace(stage, flow=flow, back_efficiency=solve(links, driven, driver, held).efficiency)
