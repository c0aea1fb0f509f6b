"""Whatever is solid and part of the building is weighed, and nothing else is."""

import tomllib

import pytest

from bimloads import parse_project
from bimloads.project.schema import corrections_of
from bimloads.survey.corrections import ElementCorrection
from samples.builder import Builder, Material, rectangle
from tests.survey.interior.surveyed import box
from tests.survey.interior.weights.weighed import RC, Weighed, close

PROXY = "IfcBuildingElementProxy"


def test_proxies_that_are_made_named_or_shaped_like_structure_are_weighed():
    model, _ = box()
    wall = model.prism(PROXY, rectangle(2, 1, 0.2, 8), 0, 2.8, material=RC)
    beam = model.prism(PROXY, rectangle(4, 3, 10, 0.4), 2.2, 2.8, name="Träger 3")
    column = model.prism(PROXY, rectangle(16, 5, 0.4, 0.4), 0, 2.8, name="Generic Model 7")
    plinth = model.prism(PROXY, rectangle(6, 6, 1, 1), 0, 0.8, material=Material("Betão"))
    found = Weighed(model)
    assert [found.weight(part) for part in (wall, beam, column, plinth)] == close([112, 60, 11.2, 20])
    assert [found.loads(part)[0].zone for part in (wall, beam, column)] == ["wall", "beam", "column"]
    assert set(found.found("default_material")[0].elements) == {beam.id, column.id}


def test_trees_furniture_and_cars_are_not_concrete():
    names = {
        "RPC Tree - Deciduous:Red Maple:123": "site",
        "Baum 12": "site",
        "M_RPC Car:Sedan": "furniture",
        "Wall cabinet": "furniture",
        "Armário de parede": "furniture",
        "Tisch rund": "furniture",
        "Floor lamp": "services",
        "Provision for void": "ignored",
        "Object 5": "unknown",
    }
    model, _ = box()
    things = [model.prism(PROXY, rectangle(1 + 2 * i, 3, 1.8, 4), 0, 1.5, name=name) for i, name in enumerate(names)]
    found = Weighed(model)
    assert [(found.fate(thing), found.weight(thing)) for thing in things] == [(fate, 0) for fate in names.values()]
    assert [(f.elements, f.size) for f in found.found("objects_not_weighed")] == [((things[-1].id,), close(10.8 * 5))]


def test_doors_windows_and_railings_are_weighed():
    """The rail: 6 x 0.04 x 0.04 m and 7 posts of 0.02 x 0.02 x 1.06 m, at 7850 kg/m³."""
    model, block = box(2)
    window, door = model.window(block.walls[0], 3, 2, 1.5), model.door(block.walls[0], 8, 1, 2)
    solid = model.prism("IfcRailing", rectangle(2, 5, 6, 0.15), 3, 4.1, material=RC)
    rail = model.railing([(10, 5), (16, 5)], 3)
    found = Weighed(model)
    expected = [3 * 0.4, 2 * 0.3, 6 * 0.15 * 1.1 * 25, (0.0096 + 7 * 0.000424) * 76.98]
    assert [found.weight(part) for part in (window, door, solid, rail)] == close(expected)


def test_a_footing_is_weighed_only_above_the_foundations():
    model, block = box(2, base=-3)
    strip = model.prism("IfcFooting", rectangle(-0.3, -0.3, 20.6, 0.9), -3.8, -3.2, material=RC)
    core = model.prism("IfcFooting", rectangle(5, 2, 0.2, 4), -3, 1.3, material=RC)
    model.parts.remove(block.floors[1])
    slab = model.prism("IfcFooting", rectangle(0, 0, 20, 10), 1.3, 1.5, material=RC)
    found = Weighed(model)
    assert found.fate(strip) == "foundation"
    assert [found.weight(core), found.weight(slab)] == close([0.8 * 4.3 * 25, 1000])


@pytest.mark.parametrize(
    ("ifc_class", "details"),
    [
        ("IfcGeographicElement", {"kind": "TERRAIN", "material": Material("Soil")}),
        ("IfcGeographicElement", {"kind": "TERRAIN"}),
        ("IfcGeographicElement", {"kind": "VEGETATION", "material": Material("Substrato")}),
        (PROXY, {"name": "Toposolid", "material": Material("Earth")}),
    ],
)
def test_soil_on_a_roof_is_weighed_and_on_the_ground_is_not(ifc_class, details):
    model, _ = box(parapet=0.8)
    garden = model.prism(ifc_class, rectangle(0.2, 0.2, 19.6, 9.6), 3, 3.4, **details)
    lawn = model.prism(ifc_class, rectangle(22, 0, 15, 10), -0.4, 0, **details)
    found = Weighed(model)
    assert found.weight(garden) == close(19.6 * 9.6 * 0.4 * 20)
    assert found.fate(lawn) == "site"


