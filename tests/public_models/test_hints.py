"""Flags and classes are hints: on the public models, spoiling them changes no wind or snow load."""

import gzip
import json
import re
from functools import cache

import pytest

from bimloads import calculate, read_project
from tests.support.needs import ROOT, SHARED, shared
from tests.support.same_loads import assert_same_loads

FACTS = SHARED / "models" / "facts.json"
NAMES = [f["file"] for f in json.loads(FACTS.read_bytes()) if f["kind"] == "building"] if FACTS.exists() else ["none"]
PROJECT = read_project(ROOT / "samples" / "house.toml")
FLAG = rb"(?i)('IsExternal',[^,]*,\s*IFC(?:BOOLEAN|LOGICAL)\()\.([TF])\."


def flipped(data):
    return re.sub(FLAG, lambda match: match[1] + (b".F." if match[2] == b"T" else b".T."), data)


def deleted(data):
    return data.replace(b"'IsExternal'", b"'Unrelated'")


def roofs_as_floors(data):
    """An IfcRoof has the attributes of an IfcSlab in every schema, the last being its type."""
    data = re.sub(rb"(?s)=\s*IFCROOF\((.*?),\s*(?:\.\w+\.|\$)\s*\);", rb"=IFCSLAB(\1,.FLOOR.);", data)
    return re.sub(rb"\.ROOF\.\s*\);", b".FLOOR.);", data)


@cache
def original(name):
    data = gzip.decompress(shared("models", name).read_bytes())
    return data, calculate(data, PROJECT, code="en")


@pytest.mark.parametrize("flags", [flipped, deleted])
@pytest.mark.parametrize("name", [pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in NAMES])
def test_is_external_and_roof_types_change_no_wind_or_snow(name, flags):
    data, result = original(name)
    spoilt = calculate(flags(roofs_as_floors(data) if flags is flipped else data), PROJECT, code="en")
    assert_same_loads(result, spoilt, ("wind", "snow"), rel=1e-6)
