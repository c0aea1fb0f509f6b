"""The usual material of an element whose model names none that we know."""

from bimloads.building.interior import Material
from bimloads.survey.interior.tolerances import PITCHED
from bimloads.survey.interior.weights import tolerances as tol
from bimloads.survey.interior.weights.items import Item

_THINNEST_TIMBER = 0.023
"""A bar or plate of unknown material that is thinner on average is steel."""


def default(item: Item) -> Material:
    """By its role, its kind and how thick it is."""
    element, thickness = item.element, item.solid.thickness
    glazing = "curtain_wall" in (element.role, element.parent_role) or element.parent_role == "roof"
    if element.role in ("plate", "curtain_wall") and glazing:
        return "glass"
    if element.role == "member" and element.parent_role == "curtain_wall":
        return "aluminium"
    if element.role == "terrain":
        return "soil"
    if element.role == "covering" and not (item.kind == "roof" and element.subtype == "ceiling"):
        coverings: dict[str, Material] = {"ceiling": "plasterboard", "insulation": "insulation", "roofing": "bitumen"}
        return coverings.get(element.subtype, "mortar" if item.kind == "finish" else "softwood")
    metal = element.role in ("beam", "column", "member", "plate", "railing") or (
        not item.is_plate and item.fill < tol.OPEN_WORK
    )
    if element.role == "plant" or 0 < thickness < (_THINNEST_TIMBER if metal else _THINNEST_TIMBER / 5):
        return "steel"
    thin = item.depth < tol.THINNEST_CONCRETE if item.is_plate else 0 < thickness < tol.THICKEST_SECTION
    light = thin and (item.kind == "roof" or element.role in ("proxy", "railing", "stair"))
    if light or element.role == "member" or (item.kind == "roof" and item.pitch > PITCHED):
        return "softwood"
    is_wall = element.role in ("wall", "chimney") or (element.role == "proxy" and item.kind == "wall")
    return "solid_brick" if is_wall else "reinforced_concrete"
