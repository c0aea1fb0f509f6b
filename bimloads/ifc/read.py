"""From an IFC file to meshes with hints."""

import math

import ifclite_geom
import ifcopenshell.util.element as eu
import ifcopenshell.util.placement as pu
import ifcopenshell.util.unit as uu
import numpy as np

from bimloads.building.model import Element, Layer, Model, Storey
from bimloads.errors import InputError
from bimloads.ifc.source import Source
from bimloads.progress import Progress, silent

ROLES = dict(
    IfcWall="wall",
    IfcCurtainWall="curtain_wall",
    IfcSlab="slab",
    IfcRoof="roof",
    IfcCovering="covering",
    IfcBeam="beam",
    IfcColumn="column",
    IfcMember="member",
    IfcPlate="plate",
    IfcStair="stair",
    IfcStairFlight="stair",
    IfcRamp="ramp",
    IfcRampFlight="ramp",
    IfcRailing="railing",
    IfcDoor="door",
    IfcWindow="window",
    IfcOpeningElement="opening",
    IfcSpace="space",
    IfcFooting="footing",
    IfcPile="footing",
    IfcChimney="chimney",
    IfcSite="terrain",
    IfcGeographicElement="terrain",
    IfcBuildingElementProxy="proxy",
    IfcBuildingElementPart="proxy",
)


def _role(p):
    if p is not None and p.is_a("IfcBuildingElementPart") and p.Decomposes:
        return _role(p.Decomposes[0].RelatingObject)
    return next((r for c, r in ROLES.items() if p is not None and p.is_a(c)), None)


def _layers(p, scale):
    m = eu.get_material(p, should_skip_usage=True)
    if m is None:
        return ()
    if m.is_a("IfcMaterialLayerSet"):
        return tuple(
            Layer(x.Material.Name if x.Material else "", thickness=x.LayerThickness * scale) for x in m.MaterialLayers
        )
    return tuple(Layer(x.Name or "") for x in eu.get_materials(p) if x)


def read_model(source: Source, progress: Progress = silent) -> Model:
    """Mesh the building's elements and gather what the file says of them."""
    f = source.file
    scale = uu.calculate_unit_scale(f)
    products = [(p, r) for p in f.by_type("IfcProduct") if (r := _role(p))]
    meshes = ifclite_geom.geometry_data_buffers(source.data, ids={p.id() for p, _ in products})["elements"]
    elements = []
    for p, role in sorted(products, key=lambda x: x[0].id()):
        m = meshes.get(p.id())
        if not m and role != "space":
            continue
        t = (
            np.frombuffer(m["vertices"]).reshape(-1, 3)[np.frombuffer(m["faces"], "u4").reshape(-1, 3)]
            if m
            else np.zeros((0, 3, 3))
        )
        parent, kind = eu.get_aggregate(p), eu.get_type(p)
        storey = parent if role == "space" else eu.get_container(p, ifc_class="IfcBuildingStorey")
        parent = parent if parent is not None and parent.is_a("IfcElement") else None
        opening = (
            p if role == "opening" else next((r.RelatingOpeningElement for r in getattr(p, "FillsVoids", ())), None)
        )
        elements.append(
            Element(
                p.GlobalId,
                role,
                t,
                p.Name or "",
                getattr(p, "LongName", "") or "",
                (kind.Name or "") if kind else "",
                str(eu.get_predefined_type(p) or "").lower().replace("notdefined", ""),
                parent.GlobalId if parent else None,
                _role(parent),
                next((r.RelatingBuildingElement.GlobalId for r in opening.VoidsElements), None) if opening else None,
                next((r.RelatedBuildingElement.GlobalId for r in getattr(p, "HasFillings", ())), None),
                storey.GlobalId if storey else None,
                _layers(p, scale),
            )
        )
    if not any(len(e.triangles) for e in elements):
        raise InputError(f"{source.name} has no building geometry. Export the architectural model with its 3D bodies.")
    storeys = tuple(
        Storey(s.GlobalId, s.Name or "", float(pu.get_local_placement(s.ObjectPlacement)[2, 3] * scale))
        for s in f.by_type("IfcBuildingStorey")
    )
    north = next(
        (
            math.degrees(math.atan2(-c.TrueNorth.DirectionRatios[0], c.TrueNorth.DirectionRatios[1]))
            for c in f.by_type("IfcGeometricRepresentationContext", False)
            if c.TrueNorth
        ),
        None,
    )
    hints = tuple(
        t
        for p in (*f.by_type("IfcProject"), *f.by_type("IfcBuilding"))
        for t in (p.Name, p.LongName, p.Description)
        if t
    )
    return Model(source.name, f.schema, tuple(elements), storeys, north, hints)
