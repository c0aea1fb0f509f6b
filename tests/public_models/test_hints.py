"""Flags and classes are hints: on the public models, spoiling them changes no wind or snow load."""

import gzip
import json
import re

import pytest

from bimloads import calculate, read_project
from tests.support.needs import ROOT, SHARED, shared
from tests.support.same_loads import assert_same_loads

FACTS = SHARED / "models" / "facts.json"
NAMES = [f["file"] for f in json.loads(FACTS.read_bytes()) if f["kind"] == "building"] if FACTS.exists() else ["none"]
PROJECT = read_project(ROOT / "samples" / "house.toml")
LARGE = 2_000_000
"""In bytes. Larger models are spoilt in one way only, to keep the suite short."""
FLAG = rb"(?i)('IsExternal',[^,]*,\s*IFC(?:BOOLEAN|LOGICAL)\()\.([TF])\."


def flipped(data):
    return re.sub(FLAG, lambda match: match[1] + (b".F." if match[2] == b"T" else b".T."), data)


def deleted(data):
    return data.replace(b"'IsExternal'", b"'Unrelated'")


def roofs_as_floors(data):
    """An IfcRoof has the attributes of an IfcSlab in every schema, the last being its type."""
    data = re.sub(rb"(?s)=\s*IFCROOF\((.*?),\s*(?:\.\w+\.|\$)\s*\);", rb"=IFCSLAB(\1,.FLOOR.);", data)
    return re.sub(rb"\.ROOF\.\s*\);", b".FLOOR.);", data)


@pytest.mark.parametrize("name", NAMES)
def test_is_external_and_roof_types_change_no_wind_or_snow(name):
    data = gzip.decompress(shared("models", name).read_bytes())
    result = calculate(data, PROJECT, code="en")
    for flags in (flipped, deleted) if len(data) < LARGE else (flipped,):
        spoilt = calculate(flags(roofs_as_floors(data)), PROJECT, code="en")
        assert_same_loads(result, spoilt, ("wind", "snow"), rel=1e-6)
