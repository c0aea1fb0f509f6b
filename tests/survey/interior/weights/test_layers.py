"""How a volume is shared among layers."""

import math

import pytest

from bimloads.building.model import Layer
from samples.builder import Builder, Material, rectangle
from samples.kit.solids import across
from tests.survey.interior.surveyed import box
from tests.survey.interior.weights.weighed import Weighed, close, layers


def roofed(profile, material):
    model, block = box()
    model.parts.remove(block.roofs[0])
    return model, model.add("IfcSlab", [across((0, 5), (20, 5), profile, 10)], 3, kind="ROOF", material=material)


@pytest.mark.parametrize("stated", [0.1, 0.34])
def test_in_a_roof_laid_to_falls_only_the_insulation_tapers(stated):
    """0.2 m of concrete under 0.1 to 0.34 m of insulation, whether the layers give its least or its most."""
    model, roof = roofed([(0, 2.8), (20, 2.8), (20, 3.34), (0, 3.1)], layers(("Mineral wool", stated), ("Beton", 0.2)))
    found = Weighed(model)
    assert [found.volume("Beton"), found.volume("Mineral wool")] == close([40, 44])
    assert found.found("tapered_layer")[0].elements == (roof.id,)


def test_a_slab_that_is_evenly_thicker_than_its_layers_is_scaled_and_doubted():
    """0.1 m too many, at the mean of (0.1 x 1 + 0.2 x 25) / 0.3 = 17 kN/m³."""
    model, _ = roofed([(0, 2.8), (20, 2.8), (20, 3.2), (0, 3.2)], layers(("Mineral wool", 0.1), ("Beton", 0.2)))
    found = Weighed(model)
    assert found.volume("Beton") == close(80 * 2 / 3)
    assert found.found("thicker_than_layers")[0].size == close(200 * 0.1 * 17)


def test_a_list_of_materials_takes_usual_thicknesses_and_says_so():
    """Of 0.45 m: 0.01 m of bitumen, 40 % insulation, and 0.26 m of concrete."""
    model, roof = roofed([(0, 2.8), (20, 2.8), (20, 3.25), (0, 3.25)], None)
    found = Weighed(model, {roof: {"layers": tuple(map(Layer, ("Bitumen", "Mineral wool", "Concrete")))}})
    expected = 200 * (0.01 * 14 + 0.18 * 1 + 0.26 * 25)
    assert found.weight(roof) == close(expected)
    assert [(f.elements, f.size) for f in found.found("material_list")] == [((roof.id,), close(expected / 2))]
    assert {load.basis for load in found.loads(roof)} == {"assumption"}


def test_measured_fractions_come_before_thicknesses():
    model, block = box()
    own = (Layer("Gravel", thickness=0.1, fraction=0.25), Layer("Beton", thickness=0.1, fraction=0.75))
    assert Weighed(model, {block.roofs[0]: {"layers": own}}).weight(block.roofs[0]) == close(10 * 20 + 30 * 25)


@pytest.mark.parametrize("hipped", [False, True])
@pytest.mark.parametrize("pitch", [10, 30, 65])
def test_a_folded_surface_takes_the_thickness_of_its_layers(pitch, hipped):
    model = Builder()
    for old in model.building(14, 9, 3, "duopitch", pitch=pitch).roofs:
        model.parts.remove(old)
    top, end = 3 + 4.5 * math.tan(math.radians(pitch)), 4.5 * hipped
    (a, b, c, d), west, east = [(x, y, 3) for x, y in rectangle(0, 0, 14, 9)], (end, 4.5, top), (14 - end, 4.5, top)
    faces = [[a, b, east, west], [c, d, west, east], *([[b, c, east], [d, a, west]] if hipped else [])]
    model.mesh("IfcRoof", faces, material=((Material("Timber"), 0.1),))
    assert Weighed(model).volume("Timber") == close(14 * 9 / math.cos(math.radians(pitch)) * 0.1)
