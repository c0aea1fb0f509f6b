"""Thin sections given by their centre line, written anew as outlines. Neither mesher gives them their true area."""

import numpy as np
import shapely

from bimloads.ifc import limits
from bimloads.ifc.meshing.curves import UnknownCurveError, curve_points
from bimloads.ifc.records import Record
from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.syntax import real

CENTRE_LINE = "IFCCENTERLINEPROFILEDEF"
_SAME_POINT = 1e-3
"""Of the thickness. Where two segments meet, their ends differ by less."""


def section_of(profile: Record, radian: float) -> shapely.Polygon | None:
    """In the file's length unit; None if the profile cannot be read."""
    thickness = profile.real(3) or 0.0
    if not 0 < thickness < limits.COORDINATE:
        return None
    try:
        points = curve_points(profile.one(2), radian)[:, :2]
    except UnknownCurveError:
        return None
    points = points[np.append(True, np.linalg.norm(np.diff(points, axis=0), axis=1) > _SAME_POINT * thickness)]
    if len(points) < 2:
        return None
    section = shapely.LineString(points).buffer(thickness / 2, cap_style="flat", join_style="mitre")
    return shapely.orient_polygons(section) if isinstance(section, shapely.Polygon) and section.area else None


def as_outline(profile: Record, sheet: Sheet, radian: float) -> bytes:
    """The record that takes a profile's place; its curves go on the sheet."""
    if (section := section_of(profile, radian)) is None:
        return b""
    outer, *holes = (_polyline(ring, sheet) for ring in (section.exterior, *section.interiors))
    if holes:
        return f"#{profile.number}=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{outer},{listed(holes)});\n".encode()
    return f"#{profile.number}=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outer});\n".encode()


def _polyline(ring: shapely.LinearRing, sheet: Sheet) -> str:
    points = [sheet.shared(f"IFCCARTESIANPOINT({listed(map(real, point))})") for point in ring.coords]
    return sheet.add(f"IFCPOLYLINE({listed(points)})")
