"""Times the report, and the drawings, as shares of the rest of a build, in CPU seconds of one process.

    python benchmarks/report.py [SPEC ...]

The rest is importing, sizing, building, all checks, and the other default files. The report may add a fifth at most.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from time import process_time

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ("planetary", "mixer-drive", "bevel-gearbox", "wolfrom", "printed-reducer", "spur-gear")


def measure(spec: Path) -> tuple[float, float, float]:
    """Of the rest since this process started, of the report, and of the drawings."""
    sys.path.insert(0, str(ROOT))
    import gearcad

    design = gearcad.design(gearcad.load(spec))
    model, marks = gearcad.build(design), []
    for formats in ("step,stl,bom" + ",print" * ("printing" in design.to_dict()), "report", "drawings"):
        with tempfile.TemporaryDirectory() as folder:
            model.export(folder, formats)
        marks.append(process_time())
    return marks[0], marks[1] - marks[0], marks[2] - marks[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("specs", nargs="*", type=Path, default=[ROOT / "assemblies" / f"{n}.yaml" for n in EXAMPLES])
    specs = parser.parse_args().specs
    if len(specs) == 1:
        rest, report, drawings = measure(specs[0])
        print(
            f"{specs[0].stem:18} rest {rest:5.1f} s, report {report:4.1f} s: {report / rest:3.0%} added; "
            f"drawings {drawings:4.1f} s"
        )
    else:
        for spec in specs:  # each in a new process, as a build is
            subprocess.run([sys.executable, __file__, str(spec)], check=True)


if __name__ == "__main__":
    main()
