"""An IFC file that holds a result's analysis model and no building elements."""

from dataclasses import replace

from bimloads.ifc.sheet import MARK, Sheet, listed
from bimloads.ifc.source import source_from_bytes
from bimloads.ifc.syntax import label, real
from bimloads.ifc.write import with_loads
from bimloads.loads.result import LoadModel

_HEADER = (
    b"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [StructuralAnalysisView]'),'2;1');\n"
    b"FILE_NAME('','1970-01-01T00:00:00',(''),(''),'bimloads','bimloads','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
)
"""It has no true date, so that equal results give equal bytes."""

_FRAME_MARK = "0bimfr"
"""The project and the building stay when loads are replaced, so their GlobalIds must not begin as those of loads."""


def loads_alone(result: LoadModel) -> bytes:
    """IFC4 in metres and kilonewtons. The elements are in another file, so a property names them."""
    elements = {element for surface in result.surfaces for element in surface.elements}
    elements |= {element for case in result.cases for load in case.loads for element in load.elements or ()}
    empty = source_from_bytes(_HEADER + _project(result) + b"ENDSEC;\nEND-ISO-10303-21;\n", "The loads")
    return with_loads(empty, replace(result, elsewhere=tuple(sorted(elements))))[0]


def _project(result: LoadModel) -> bytes:
    sheet, name = Sheet(1, f"{result.building.name}{result.reference}"), label(result.building.name or "Building")
    units = [
        sheet.add(f"IFCSIUNIT(*,.{kind}UNIT.,$,.{unit}.)")
        for kind, unit in (("LENGTH", "METRE"), ("AREA", "SQUARE_METRE"), ("PLANEANGLE", "RADIAN"))
    ]
    axes = sheet.add(f"IFCAXIS2PLACEMENT3D({sheet.add('IFCCARTESIANPOINT((0.,0.,0.))')},$,$)")
    known = result.building.north_known
    north = sheet.add(f"IFCDIRECTION({listed(map(real, result.building.north))})") if known else "$"
    context = sheet.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{axes},{north})")
    assignment = sheet.add(f"IFCUNITASSIGNMENT({listed(units)})")
    project = sheet.rooted("IFCPROJECT", "", f"{name},$,$,$,$,({context}),{assignment}")
    building = sheet.rooted("IFCBUILDING", "", f"{name},$,$,$,$,$,.ELEMENT.,$,$,$")
    sheet.relate("IFCRELAGGREGATES", "", f"{project},({building})")
    sheet.records = [record.replace(f"('{MARK}", f"('{_FRAME_MARK}", 1) for record in sheet.records]
    return sheet.text("\n")
