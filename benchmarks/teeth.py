"""Times a gear with ten times the teeth as a multiple of the smaller one. Exits 1 if a multiple is over 12.

    python benchmarks/teeth.py

A time is the least CPU time of three runs, from the spec to STEP and STL files, without imports.
"""

import sys
import tempfile
from itertools import count
from time import process_time

import gearcad

MOST = 12.0
FORMS = {"spur": {}, "helical": {"helix": 20}, "herringbone": {"form": "herringbone"}, "ring": {"internal": True}}
TEETH = (40, 400)
_RUNS = count()


def seconds(teeth: int, keys: dict[str, object]) -> float:
    """Each run has its own backlash, so that no cache serves it."""
    gear = {"module": 2, "width": 20, "teeth": teeth, "backlash": 0.1 + 1e-4 * next(_RUNS)} | keys
    with tempfile.TemporaryDirectory() as folder:
        start = process_time()
        gearcad.build(gearcad.design(gearcad.load({"gear": gear}))).export(folder, "step,stl")
        return process_time() - start


def main() -> int:
    multiples = []
    for form, keys in FORMS.items():
        small, large = (min(seconds(teeth, keys) for _ in range(3)) for teeth in TEETH)
        multiples.append(large / small)
        print(f"{form:12} {TEETH[0]} teeth {small:.2f} s, {TEETH[1]} teeth {large:.2f} s: {large / small:.1f}×")
    return int(max(multiples) > MOST)


if __name__ == "__main__":
    sys.exit(main())
