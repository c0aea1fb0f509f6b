"""A model whose names would do harm if they were taken for anything but text."""

import bimloads
from samples.builder import Builder, rectangle

HOSTILE_NAMES = ("</script><img src=x onerror=alert(1)>", "=1+1", "[/bold]")
SITE = {"code": "en", "site": {"altitude": 100}, "en": {"v_b0": 26, "terrain": "III", "s_k": 0.65}}


def hostile_model(folder, *more_names):
    model = Builder("=1+1")
    model.building(20, 8, 3)
    for index, name in enumerate((*HOSTILE_NAMES, *more_names)):
        model.space(rectangle(0.3 + 4 * index, 0.3, 4 + 4 * index, 7.7), 0, 2.8, name, name=name)
    return model.write(folder / "hostile.ifc")


def hostile_result(folder):
    """The building takes its name from the file."""
    return bimloads.calculate(hostile_model(folder).rename(folder / "=1+1.ifc"), bimloads.parse_project(SITE))
