"""NBR 6120:2019, and the classes of self-weight of NBR 8681."""

import pytest

from bimloads import InputError
from bimloads.building.interior import Barrier, Mass, Part
from bimloads.codes.nbr.imposed import barrier_rate, floor_rate, imposed, light_roof_rate
from bimloads.codes.nbr.permanent import weight_class
from samples.builder import TIMBER, Builder
from tests.support.jobs import bare, floor, ids
from tests.support.national import Standard, imposed_by_use

NBR = Standard("nbr")


@pytest.mark.parametrize(
    ("surface", "category", "q_k", "reducible"),
    [
        (floor("residential"), "residential", 1.5, True),
        (floor("residential", detail="laundry"), "residential", 2.0, True),
        (floor("residential", detail="attic"), "residential", 2.0, False),
        (floor("residential", detail="ward"), "commercial", 2.0, True),
        (floor("circulation", serves="residential", access="private"), "residential", 1.5, True),
        (floor("circulation", serves="residential"), "residential", 3.0, True),
        (floor("stair", kind="stair", serves="residential", access="private"), "residential", 2.5, True),
        (floor("stair", kind="stair", serves="office"), "commercial", 3.0, True),
        (floor("stair", kind="stair", serves="retail"), "commercial", 4.0, False),
        (floor("stair", kind="stair", serves="assembly"), "commercial", 5.0, False),
        (floor("balcony", kind="balcony", serves="residential"), "residential", 2.5, True),
        (floor("balcony", kind="balcony", serves="office"), "commercial", 3.0, True),
        (floor("balcony", kind="balcony", serves="tables", access="public"), "commercial", 4.0, False),
        (floor("office"), "commercial", 2.5, True),
        (floor("sanitary", serves="office"), "commercial", 2.5, True),
        (floor("sanitary", serves="tables"), "commercial", 2.0, False),
        (floor("tables"), "commercial", 3.0, False),
        (floor("tables", detail="library"), "storage", 4.0, False),
        (floor("fixed_seats"), "commercial", 4.0, False),
        *((floor(use), "commercial", 5.0, False) for use in ("assembly", "sport", "crowd")),
        (floor("assembly", detail="museum"), "commercial", 3.0, False),
        (floor("retail"), "commercial", 4.0, False),
        (floor("retail", detail="supermarket"), "commercial", 8.0, False),
        (floor("storage"), "storage", 7.5, False),
        (floor("storage", detail="library"), "storage", 6.0, False),
        (floor("plant"), "storage", 3.0, False),
        (floor("plant", detail="data_centre"), "storage", 5.0, False),
        (floor("garage"), "storage", 3.0, False),
    ],
)
def test_tables_10_and_13(surface, category, q_k, reducible):
    rate = floor_rate(surface, "office")
    assert (rate.category, rate.q_k, rate.reducible, rate.basis) == (category, q_k, reducible, "code")


@pytest.mark.parametrize(("use", "q_k"), [("industrial", 7.5), ("heavy_vehicles", 10), ("circulation", 5)])
def test_stand_ins(use, q_k):
    rate = floor_rate(floor(use), "office")
    assert (rate.q_k, rate.basis, bool(rate.warning)) == (q_k, "assumption", True)


def test_balconies_carry_2_kn_per_metre_on_their_free_edge():
    balcony = floor("balcony", kind="balcony", serves="residential", free_edges=(((0, 0, 0), (10, 0, 0)),))
    assert [load.value for load in imposed(NBR.job(bare(balcony))).cases[0].loads] == [2.5, 2.0]


@pytest.mark.parametrize(("slope", "q_k"), [(0, 0.5), (1, 0.5), (2, 0.5), (2.5, 0.375), (3, 0.25), (30, 0.25)])
def test_light_roofs(slope, q_k):
    rate = light_roof_rate(slope)
    assert (rate.q_k, bool(rate.warning)) == (q_k, slope < 1)


def test_a_roof_is_a_slab_or_light_by_its_material_and_has_no_snow():
    model = Builder()
    block = model.building(12, 8, 3, "duopitch", pitch=20)
    assert imposed_by_use(NBR.loaded(model), "roof") == [1.0]
    for part in block.roofs:
        part.material = TIMBER
    result = NBR.loaded(model)
    assert (imposed_by_use(result, "roof"), ids(result, "snow")) == ([0.25], [])


@pytest.mark.parametrize(("weight", "added"), [(1, 0.5), (2, 0.75), (3, 1.0)])
def test_table_11(weight, added):
    building = bare(floor("office"), floor("retail", level=1))
    [case] = imposed(NBR.job(building, tables={"imposed": {"movable_partitions": weight}})).cases
    assert [load.value for load in case.loads] == [2.5 + added, 4.0]


@pytest.mark.parametrize(
    ("surface", "load"),
    [(floor("office"), 1.0), (floor("stair", serves="office", access="public"), 2.0), (floor("crowd"), 3.0)],
)
def test_table_12(surface, load):
    assert barrier_rate(Barrier((0, 0, 0), (1, 0, 0), 1.1, surface, ()), "office").q_k == load


@pytest.mark.parametrize(
    ("downwards", "expected"),
    [
        (["office"] * 7, [1, 1, 1, 0.8, 0.6, 0.4, 0.4]),
        (["office"] * 3 + ["garage"] + ["office"] * 2, [1, 1, 1, 1, 0.8, 0.6]),
        (["residential"] * 4 + ["office"] * 4, [1, 1, 1, 0.8, 1, 1, 1, 0.8]),
    ],
)
def test_table_19(downwards, expected):
    building = bare(*(floor(use, level=10 - index) for index, use in enumerate(downwards)))
    cases = imposed(NBR.job(building, storey_reduction=True)).cases
    factors = {load.storey: load.terms["alpha_n"] for c in cases for load in c.loads if "alpha_n" in load.terms}
    assert [factors.get(surface.storey, 1) for surface in building.floors] == expected


def test_table_19_does_not_go_with_alternate_bays():
    with pytest.raises(InputError, match="Ask for one"):
        imposed(NBR.job(bare(floor("office")), storey_reduction=True, tables={"imposed": {"patterns": True}}))


@pytest.mark.parametrize(
    ("kind", "materials", "origin", "category"),
    [
        ("beam", ["steel"], "name", "steel"),
        ("slab", ["precast_concrete"], "name", "precast"),
        ("wall", ["reinforced_concrete"], "name", "cast_in_place"),
        ("wall", ["precast_concrete"], "name", "factory_made"),
        ("wall", ["plasterboard", "stud_frame"], "name", "factory_made"),
        ("wall", ["precast_concrete", "plaster"], "name", "factory_made_additions"),
        ("wall", ["hollow_brick"], "name", "general"),
        ("finish", ["mortar"], "name", "general"),
        ("slab", ["reinforced_concrete"], "default", "general"),
    ],
)
def test_self_weight_is_classed_by_its_material(kind, materials, origin, category):
    mass = Mass("element", kind, tuple(Part(name, name, 1.0, origin) for name in materials))
    assert weight_class(mass, mass.parts[0]).category == category
