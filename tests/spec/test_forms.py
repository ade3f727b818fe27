"""One spec, as different people and programs save it."""

import json

import pytest
from support import PAIR

import gearcad

TEXT = """\
# Převodovka
name: pair
duty:
  power: 1.5
  speed: 1450
housing: none
stages:
  - type: spur
    module: 2.5
    pinion: {teeth: 20, shift: 0.25}
    wheel: 40
"""
STAGE = {"type": "spur", "module": 2.5, "pinion": {"teeth": 20, "shift": 0.25}, "wheel": 40}
MAPPING = {"name": "pair", "duty": {"power": 1.5, "speed": 1450}, "housing": "none", "stages": [STAGE]}
FORMS = {
    "plain": TEXT,
    "Windows line ends": TEXT.replace("\n", "\r\n"),
    "old Mac line ends": TEXT.replace("\n", "\r"),
    "no last line end": TEXT.rstrip(),
    "trailing spaces and empty lines": TEXT.replace("\n", "  \n\n"),
    "document markers": f"%YAML 1.2\n---\n{TEXT}...\n",
    "code fence": f"```yaml\n{TEXT}```\n",
    "code fence on Windows": f"```yaml\n{TEXT}```\n".replace("\n", "\r\n"),
    "no-break spaces": TEXT.replace(" ", "\u00a0"),
    "zero-width spaces": TEXT.replace("module", "\u200bmodule"),
    "capitals": TEXT.upper().replace("PAIR", "pair"),
    "decimal commas": TEXT.replace(".", ","),
    "quoted numbers": TEXT.replace("2.5", '"2.5"').replace("40", "'40'"),
    "leading zero": TEXT.replace("40", "040"),
    "exponent": TEXT.replace("1450", "145e1"),
    "whole number with a point": TEXT.replace("40", "40.0"),
    "units": TEXT.replace("1.5", "1500 W").replace("1450", "1 450 rpm").replace("2.5", "2.5mm"),
    "null for omitted": f"{TEXT}    width: null\noil: ~\n",
    "merged keys": TEXT.replace("module: 2.5", "<<: {module: 2.5, wheel: 99}"),
    "an anchor used again": TEXT.replace("1.5", "&a 1.5").replace("1450", "&a 1450"),
    "JSON": json.dumps(MAPPING, indent=2),
    "JSON on one line": json.dumps(MAPPING, separators=(",", ":")),
    "JSON with tabs": json.dumps(MAPPING, indent="\t"),
}


def loaded(folder, raw, name="drive.yaml"):
    (folder / name).write_bytes(raw)
    return gearcad.load(folder / name)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_the_same(form, tmp_path):
    spec = loaded(tmp_path, FORMS[form].encode("utf-8"))
    assert (spec.duty.power, spec.stages[0].pinion.shift, spec.stages[0].wheel.teeth) == (1.5, 0.25, 40)
    assert dict(spec) == dict(gearcad.load(MAPPING))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_a_byte_order_mark_names_the_encoding(encoding, tmp_path):
    assert dict(loaded(tmp_path, f"\ufeff{TEXT}".encode(encoding))) == dict(gearcad.load(MAPPING))


def test_the_name_defaults_to_the_files_stem(tmp_path):
    assert loaded(tmp_path, PAIR.encode(), "míchačka 2.yml").name == "míchačka 2"


@pytest.mark.parametrize("name", ["no", "007", "1e3", "2024-01-02"])
def test_a_name_stays_as_typed(name, tmp_path):
    assert loaded(tmp_path, f"name: {name}\n{PAIR}".encode()).name == name


def test_a_ratio_with_a_colon_is_not_read_in_base_sixty(tmp_path):
    assert loaded(tmp_path, b"duty:\n  ratio: 1:30\n").duty.ratio == 30


def test_an_alias_repeats_a_stage(tmp_path):
    first, second = loaded(tmp_path, PAIR.replace("- {", "- &stage {").encode() + b"  - *stage\n").stages
    assert first == second


def test_a_name_may_hold_unbreakable_spaces_and_joined_emoji():
    name = "k\u00a0pohonu \U0001f469\u200d\U0001f527"
    assert gearcad.load({"name": name, "gear": {"teeth": 20}}).name == name
