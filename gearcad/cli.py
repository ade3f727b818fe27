"""The command line."""

import argparse
import io
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import gearcad
from gearcad.examples import example, examples, purpose
from gearcad.spec.source import SpecError, quoted

if TYPE_CHECKING:
    from gearcad.layout.design import Design
    from gearcad.spec.drive import Spec

PASSED, FAILED, UNUSABLE, INTERRUPTED = 0, 1, 2, 130
_OUTPUTS = (
    "assembly.step",
    "parts",
    "print",
    "dxf",
    "design.json",
    "bom.csv",
    "report.html",
    "assembly.txt",
    "FAILED.txt",
)
GEAR_FLAGS = {  # each key of a spec's `gear`: what its value is, and its help. A value in brackets may be left out.
    "teeth": ("N", "how many"),
    "module": ("MM", "normal module"),
    "diametral_pitch": ("P", "in place of the module"),
    "width": ("MM", "of the teeth"),
    "form": ("FORM", "spur, helical or herringbone"),
    "helix": ("DEG", "helix angle"),
    "hand": ("HAND", "left or right"),
    "pressure_angle": ("DEG", "20 by default"),
    "shift": ("X", "profile shift, in modules"),
    "backlash": ("MM", "of the mesh; half is taken from this gear"),
    "tip_diameter": ("MM", "where it is not the basic rack's"),
    "profile": ("MAP", "the basic rack, such as '{dedendum: 1.4, root_radius: 0.3}'"),
    "quality": ("CLASS", "ISO 1328, for the limits of inspection sizes"),
    "material": ("NAME", "for the mass and the parts list"),
    "internal": ("[BOOL]", "a ring"),
    "outer_diameter": ("MM", "of a ring"),
    "bore": ("MM", "its diameter"),
    "keyway": ("[BOOL]", "for the bore's standard key"),
    "flat": ("MM", "of a D-shaped bore, from the flat to the far side"),
    "hub": ("[MM]", "its diameter, or '{diameter: 20, length: 8}'; sized if left out"),
    "set_screw": ("[THREAD]", "such as M4; sized if left out"),
    "chamfer": ("MM", "on the tips, at both ends"),
    "web": ("[BOOL]", "false keeps a large wheel solid"),
}


class _Refusal(Exception):
    """Ends the program with one message."""


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old console may lack × or a user's letters
    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except (SpecError, _Refusal) as error:
        print(error, file=sys.stderr)
        return UNUSABLE
    except KeyboardInterrupt:
        print("Stopped. Any earlier output is as it was.", file=sys.stderr)
        return INTERRUPTED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gearcad",
        description="Turns a few lines of YAML into a gearbox that could be built.",
        epilog="Exit status: 0 if no check failed, 1 if one did, 2 if nothing could be done.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    spec_help = "a YAML file, or the name of a shipped example"

    build = commands.add_parser("build", help="size, build, check and export a gearbox", allow_abbrev=False)
    build.add_argument("spec", metavar="SPEC", help=spec_help)
    _add_outputs(build, "out/NAME")
    build.add_argument("--pose", metavar="DEG", type=_angle, default=0.0, help="turn the input shaft first")
    build.add_argument("--open", action="store_true", help="write the report too, and show it in a browser")
    build.set_defaults(run=_build)

    calc = commands.add_parser("calc", help="size and rate only", allow_abbrev=False)
    calc.add_argument("spec", metavar="SPEC", help=spec_help)
    calc.add_argument("--json", action="store_true", help="print design.json and nothing else")
    calc.add_argument("--report", metavar="FILE", type=Path, help="write the report, without its 3D view")
    calc.set_defaults(run=_calc)

    gear = commands.add_parser("gear", help="build one gear, with no spec file", allow_abbrev=False)
    for key, (value, meaning) in GEAR_FLAGS.items():
        bare: dict[str, Any] = {"nargs": "?", "const": "true"} if value.startswith("[") else {}
        flag = f"--{key.replace('_', '-')}"
        gear.add_argument(flag, metavar=value.strip("[]"), help=meaning, required=key == "teeth", **bare)
    _add_outputs(gear, "out/gear")
    gear.set_defaults(run=_gear)

    new = commands.add_parser("new", help="list the shipped examples, or copy one here to edit")
    new.add_argument("example", metavar="EXAMPLE", nargs="?")
    new.set_defaults(run=_new)

    commands.add_parser("schema", help="print the spec's JSON Schema, for editors").set_defaults(run=_schema)
    return parser


def _add_outputs(command: argparse.ArgumentParser, folder: str) -> None:
    command.add_argument("--out", metavar="DIR", type=Path, help=f"where to write (default: {folder})")
    formats = "step, stl, bom, report, dxf or all, with commas between"
    command.add_argument("--formats", metavar="LIST", type=_formats, help=formats)


def _formats(text: str) -> frozenset[str]:
    from gearcad.export.formats import chosen_formats

    try:
        return chosen_formats(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _angle(text: str) -> float:
    from gearcad.spec.units import ANGLE, quantity

    try:
        return quantity(text, ANGLE)
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"the angle {error}") from None


def _spec_path(name: str) -> Path:
    path = Path(name)
    if not path.exists() and name == path.name and (shipped := example(name)):
        print(
            f"{name} is not in this folder: using the shipped example. `gearcad new {shipped.stem}` copies it here.",
            file=sys.stderr,
        )
        return shipped
    return path


