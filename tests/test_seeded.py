"""A slice of `benchmarks/sweep.py`: any plausible spec gives a sound design, or failed checks that say what to do."""

import json

import pytest
from seeded import seeded_spec
from support import calc, checks


@pytest.mark.parametrize("seed", range(16))
def test_it_is_sound_or_says_what_to_change(seed):
    spec, free = seeded_spec(seed)
    result = calc(**spec)
    assert json.loads(json.dumps(result, allow_nan=False)) == result
    failed = checks(result, status="fail")
    assert not failed if free else all(". " in check["message"] for check in failed)