def test_terrain_over_a_basements_roof_is_weighed_there():
    model = Builder()
    model.building(10, 10, 3)
    model.building(20, 10, -0.6, base=-3.6, at=(0, 0))
    ground = model.terrain([(10, -10, 0), (40, -10, 0), (40, 20, 0), (10, 20, 0)])
    found = Weighed(model)
    assert found.weight(ground) == close(100 * 0.6 * 20, rel=0.04)
    assert found.found("earth_cover")[0].elements == (ground.id,)


@pytest.mark.parametrize(("outline", "area"), [(rectangle(0, 0, 28, 10), 200), (rectangle(-0.5, -0.5, 21, 11), 231)])
def test_paving_is_site_and_the_rim_of_a_raft_is_not(outline, area):
    model, block = box()
    model.parts.remove(block.floors[0])
    slab = model.slab(outline, 0, material=RC)
    found = Weighed(model)
    assert found.weight(slab) == close(area * 5)
    assert bool(found.found("paving")) == (area == 200)


def test_a_thick_slab_that_stands_for_the_ground_is_doubted():
    model, block = box()
    model.parts.remove(block.floors[0])
    model.slab(rectangle(-20, -20, 60, 50), 0, 0.9, material=RC)
    (finding,) = Weighed(model).found("ground_as_slab")
    assert finding.size == close(200 * (0.9 * 25 - 5))


def plant():
    model, _ = box()
    panels = [model.prism("IfcSolarDevice", rectangle(2, y, 8, 1.5), 3.3, 3.34, name="Row") for y in (1, 4)]
    untyped = model.prism(PROXY, rectangle(2, 7, 8, 1.5), 3.3, 3.34, name="Painel fotovoltaico")
    return (
        model,
        [*panels, untyped],
        model.prism("IfcChiller", rectangle(14, 3, 3, 2), 3, 5, material=Material("Steel")),
    )


def test_plant_of_unknown_weight_is_asked_for_and_the_fix_settles_it():
    model, panels, chiller = plant()
    found = Weighed(model)
    assert {(found.fate(part), found.weight(part)) for part in (*panels, chiller)} == {("unknown", 0)}
    [solar], [other] = found.found("solar_panels_not_weighed"), found.found("plant_not_weighed")
    assert (set(solar.elements), other.elements) == ({panel.id for panel in panels}, (chiller.id,))
    assert "solar panels" in solar.message.lower()
    project = parse_project(tomllib.loads(f"{solar.fix}\n{other.fix}"))
    settled = Weighed(model, elements=corrections_of(project).elements)
    assert [settled.weight(*panels), settled.weight(chiller)] == close([36 * 0.25, 12 * 2])
    assert not settled.found("solar_panels_not_weighed") + settled.found("plant_not_weighed")


def test_plant_takes_the_weight_that_the_model_gives():
    model, _, chiller = plant()
    found = Weighed(model, {chiller: {"net_weight": 18.0}})
    assert [(load.value, load.face.centroid[2]) for load in found.loads(chiller)] == [close((3, 3))]
    assert not found.found("plant_not_weighed")


def test_what_the_project_file_gives_always_holds():
    """Against a density, a shared volume, the site and a name."""
    model, block = box()
    wall = model.wall((5, 1), (5, 9), 0, 3, 0.1, name="Partition")
    garden = model.wall((30, 0), (30, 9), 0, 1, name="Garden")
    piano = model.prism(PROXY, rectangle(8, 3, 2, 1.5), 0, 1, name="Piano")
    entries = (
        ElementCorrection(match="Partition", weight=0.5),
        ElementCorrection(match=block.roofs[0].id, weight=0.15),
        ElementCorrection(match="Garden", total=7),
        ElementCorrection(match="Piano", total=4),
    )
    found, parts = Weighed(model, elements=entries), (wall, block.roofs[0], garden, piano)
    assert [found.weight(part) for part in parts] == close([12, 30, 7, 4])
    assert {load.basis for part in parts for load in found.loads(part)} == {"user"}
    assert not found.loading.findings
