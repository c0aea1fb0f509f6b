"""Write a result into an IFC model as a structural analysis model, in place of any that we wrote before."""

from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from bimloads.building.findings import Finding
from bimloads.errors import InputError
from bimloads.ifc.analysis.earlier import earlier_records
from bimloads.ifc.analysis.force_units import declare_units
from bimloads.ifc.analysis.graph import change_for, new_sheet, settings_change
from bimloads.ifc.analysis.settings import PROJECT_SET
from bimloads.ifc.analysis.splice import spliced
from bimloads.ifc.products import products_of
from bimloads.ifc.sheet import MARK
from bimloads.ifc.source import Source, source_from_bytes
from bimloads.loads.result import LoadModel

if TYPE_CHECKING:
    import ifcopenshell

_OPEN = "The open model"


def with_loads(
    source: Source, result: LoadModel, settings: Mapping[str, Any] | None = None
) -> tuple[bytes, tuple[Finding, ...]]:
    """The architect's bytes with our records appended. Equal input, and our own output, give equal bytes."""
    change = change_for(source, result, settings)
    return spliced(source, change), change.findings


def prepare_for_loads(source: Source) -> None:
    """Make the searches of the file that `with_loads` needs whatever the result. The records remember them."""
    products_of(source.records)
    with suppress(InputError):  # Writing raises it again.
        removed = earlier_records(source)
        declare_units(source, removed, new_sheet(source, removed))


def write_loads(
    file: "ifcopenshell.file", result: LoadModel, settings: Mapping[str, Any] | None = None
) -> tuple[Finding, ...]:
    """The same for an open file. It is part of the file's transaction, if one is running, and an error undoes it."""
    from bimloads.ifc.analysis.live import apply

    source = source_of(file)
    change = change_for(source, result, settings)
    apply(file, source.records, change)
    return change.findings


def store_settings(file: "ifcopenshell.file", settings: Mapping[str, Any]) -> None:
    """Replace the project's settings in an open file, and nothing else."""
    from bimloads.ifc.analysis.live import apply

    source = settings_excerpt(file)
    apply(file, source.records, settings_change(source, settings))


def source_of(file: "ifcopenshell.file") -> Source:
    """An open file as it would be saved."""
    return source_from_bytes(file.to_string().encode(), _OPEN)


def settings_excerpt(file: "ifcopenshell.file") -> Source:
    """Only the records of an open file that bear on its stored settings, so that its size does not matter."""
    projects = file.by_type("IfcProject")
    links = [link for project in projects for link in project.IsDefinedBy if link.is_a("IfcRelDefinesByProperties")]
    sets = [link.RelatingPropertyDefinition for link in links]
    ours = [held for held in sets if getattr(held, "Name", None) == PROJECT_SET and held.is_a("IfcPropertySet")]
    held = [*ours, *(value for one in ours for value in one.HasProperties or ())]
    users = [user for entity in held for user in file.get_inverse(entity)]
    histories = [project.OwnerHistory for project in projects if project.OwnerHistory]
    lines = {entity.id(): f"{entity.to_string()};\n" for entity in (*projects, *histories, *held, *users)}
    head = f"ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{file.schema}'));\nENDSEC;\nDATA;\n"
    return source_from_bytes(f"{head}{''.join(lines.values())}ENDSEC;\nEND-ISO-10303-21;\n".encode(), _OPEN)


def written_members(file: "ifcopenshell.file") -> list["ifcopenshell.entity_instance"]:
    """The panels and lines of ours in an open file.

    Call it before and after `write_loads`. A member whose `id()` is in both lists was not touched, and no new member
    takes the id of a removed one.
    """
    return [item for item in file.by_type("IfcStructuralMember") if str(item.GlobalId).startswith(MARK)]
