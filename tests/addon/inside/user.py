"""What a user does and sees, in a Blender that has no window."""

import sys
import time
from importlib import import_module
from types import SimpleNamespace

import bpy

MODULE = "bl_ext.user_default.bimloads"


def part(name):
    return import_module(f"{MODULE}.{name}")


def view():
    return bpy.context.window_manager.bimloads


def press(button, **arguments):
    """Run an operator, which must succeed, and wait for what it starts. Gives the steps that the panel showed."""
    assert getattr(bpy.ops.bimloads, button)(**arguments) == {"FINISHED"}, view().problem
    shown = []
    while interval := part("jobs").poll():  # Timers do not run without a window.
        shown += [text for text in read_tab() if text not in shown]
        time.sleep(interval)
    return shown


def type_in(path, value):
    form = part("form")
    field = next(field for field in form.fields() if field.path == path)
    setattr(bpy.context.scene.bimloads_form, form.property_of(bpy.context.scene, field), value)


def overlay(kind):
    return [obj for obj in bpy.context.scene.objects if obj.get("bimloads") == kind]


def registered():
    kinds = (bpy.types.Panel, bpy.types.Operator, bpy.types.UIList, bpy.types.PropertyGroup)
    pending, found = list(kinds), []
    while pending:
        kind = pending.pop()
        pending += kind.__subclasses__()
        found += [kind.__name__] * (kind.__module__.startswith(MODULE) and kind.is_registered)
    handlers = bpy.app.handlers.load_post + bpy.app.handlers.undo_post + bpy.app.handlers.redo_post
    return sorted(found + [handler.__name__ for handler in handlers if handler.__module__.startswith(MODULE)])


def read_tab():
    """Draw every panel that shows, and give its texts."""
    texts = []
    for panel in sys.modules[f"{MODULE}.panels"].CLASSES:
        if issubclass(panel, bpy.types.Panel) and panel.poll(bpy.context):
            methods = {name: item for name, item in vars(panel).items() if name == "draw" or name == "_legend"}
            type("Panel", (), {**methods, "layout": Layout(texts)})().draw(bpy.context)
    return texts


def tab_text():
    return " ".join(read_tab())


class Layout:
    """Stands in for a UILayout, and checks each call against Blender's own description of it."""

    def __init__(self, texts):
        vars(self)["texts"] = texts

    def __setattr__(self, name, value):
        assert name in bpy.types.UILayout.bl_rna.properties, name

    def __getattr__(self, name):
        parameters = bpy.types.UILayout.bl_rna.functions[name].parameters

        def call(*given, **named):
            assert set(named) <= set(parameters.keys()), (name, named)
            assert "icon" not in named or named["icon"] in parameters["icon"].enum_items
            self.texts.extend([named["text"]] if named.get("text") else [])
            if name == "prop":
                self.texts.append(f"{given[0].bl_rna.properties[given[1]].name}={getattr(*given)}")
            if name == "template_list":
                for row in getattr(given[2], given[3]):
                    getattr(bpy.types, given[0]).draw_item(None, bpy.context, self, given[2], row, 0, None, "")
            if name.startswith("operator"):
                known = getattr(bpy.ops.bimloads, given[0].removeprefix("bimloads.")).get_rna_type().properties
                assert set(given[1:]) <= set(known.keys())
                return SimpleNamespace()
            return self

        return call
