"""What the sky sees against the surfaces that carry wind and snow, both ways round."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.doubts import of_spots, owned_up, role_fix, told_of
from bimloads.audit.seeing import masks
from bimloads.audit.seeing.rays import Hits, Mask, Z
from bimloads.audit.seeing.scene import Scene
from bimloads.audit.seeing.spots import Spots, area_of, broad_spots, elements_of, named_by, places_of
from bimloads.building.findings import Finding
from bimloads.text import say


def roof_doubts(scene: Scene) -> Iterator[Finding]:
    """All about roofs. A load that lies under the modelled roof is not told again as one on no roof."""
    solids = scene.solids
    top = scene.views[Z].model.of(_decks(scene) | (solids.are("ramp") & scene.attached)).last()
    top = top[(np.abs(top.normal(Z)) > tol.UPRIGHT) & (scene.height_of(Z, top) > tol.HEAD)]
    known = solids.named(told_of(scene, "skin") | scene.laid.open_frames) | solids.are("door")
    untold = top.of(~known & ~solids.of_subtype("landing") & ~solids.parts_of("stair"))
    yield from _missed(scene, untold, top)
    yield from _above_its_load(scene, untold)
    yield from _bare_rafters(scene)
    yield from _invented(scene)


def _missed(scene: Scene, top: Hits, all_top: Hits) -> Iterator[Finding]:
    """With no wind, no snow, or neither. A ramp needs snow only."""
    laid, loads = scene.laid, scene.views[Z].loads
    windless = scene.lack_wind(Z, top, tol.ROOF_LIGHT, np.inf) & ~scene.solids.are("ramp")[top.owner] & (laid.q_p > 0)
    bare = _lack_snow(scene, top) & ~loads.of(laid.wind).beside(top, -tol.DEPTH, np.inf)
    if area := area_of(scene, spots := [broad_spots(scene, Z, top[windless & bare])]):
        message = say(
            "{area:.0f} m² that the sky sees carry neither snow nor wind. Give them the role roof, or site.", area=area
        )
        action, size = _larger(scene, area)
        yield of_spots(scene, spots, kind="audit_unloaded_roof", action=action, message=message, size=size, role="roof")
    if area := area_of(scene, spots := [broad_spots(scene, Z, top[windless & ~bare])]):
        message = say("{area:.0f} m² that the sky sees lack wind. Give them the role roof, or site.", area=area)
        kind = "audit_roof_without_wind"
        yield of_spots(scene, spots, kind=kind, action="wind", message=message, size=laid.q_p * area, role="roof")
    # A roof that the model does not show needs snow too, once it has wind.
    blown = loads.of(laid.wind & laid.are("roof")).last()
    assumed = blown[_lack_snow(scene, blown) & ~all_top.beside(blown, tol.DEPTH, np.inf)]
    both = top[bare & ~windless], assumed
    broad = np.split(scene.broad(Z, np.concatenate([hits.ray for hits in both])), [len(both[0])])
    spots = [Spots(Z, hits[kept]) for hits, kept in zip(both, broad, strict=True)]
    if area := area_of(scene, spots):
        message = say("{area:.0f} m² that the sky sees carry no snow. Give them the role roof, or site.", area=area)
        kind, size = "audit_roof_without_snow", laid.snow_load * area
        finding = of_spots(scene, spots[:1], kind=kind, action="snow", message=message, size=size, role="roof")
        yield replace(finding, places=places_of(scene, spots))


def _above_its_load(scene: Scene, top: Hits) -> Iterator[Finding]:
    """A broad roof whose load lies under it, at another height or slope. Roof lights and panels may do that."""
    loads = scene.views[Z].loads.of(scene.laid.wind & scene.laid.are("roof", "canopy")).last()
    top = top[loads.beside(top, tol.ROOF_LIGHT, -tol.TOUCH)].of(scene.solids.are("slab", "roof", "covering"))
    under = loads[np.searchsorted(loads.ray, top.ray)]
    askew = np.abs((top.normal() * under.normal()).sum(axis=0)) < tol.SAME_SLOPE
    spots = [broad_spots(scene, Z, top[askew | (top.depth - under.depth > tol.DEPTH)], tol.GAP)]
    if area := area_of(scene, spots):
        message = say(
            "{area:.0f} m² of roof lie above the surface that carries their wind and snow, at another height or "
            "slope. Give them the role roof.",
            area=area,
        )
        (action, size), kind = _larger(scene, area), "audit_roof_elsewhere"
        yield of_spots(scene, spots, kind=kind, action=action, message=message, size=size, role="roof", unloaded=False)


def _bare_rafters(scene: Scene) -> Iterator[Finding]:
    """Sloping bars close together under the sky, with no load near them. Level ones may be a pergola."""
    solids, view = scene.solids, scene.views[Z]
    bars = solids.are("beam", "member", "proxy") & scene.attached & solids.given(None)
    bars &= ~solids.parts_of("stair", "railing", "ramp") & ~solids.named(told_of(scene, "skin"))
    bars &= solids.slender
    top = view.model.of(bars | scene.skin).last().of(bars)
    slope, loads = np.abs(top.normal(Z)), view.loads.of(scene.laid.wind | scene.laid.snow)
    top = top[(slope < tol.SAME_SLOPE) & (slope > tol.SNOW_SLIDES) & (scene.height_of(Z, top) > tol.HEAD)]
    top = top[~loads.beside(top, tol.TOUCH, np.inf)]
    if not len(top):
        return
    nearest = masks.bridged(scene.mask(Z, top.ray), scene.cells(tol.GAP / 2)).ravel()
    rays = np.flatnonzero(nearest >= 0)
    bar = top[nearest[rays]]
    run = scene.grid.points(Z, rays, 0.0) - scene.grid.points(Z, bar.ray, 0.0)
    deck = replace(bar, ray=rays, depth=bar.depth - (run * bar.normal()).sum(axis=0) / bar.normal(Z))
    if area := area_of(scene, spots := [broad_spots(scene, Z, deck, tol.GAP)]):
        message = say(
            "{area:.0f} m² of bare rafters or trusses have no wind or snow on their slope. Give them the role roof; "
            "or beam, if they stay bare.",
            area=area,
        )
        (action, size), kind = _larger(scene, area), "audit_bare_rafters"
        unloaded = not loads.beside(spots[0].hits, np.inf, np.inf).mean() > 0.5
        yield of_spots(
            scene, spots, kind=kind, action=action, message=message, size=size, role="roof", unloaded=unloaded
        )


def _invented(scene: Scene) -> Iterator[Finding]:
    """Wind or snow on a roof that is not there."""
    laid, view, solids = scene.laid, scene.views[Z], scene.solids
    roofs = view.loads.of((laid.wind | laid.snow) & ~laid.are("soffit")).last()
    # That a roof is assumed may have been told, but not that the model has one beneath it.
    typed = view.model.of(scene.skin & (solids.are("roof") | solids.of_subtype("roof")))
    roofs = roofs[~owned_up(scene, "assumed_roof")[roofs.owner] | typed.beside(roofs, np.inf, 0.0)]
    roofs = roofs[(roofs.normal(Z) > tol.UPRIGHT) & (scene.height_of(Z, roofs) > tol.RAISED)]
    in_the_air = ~view.model.beside(roofs, tol.DEPTH / roofs.normal(Z), np.inf)
    spots = broad_spots(scene, Z, roofs[in_the_air], tol.GAP)
    if not (area := area_of(scene, [spots])):
        return
    decks = view.model.of(scene.skin & solids.are("slab", "roof", "plate", "proxy")).last()
    decks = decks[spots.hits.beside(decks, 0.0, np.inf) & (scene.height_of(Z, decks) > tol.HEAD)]
    beneath = elements_of(scene, [broad_spots(scene, Z, decks)])
    message = say(
        "{area:.0f} m² of loaded roof lie where the model has none. If what lies beneath is the roof, give it that "
        "role; otherwise add the roof to the model.",
        area=area,
    )
    action, size = _larger(scene, area)
    yield Finding(
        "warning",
        message,
        tuple(deck.id for deck in beneath) or named_by(scene, [spots]),
        kind="audit_invented_roof",
        action=action,
        size=size,
        fix=role_fix(scene, beneath, "roof"),
        places=places_of(scene, [spots]),
    )


def _decks(scene: Scene) -> Mask:
    """The skin without joists, which are boards on edge: rays that fall in step with them would see a deck."""
    solids = scene.solids
    on_edge = solids.are("beam", "member", "proxy") & (np.abs(solids.normal[Z]) <= tol.UPRIGHT) & solids.flat
    return np.asarray(scene.skin & ~on_edge)


def _lack_snow(scene: Scene, hits: Hits) -> Mask:
    snow = scene.views[Z].loads.of(scene.laid.snow)
    holds = (np.abs(hits.normal(Z)) > tol.SNOW_SLIDES) & (scene.laid.snow_load > 0)
    return np.asarray(holds & ~snow.beside(hits, tol.ROOF_LIGHT, np.inf))


def _larger(scene: Scene, area: float) -> tuple[str, float]:
    """Of wind and snow, the action that is larger on an area, and its size."""
    laid = scene.laid
    return ("snow", laid.snow_load * area) if laid.snow_load > laid.q_p else ("wind", laid.q_p * area)
