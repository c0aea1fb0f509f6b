"""As much of Bonsai as the adapter calls, around a real ifcopenshell file. Its objects are empties."""

import sys
import uuid
from types import ModuleType, SimpleNamespace

import bpy
import ifcopenshell
import ifcopenshell.api.geometry
import ifcopenshell.util.placement
import numpy as np
from mathutils import Matrix


class IfcStore:
    file = None
    path = ""
    last_transaction = ""

    @staticmethod
    def execute_ifc_operator(operator, context):
        assert "UNDO" in operator.bl_options
        assert (operator.transaction_key, operator.transaction_data) == ("", None)
        IfcStore.file.begin_transaction()
        try:
            return operator._execute(context)
        finally:
            IfcStore.file.end_transaction()
            IfcStore.last_transaction = context.scene["transaction"] = str(uuid.uuid4())
            history.append(IfcStore.last_transaction)


history = [""]


class Ifc:
    get = staticmethod(lambda: IfcStore.file)
    get_path = staticmethod(lambda: IfcStore.path)
    is_edited = staticmethod(lambda obj: False)

    @staticmethod
    def get_entity(obj):
        return IfcStore.file.by_id(obj["ifc"]) if obj.get("ifc") else None

    @staticmethod
    def get_object(element):
        obj = bpy.data.objects.get(f"#{element.id()}")
        return obj if obj and obj.get("ifc") else None

    @staticmethod
    def is_moved(obj):
        return not np.allclose(obj.matrix_world, np.reshape(obj["synced"], (4, 4)), atol=1e-4)

    @staticmethod
    def link(element, obj):
        obj["ifc"], obj.name = element.id(), f"#{element.id()}"

    @staticmethod
    def unlink(*, element):
        Ifc.get_object(element)["ifc"] = 0


def assign(obj):
    name = "IfcSpace" if Ifc.get_entity(obj).is_a("IfcSpace") else "IfcProduct"
    if name not in bpy.data.collections:
        bpy.context.scene.collection.children.link(bpy.data.collections.new(name))
        bpy.context.view_layer.layer_collection.children[name].hide_viewport = name == "IfcSpace"
    bpy.data.collections[name].objects.link(obj)


class IfcImporter:
    def __init__(self, settings):
        self.file = None

    def calculate_unit_scale(self):
        assert self.file

    process_context_filter = calculate_unit_scale

    def create_generic_elements(self, elements):
        while elements:
            element, obj = elements.pop(), bpy.data.objects.new("new", None)
            Ifc.link(element, obj)
            obj.matrix_world = Matrix(ifcopenshell.util.placement.get_local_placement(element.ObjectPlacement))
            obj["synced"] = np.ravel(obj.matrix_world).tolist()


def edit_object_placement(ifc, geometry, surveyor, *, obj):
    matrix = np.array(obj.matrix_world)
    ifcopenshell.api.geometry.edit_object_placement(IfcStore.file, product=Ifc.get_entity(obj), matrix=matrix)
    obj["synced"] = matrix.ravel().tolist()


class Georeference(bpy.types.PropertyGroup):
    has_blender_offset: bpy.props.BoolProperty()
    blender_offset_x: bpy.props.StringProperty()
    blender_offset_y: bpy.props.StringProperty()
    blender_offset_z: bpy.props.StringProperty()
    blender_x_axis_abscissa: bpy.props.StringProperty()
    blender_x_axis_ordinate: bpy.props.StringProperty()


@bpy.app.handlers.persistent
def follow_undo(*_):
    while history[-1] != bpy.context.scene.get("transaction", ""):
        history.pop()
        IfcStore.file.undo()
    IfcStore.last_transaction = history[-1]


def enable():
    contents = {
        "bonsai": {},
        "bonsai.tool": {"Ifc": Ifc, "Geometry": None, "Surveyor": None, "Collector": SimpleNamespace(assign=assign)},
        "bonsai.bim": {},
        "bonsai.bim.ifc": {"IfcStore": IfcStore},
        "bonsai.bim.import_ifc": {
            "IfcImporter": IfcImporter,
            "IfcImportSettings": SimpleNamespace(factory=lambda context, path, logger: None),
        },
        "bonsai.core": {},
        "bonsai.core.geometry": {"edit_object_placement": edit_object_placement},
    }
    for name, members in contents.items():
        sys.modules[name] = ModuleType(name)
        vars(sys.modules[name]).update(members)
    bpy.utils.register_class(Georeference)
    bpy.types.Scene.BIMGeoreferenceProperties = bpy.props.PointerProperty(type=Georeference)
    bpy.types.Scene.BIMProperties = bpy.props.BoolProperty()
    bpy.app.handlers.undo_post.insert(0, follow_undo)


def open_model(path):
    bpy.ops.wm.read_homefile(use_empty=True)
    IfcStore.file, IfcStore.path, history[:] = ifcopenshell.open(path), str(path), [""]
    follow_undo()
    products = IfcStore.file.by_type("IfcProduct")
    IfcImporter(None).create_generic_elements(set(products))
    for product in products:
        assign(Ifc.get_object(product))
