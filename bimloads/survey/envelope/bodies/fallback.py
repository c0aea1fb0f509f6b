"""A body for a model in which nothing encloses or covers anything, such as a bare frame."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimloads.building.model import Element
from bimloads.errors import InputError
from bimloads.geometry import Plane
from bimloads.geometry.outlines import is_wider
from bimloads.survey.envelope.bodies.drafting import Massing
from bimloads.survey.envelope.ground.ground_level import Site
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.parts.walls import hulls
from bimloads.survey.envelope.roofs.grouping import Sheet
from bimloads.survey.envelope.tolerances import FIN_WIDTH, LOWEST_CANOPY

_WITNESSES = (("wall", "curtain_wall", "column", "beam", "member", "plate", "roof"), ("space",), ("slab", "proxy"))


def round_everything(elements: Sequence[Element], site: Site) -> Massing:
    """An assumed box round the structure, or else round the spaces, or else round whatever there is."""
    for roles in _WITNESSES:
        chosen = [element.triangles for element in elements if element.role in roles]
        if not chosen:
            continue
        corners = np.concatenate(chosen).reshape(-1, 3)
        plan = shapely.oriented_envelope(hulls([corners])[0])
        bottom, top = float(corners[:, 2].min()), float(corners[:, 2].max())
        if not is_wider(plan, FIN_WIDTH):
            continue
        ground = site.ground(plan, [], bottom, top)
        if top - ground.z > LOWEST_CANOPY:
            lid = Patch(Plane.level(top), plan)
            return Massing(ground, {Sheet((lid,)): [lid]})
    raise InputError(
        "No building stands above the ground in this model: nothing encloses or covers a space. "
        "Export the walls and roofs with their 3D bodies, and check ground_level under [site]."
    )
