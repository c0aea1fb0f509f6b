"""Buildings with one dimension left open, and the totals of their loads."""

from bimloads import calculate, parse_project
from samples.builder import Builder, rectangle

PROJECT = parse_project(
    {
        "code": "en",
        "site": {"altitude": 600, "ground_level": 0},
        "building": {"use": "office"},
        "en": {"v_b0": 26, "terrain": "III", "s_k": 0.65},
        "combinations": {"kinds": ["characteristic"]},
    }
)


def eaves_over_a_canopy(eaves):
    model = Builder()
    model.building(12, 8, 6, "duopitch", overhang=eaves, storeys=2)
    model.slab(rectangle(2, -2.5, 8, 2.5), 3, kind="ROOF")
    return model


def eaves_over_an_annex(eaves):
    model = Builder()
    model.building(12, 8, 6, "duopitch", overhang=eaves, storeys=2)
    model.building(10, 4, 3, at=(1, -4))
    return model


def parapet(height):
    model = Builder()
    model.building(14, 10, 4, parapet=height)
    return model


def gap(width):
    model = Builder()
    model.building(12, 10, 9, storeys=3)
    model.building(10, 10, 3, at=(12 + width, 0))
    return model


def step(height):
    model = Builder()
    model.building(12, 10, 4 + height)
    model.building(10, 10, 4, at=(12, 0))
    return model


def jog(depth):
    model = Builder()
    model.block([(0, 0), (7, 0), (7, -depth), (14, -depth), (14, 10), (0, 10)], 4)
    return model


def canopy_depth(depth):
    model = Builder()
    model.building(12, 8, 6, storeys=2)
    model.slab(rectangle(1, -depth, 10, depth), 4, kind="ROOF")
    return model


def canopy_gap(width):
    model = Builder()
    model.building(12, 8, 6, storeys=2)
    model.slab(rectangle(1, -3 - width, 10, 3), 4, kind="ROOF")
    for x in (2, 10):
        model.beam((x, 0, 3.8), (x, -3 - width, 3.8), 0.1, 0.2)
    return model


def flat_overhang(reach):
    model = Builder()
    model.slab(rectangle(0, 0, 12, 8), 0)
    model.walls(rectangle(0, 0, 12, 8), 0, 3.8)
    model.slab(rectangle(0, -reach, 12, 8 + reach), 4, kind="ROOF")
    return model


def wall_thickness(thickness):
    model = Builder()
    model.slab(rectangle(0, 0, 14, 10), 0)
    model.walls(rectangle(0, 0, 14, 10), 0, 3.8, thickness)
    model.slab(rectangle(0, 0, 14, 10), 4, kind="ROOF")
    return model


def proxy_roof_thickness(thickness):
    model = Builder()
    model.slab(rectangle(0, 0, 14, 10), 0)
    model.walls(rectangle(0, 0, 14, 10), 0, 3.8)
    model.prism("IfcBuildingElementProxy", rectangle(-0.5, -0.5, 15, 11), 3.8, 3.8 + thickness)
    return model


def roof_hole(width):
    model = Builder()
    block = model.building(14, 10, 4)
    model.parts.remove(block.roofs[0])
    model.slab(rectangle(0, 0, 14, 10), 4, holes=[rectangle(3, 3, 8, width)], kind="ROOF")
    return model


def loaded(model):
    return calculate(model.to_bytes(), PROJECT)


def totals(result):
    """The greatest resultant of each action, in kN, by (action, way)."""

    def greatest(action, measure):
        cases = [case for case in result.cases if case.action == action and not case.accidental]
        return max((measure(case.resultant) for case in cases), default=0.0)

    return {
        ("permanent", "down"): -sum(case.resultant[2] for case in result.cases if case.action == "permanent"),
        ("imposed", "down"): -sum(case.resultant[2] for case in result.cases if case.action == "imposed"),
        ("snow", "even"): -result.case_by_id["S-1"].resultant[2],
        ("snow", "down"): greatest("snow", lambda force: -force[2]),
        ("wind", "up"): greatest("wind", lambda force: force[2]),
        ("wind", "along x"): greatest("wind", lambda force: abs(force[0])),
        ("wind", "along y"): greatest("wind", lambda force: abs(force[1])),
    }
