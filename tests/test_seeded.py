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


def test_a_split_ring_whose_widest_planet_finds_no_bearings_is_sized_narrower():
    duty = {"power": 0.08, "speed": 960, "life": 5000, "application_factor": 1.5}
    assert calc({"type": "planetary", "output": "ring2", "ratio": 70.87}, duty=duty)["ok"]


def test_the_remedy_for_a_split_ring_of_low_ratio_works():
    stage, keys = {"type": "planetary", "output": "ring2", "ratio": 49}, {"process": "sls"}
    assert "Add planet2: {}" in checks(calc(stage, **keys), status="fail")[0]["message"]
    assert calc(stage | {"planet2": {}}, **keys)["ok"]