def _summarise(whole: dict[str, Any]) -> int:
    from rich.console import Console

    from gearcad.summary import print_summary

    print_summary(Console(width=None if sys.stdout.isatty() else 160), whole)
    return PASSED if whole["ok"] else FAILED


def _calc(options: argparse.Namespace) -> int:
    path = _spec_path(options.spec)
    design = gearcad.design(gearcad.load(path))
    if options.report:
        _report(design, options.report, path)
    if not options.json:
        return _summarise(design.to_dict())
    print(json.dumps(design.to_dict(), indent=2))
    return PASSED if design.ok else FAILED


def _report(design: "Design", path: Path, spec: Path) -> None:
    from gearcad.export.report.draft import draft_report
    from gearcad.export.report.page import write_report

    try:
        if path.exists() and path.samefile(spec):
            raise _Refusal(f"{path}: is the spec itself. Give --report another name, such as report.html.")
        path.parent.mkdir(parents=True, exist_ok=True)
        write_report(draft_report(design._drive, design._assembly), design.to_dict(), design._assembly, path)
    except OSError as error:
        raise _Refusal(f"{path}: cannot be written: {error.strerror or error}. Give --report another file.") from None
    print(f"Report written to {path}", file=sys.stderr)


def _build(options: argparse.Namespace) -> int:
    if options.open and options.formats:
        options.formats |= {"report"}
    return _write(gearcad.load(_spec_path(options.spec)), options, options.pose, options.open)


def _show(report: Path) -> None:
    import webbrowser

    if not webbrowser.open(report.resolve().as_uri()):
        print(f"No browser could be started. Open {report} yourself.", file=sys.stderr)


def _gear(options: argparse.Namespace) -> int:
    from gearcad.single import gear_spec

    keys = {key: _flag_value(key, text) for key in GEAR_FLAGS if (text := getattr(options, key)) is not None}
    return _write(gear_spec(keys, "gearcad gear"), options, 0.0)


def _flag_value(key: str, text: str) -> object:
    """Text as it stands, or a mapping where it is in braces."""
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    try:
        return YAML(typ="base", pure=True).load(text) if text.startswith("{") else text
    except (YAMLError, RecursionError):
        raise _Refusal(f"gearcad gear: {key} is {quoted(text)}. Write a mapping as '{{key: value, ...}}'.") from None


def _write(spec: "Spec", options: argparse.Namespace, pose: float, show: bool = False) -> int:
    from concurrent.futures import BrokenExecutor

    from gearcad.export.names import folder_name
    from gearcad.jobs import KernelMissing
    from gearcad.model import Model
    from gearcad.progress import shown_progress
    from gearcad.workers import pool

    folder = options.out or Path("out") / folder_name(spec.name)
    try:
        with pool() as workers, shown_progress() as progress:
            design = gearcad.design(spec)
            _forewarn(design.to_dict()["checks"])
            model = Model(design, pose, workers, progress)
            kept = model.export(folder, options.formats)
            whole = model.to_dict()
    except KernelMissing as error:
        raise _Refusal(f"gearcad: {error}") from None
    except BrokenExecutor:
        raise _Refusal(
            "gearcad: a worker ended early, perhaps for lack of memory. Any earlier output is as it was."
        ) from None
    except OSError as error:
        remedy = "Free some space, close any program that holds its files, or give another --out."
        raise _Refusal(
            f"{folder}: cannot be written: {error.strerror or error}. {remedy} Any earlier output is as it was."
        ) from None
    status = _summarise(whole)
    if "dxf" in (options.formats or ()) and any(stage["type"] == "bevel" for stage in whole["stages"]):
        print("Bevel gears have no flat outline, so they get no DXF. Use their STEP files.")
    for path in kept:
        print(f"A file in the way was not gearcad's own, and is now {path}")
    shown = sorted(path.name + "/" * path.is_dir() for path in folder.iterdir() if path.name in _OUTPUTS)
    print(f"Written to {folder}: {', '.join(shown)}")
    if show:
        _show(folder / "report.html")
    return status


def _forewarn(checks: list[dict[str, Any]]) -> None:
    """So that nobody waits for the solids to learn that the design fails."""
    for check in (check for check in checks if check["status"] == "fail"):
        print(f"fail  {check['kind']}  {check['subject']}: {check['message']}", file=sys.stderr)


def _new(options: argparse.Namespace) -> int:
    if not options.example:
        width = max(map(len, examples()))
        print(*(f"{name:{width}}  {purpose(path)}" for name, path in examples().items()), sep="\n")
        print("\nCopy one here with `gearcad new NAME`.")
        return PASSED
    if not (shipped := example(options.example)):
        from gearcad.spec.fields import suggestion

        raise _Refusal(
            f"gearcad: there is no example {quoted(options.example)}. {suggestion(options.example, examples())}"
        )
    try:
        with Path(shipped.name).open("xb") as copy:
            copy.write(shipped.read_bytes())
    except FileExistsError:
        raise _Refusal(f"{shipped.name}: is here already, and is left as it is. Rename it first.") from None
    except OSError as error:
        raise _Refusal(
            f"{shipped.name}: cannot be written: {error.strerror}. Change to a folder of your own."
        ) from None
    print(f"Wrote {shipped.name}. Edit it, then run `gearcad build {shipped.name}`.")
    return PASSED


def _schema(options: argparse.Namespace) -> int:
    from gearcad.spec.drive import Spec

    print(json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema"} | Spec.model_json_schema(), indent=2))
    return PASSED
