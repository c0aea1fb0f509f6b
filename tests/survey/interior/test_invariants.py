"""What holds for any model."""

from collections import Counter
from itertools import pairwise, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from samples.builder import Builder
from samples.kit.fit_out import balcony, dogleg, pierce, rooms, stairwell
from tests.survey.interior.surveyed import area, box, surveyed


def house(**placement):
    model = Builder(**placement)
    block = model.building(14, 9, 6, "duopitch", storeys=2)
    rooms(model, [("Living", 0.3, 0.3, 6, 8.7), ("Stair", 6, 0.3, 9, 8.7), ("Garage", 9, 0.3, 13.7, 8.7)], 0, 2.8)
    dogleg(model, (6.15, 4), 0, 3)
    pierce(block.floors[1], stairwell((6.15, 4)))
    balcony(model, 1, 5, 0, -1.4, 3)
    model.beam((1, 1, 2.8), (5, 8, 2.8))
    return surveyed(model)


def figures(building):
    totals = Counter({"floors": len(building.floors), "barriers": len(building.barriers)})
    for floor in building.floors:
        totals[floor.kind, floor.use, floor.serves, floor.assumed] += floor.face.area
        totals["moment"] += floor.face.area * sum(floor.face.centroid)
    for mass in building.masses:
        totals[mass.kind] += sum(part.volume for part in mass.parts)
    return dict(totals)


@pytest.mark.parametrize(
    "placement",
    [
        {"rotation": 37.0},
        {"unit": "mm", "schema": "IFC2X3"},
        {"unit": "ft", "rotation": 201.0, "offset": (5e5, 6e6, 0)},
    ],
)
def test_moving_turning_or_another_unit_changes_nothing(placement):
    assert figures(house(**placement)) == pytest.approx(figures(house()), rel=1e-4)


CUTS = st.lists(st.integers(2, 18), max_size=3, unique=True).map(sorted)


@settings(derandomize=True, max_examples=25, deadline=None)
@given(CUTS, CUTS, st.randoms(use_true_random=False))
def test_any_rooms_tile_their_slab(xs, ys, random):
    """Rooms on a grid: some left out, some overlapping, some skewed, with walls of any thickness."""
    model, _ = box(width=20)
    for (west, east), (south, north) in product(pairwise([0, *xs, 20]), pairwise([0, *ys, 20])):
        if random.random() < 0.85:
            gaps = [random.choice([0, 0.05, 0.06, 0.15, 0.3, -0.4]) for _ in range(5)]
            corners = [(west + gaps[0], south + gaps[1]), (east - gaps[2], south + gaps[1])]
            corners += [(east - gaps[4], north - gaps[3]), (west + gaps[0], north - gaps[3])]
            model.space(corners, 0, 2.8, random.choice(["Office", "Archive", "Corridor", "Shop"]))
    assert area(surveyed(model), 0) == pytest.approx(400, abs=0.2)
