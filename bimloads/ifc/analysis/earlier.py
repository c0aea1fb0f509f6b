"""The loads of an earlier run: finding them, and keeping what others have attached to them."""

import re
from collections.abc import Mapping

import numpy as np

from bimloads.errors import InputError
from bimloads.ifc.analysis.change import Edit
from bimloads.ifc.analysis.properties import FORMAT, MODEL_SET
from bimloads.ifc.products import GLOBAL_ID, NAME
from bimloads.ifc.records import Record, Records
from bimloads.ifc.scan import Mask
from bimloads.ifc.sheet import MARK, listed
from bimloads.ifc.source import Source

_MARKED = re.compile(rf"\(\s*'{MARK}".encode())
_ROOTED = ("IFCSTRUCTURAL", "IFCREL", "IFCPROPERTYSET", "IFCANNOTATION")
_SUPPORTING = """
APPLICATION AXIS2PLACEMENT3D CARTESIANPOINT DIRECTION EDGE EDGELOOP FACEBOUND FACEOUTERBOUND FACESURFACE
GEOMETRICREPRESENTATIONCONTEXT GEOMETRICREPRESENTATIONSUBCONTEXT LOCALPLACEMENT ORGANIZATION ORIENTEDEDGE OWNERHISTORY
PERSON PERSONANDORGANIZATION PLANE PRODUCTDEFINITIONSHAPE PROPERTYSINGLEVALUE SHAPEASPECT SHAPEREPRESENTATION
STRUCTURALLOADCONFIGURATION STRUCTURALLOADLINEARFORCE STRUCTURALLOADPLANARFORCE STRUCTURALLOADSINGLEFORCE
TOPOLOGYREPRESENTATION VERTEXPOINT
"""
"""The classes without a GlobalId that we write. Units are not among them: once declared, others may rely on them."""

_LINKS_TO_BUILDING = (
    "IFCRELDECLARES",
    "IFCRELSERVICESBUILDINGS",
    "IFCRELREFERENCEDINSPATIALSTRUCTURE",
    "IFCRELASSIGNSTOPRODUCT",
    "IFCRELCONNECTSSTRUCTURALELEMENT",
)
"""We write these anew, so one that another program has made its own must let go of our records."""

_FIRST_LINK = 4
"""A relationship's attributes after GlobalId, OwnerHistory, Name and Description."""


def marked(records: Records) -> Mask:
    """Which records have one of our GlobalIds."""
    scan, found = records.scan, np.zeros(len(records), bool)
    if records.mention(MARK):
        rows = np.flatnonzero(records.family(*_ROOTED))
        found[rows] = [bool(_MARKED.match(scan.plain, bracket)) for bracket in scan.brackets[rows].tolist()]
    return found


def earlier_records(source: Source) -> Mask:
    """Our rooted records, relationships among them alone, and what nothing else needs."""
    records = source.records
    ours = marked(records)
    if not ours.any():
        return ours
    check_format(source, ours)
    for link in records.at(np.flatnonzero(records.family("IFCREL") & records.referring_to(ours) & ~ours)):
        ends = [end for position in range(_FIRST_LINK, len(link.values)) for end in link.all(position)]
        ours[link.row] = all(ours[end.row] for end in ends)
    supporting = records.is_a(f"IFC{name}" for name in _SUPPORTING.split())
    aspects = records.is_a(["IFCSHAPEASPECT"])
    used = records.reachable(ours, supporting & ~aspects)
    used = records.reachable(used | (aspects & records.referring_to(used)), supporting)
    return used & ~records.reachable(~used, supporting)


def check_format(source: Source, ours: Mask) -> None:
    """Refuse loads that a later release wrote."""
    records = source.records
    models = ours & records.is_a(["IFCSTRUCTURALANALYSISMODEL"])
    for link in records.at(np.flatnonzero(records.referring_to(models) & records.family("IFCRELDEFINESBYPROP"))):
        values = [value for held in link.all(5) if held.text(NAME) == MODEL_SET for value in held.all(4)]
        if any(value.text(0) == "Format" and (value.real(2) or 0) > FORMAT for value in values):
            raise InputError(
                f"{source.name} holds loads from a newer version of bimloads. "
                "Update bimloads, or start from the architect's file."
            )


def reattach(records: Records, removed: Mask, new: Mapping[str, str]) -> tuple[list[Edit], list[Record], list[Record]]:
    """Point other people's records at the successors of ours, which have the same GlobalIds.

    Returns the edits, the relationships that are left with nothing to relate, and the records that lost something.
    """
    edits, emptied, bereft = [], [], []
    for record in records.at(np.flatnonzero(records.referring_to(removed) & ~removed)):
        successors = {} if record.kind in _LINKS_TO_BUILDING else new
        own, lost = [], False
        for position, value in enumerate(record.values):
            named = record.all(position)
            if any(removed[other.row] for other in named):
                now = [successors.get(o.text(GLOBAL_ID)) if removed[o.row] else f"#{o.number}" for o in named]
                kept = [reference for reference in now if reference]
                lost |= len(kept) < len(named)
                own.append(
                    Edit(record, position, listed(kept) if kept and isinstance(value, list) else [*kept, "$"][0])
                )
        if record.kind.startswith("IFCREL") and any(edit.value == "$" for edit in own):
            emptied.append(record)
        else:
            edits += own
        if lost and successors:
            bereft.append(record)
    return edits, emptied, bereft
