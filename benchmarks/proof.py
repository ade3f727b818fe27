"""Times the checks `assembly` and `retention` as a share of the rest of a build, in CPU seconds of one process.

    python benchmarks/proof.py [SPEC ...]

The rest is importing, sizing, building, the other checks and the default files. The aim is a third at most.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from time import process_time

ROOT = Path(__file__).resolve().parents[1]


def measure(spec: Path) -> tuple[float, float]:
    """Of the two checks, and of the rest since this process started."""
    sys.path.insert(0, str(ROOT))
    import gearcad

    model = gearcad.build(gearcad.design(gearcad.load(spec)))
    start = process_time()
    model._proving.result()
    proof = process_time() - start
    with tempfile.TemporaryDirectory() as folder:
        model.export(folder)
    return proof, process_time() - proof


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("specs", nargs="*", type=Path, default=sorted((ROOT / "assemblies").glob("*.yaml")))
    specs = parser.parse_args().specs
    if len(specs) == 1:
        proof, rest = measure(specs[0])
        print(f"{specs[0].stem:24} checks {proof:5.1f} s, rest {rest:5.1f} s: {proof / rest:4.0%} added")
    else:
        for spec in specs:  # each in a new process, as a build is
            subprocess.run([sys.executable, __file__, str(spec)], check=True)


if __name__ == "__main__":
    main()
