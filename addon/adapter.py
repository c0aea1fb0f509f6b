"""All that the add-on knows of Bonsai. These are its internals, not a stable API."""

import logging
import sys
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

import bpy
import numpy as np
from numpy.typing import NDArray

Answer = TypeVar("Answer")

_BUILT = ("IfcElement", "IfcSpatialStructureElement")


def obstacle() -> str | None:
    """What the user must do before there is a model to work on."""
    if "bonsai.tool" not in sys.modules or not hasattr(bpy.types.Scene, "BIMProperties"):
        return "Bonsai is needed. Install and enable it under Edit > Preferences > Get Extensions."
    return None if model() else "No model is open. Open one with File > Open IFC Project."


def model() -> Any:
    """The open ifcopenshell file."""
    return _tool().Ifc.get()


def model_id() -> str | None:
    """What tells the open model from another. Bonsai opens the same one afresh when it is saved under a new name."""
    return None if obstacle() else "".join(project.GlobalId for project in model().by_type("IfcProject"))


def model_path() -> Path | None:
    """Where the model is saved, if it is."""
    path = _tool().Ifc.get_path()
    return Path(bpy.path.abspath(path)) if path else None


def revision() -> str:
    """A text that changes with each edit that Bonsai makes, and with its undoing."""
    return str(_store().last_transaction)


def global_id(obj: Any) -> str | None:
    """Of the element that an object stands for."""
    return getattr(_tool().Ifc.get_entity(obj), "GlobalId", None)


def objects(global_ids: Iterable[str]) -> list[Any]:
    """The objects of those elements that have one."""
    wanted = set(global_ids)
    found = (_tool().Ifc.get_object(e) for e in model().by_type("IfcProduct") if e.GlobalId in wanted)
    return [obj for obj in found if obj]


def to_scene(scene: Any) -> NDArray[np.float64]:
    """The 4 x 4 matrix from the model's coordinates to the scene's, both in metres: Bonsai's false origin."""
    props = scene.BIMGeoreferenceProperties
    if not props.has_blender_offset:
        return np.eye(4)
    unit = import_module("ifcopenshell.util.unit").calculate_unit_scale(model())
    offset = (float(getattr(props, f"blender_offset_{axis}")) * unit for axis in "xyz")
    turn = float(props.blender_x_axis_abscissa), float(props.blender_x_axis_ordinate)
    return np.array(import_module("ifcopenshell.util.geolocation").global2local(np.eye(4), *offset, *turn))


def as_one_step(operator: Any, context: Any, work: Callable[[], Answer]) -> Answer:
    """Do work on the model as one step of Bonsai's undo history. Bonsai rolls nothing back if it fails."""
    answers: list[Answer] = []
    errors: list[Exception] = []

    def execute(_: Any) -> set[str]:
        try:
            answers.append(work())
        except Exception as error:  # Bonsai would report it as a fault of its own.
            errors.append(error)
        return {"FINISHED"}

    operator._execute, operator.transaction_key, operator.transaction_data = execute, "", None
    _store().execute_ifc_operator(operator, context)
    if errors:
        raise errors[0]
    return answers[0]


def unsynced(scene: Any) -> list[Any]:
    """The objects that were moved, scaled or reshaped in Blender and not yet in the model."""
    ifc = _tool().Ifc
    linked = ((obj, ifc.get_entity(obj)) for obj in scene.objects if not obj.library)
    built = (obj for obj, entity in linked if entity and any(map(entity.is_a, _BUILT)))
    return [obj for obj in built if ifc.is_edited(obj) or ifc.is_moved(obj)]


def sync(changed: Iterable[Any]) -> None:
    """Bring such objects into the model, as saving does."""
    tool = _tool()
    for obj in changed:
        if tool.Ifc.is_edited(obj):
            bpy.ops.bim.update_representation(obj=obj.name)
        if tool.Ifc.is_moved(obj):
            import_module("bonsai.core.geometry").edit_object_placement(tool.Ifc, tool.Geometry, tool.Surveyor, obj=obj)


def keeping_objects(members: Callable[[], list[Any]], replace_members: Callable[[], Answer]) -> Answer:
    """Replace structural members, and delete the objects of those that are gone afterwards, and no others."""
    ifc = _tool().Ifc
    before = {member.id(): obj for member in members() if (obj := ifc.get_object(member))}
    for number in before:
        ifc.unlink(element=model().by_id(number))  # Bonsai can do this only while the entity exists.
    try:
        return replace_members()
    finally:
        for member in members():
            if member.id() in before:
                ifc.link(member, before.pop(member.id()))
        meshes = {obj.data for obj in before.values() if obj.data and obj.data.users == 1}
        bpy.data.batch_remove([*before.values(), *meshes])


def make_objects(context: Any, members: list[Any]) -> None:
    """Give objects to the structural members that have none. Bonsai itself does that only on opening the file."""
    tool, importing = _tool(), import_module("bonsai.bim.import_ifc")
    members = [member for member in members if not tool.Ifc.get_object(member)]
    importer = importing.IfcImporter(importing.IfcImportSettings.factory(context, None, logging.getLogger(__name__)))
    importer.file = model()
    importer.calculate_unit_scale()
    importer.process_context_filter()
    try:
        importer.create_generic_elements(set(members))
    finally:
        # An object in no collection loses its matrix on redo, and the next save would move the member.
        for obj in filter(None, map(tool.Ifc.get_object, members)):
            tool.Collector.assign(obj)


def _tool() -> Any:
    return import_module("bonsai.tool")


def _store() -> Any:
    return import_module("bonsai.bim.ifc").IfcStore
