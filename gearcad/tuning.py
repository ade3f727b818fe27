"""Settings for gearcad's own processes. The Python API leaves its caller's process alone."""

import gc
import os


def tune_process() -> None:
    """Call it before numpy is imported."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and idle threads spin
    gc.set_threshold(100_000)  # or imports are scanned for cycles again and again
