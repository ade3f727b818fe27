"""Times a gear of 400 teeth as a multiple of one of 40. The aim is 12 at most.

    python benchmarks/teeth.py

A time is the least CPU time of five runs, from the spec on, without imports.
"""

import tempfile
from itertools import count
from time import process_time

import numpy as np

import gearcad

FORMS = {"spur": {}, "helical": {"helix": 20}, "herringbone": {"form": "herringbone"}, "ring": {"internal": True}}
TEETH = (40, 400)
_RUNS = count()


def seconds(teeth: int, keys: dict[str, object]) -> tuple[float, float]:
    """To the solid and its mesh, and to the files. Each run has its own backlash, so that no cache serves it."""
    gear = {"module": 2, "width": 20, "teeth": teeth, "backlash": 0.1 + 1e-4 * next(_RUNS)} | keys
    with tempfile.TemporaryDirectory() as folder:
        start = process_time()
        model = gearcad.build(gearcad.design(gearcad.load({"gear": gear})))
        built = process_time()
        model.export(folder, "step,stl")
        return built - start, process_time() - start


def main() -> None:
    for form, keys in FORMS.items():
        runs = np.array([[seconds(teeth, keys) for teeth in TEETH] for _ in range(5)])
        small, large = runs.min(axis=0)
        built, written = (f"{a:.2f} s to {b:.2f} s, {b / a:4.1f}×" for a, b in zip(small, large, strict=True))
        print(f"{form:12} solid and mesh: {built};  with STEP and STL: {written}")


if __name__ == "__main__":
    main()
