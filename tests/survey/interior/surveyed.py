"""Surveying a built model, and reading what was found."""

import tomllib
from itertools import combinations

import pytest
import shapely

from bimloads import parse_project
from bimloads.ifc.read import read_model
from bimloads.ifc.source import source_from_bytes
from bimloads.pipeline import survey_building
from bimloads.survey import survey
from bimloads.survey.corrections import Corrections
from samples.builder import Builder, rectangle


def surveyed(model, **corrections):
    building = survey(read_model(source_from_bytes(model.to_bytes(), "model.ifc")), Corrections(**corrections))
    assert loaded_twice(building) == pytest.approx(0, abs=0.1), "edges are exact to 2 mm"
    return building


def box(storeys=1, length=20, width=10, name="Model", **options):
    """A flat-roofed box with storeys of 3 m, walls of 0.3 m, and slabs of 0.2 m out to their outer faces."""
    model = Builder(name)
    return model, model.building(length, width, 3 * storeys, storeys=storeys, **options)


def row(model, names, z=0.0, width=4.0, start=0.0, **details):
    """Rooms side by side across a box 10 m wide, with 0.1 m between them."""
    return [
        model.space(rectangle(start + index * width + 0.05, 0.3, width - 0.1, 9.4), z, z + 2.8, name, **details)
        for index, name in enumerate(names)
    ]


def floors(building, z=None, **wanted):
    return [
        floor
        for floor in building.floors
        if all(getattr(floor, key) == value for key, value in wanted.items())
        and (z is None or abs(floor.face.centroid[2] - z) < 0.5)
    ]


def area(building, z=None, **wanted):
    return sum(floor.face.plan_area for floor in floors(building, z, **wanted))


def about(value):
    return pytest.approx(value, rel=1e-3, abs=0.01)


def loaded_twice(building):
    return sum(
        shapely.make_valid(a.face.plan).intersection(shapely.make_valid(b.face.plan)).area
        for a, b in combinations(building.floors, 2)
        if abs(a.face.centroid[2] - b.face.centroid[2]) < 0.6
    )


def space(building, name):
    return next(space for space in building.spaces if space.name == name)


def uses(building):
    return {space.name: space.use for space in building.spaces}


def mass(building, part):
    return next((mass for mass in building.masses if mass.element == part.id), None)


def of_kind(building, kind):
    return [finding for finding in building.findings if finding.kind == kind]


def settled_by(model, finding):
    """The survey with a finding's fix as the project file."""
    return survey_building(model.to_bytes(), parse_project(tomllib.loads(finding.fix)))


def told(building, words):
    """The findings that contain some words."""
    return [finding for finding in building.findings if words in finding.message]
