"""The buttons."""

import webbrowser
from pathlib import Path
from typing import Any, ClassVar

import bpy
import numpy as np
from bpy.props import EnumProperty, FloatVectorProperty, IntProperty, StringProperty
from bpy_extras import view3d_utils

from . import adapter, form, jobs, overlay
from .guard import Refusal, guarded
from .selection import selected_ids
from .state import fingerprint, session

_UNDO = {"UNDO"}
_items: dict[str, list[tuple[str, str, str]]] = {}
"""Blender does not copy the texts of an enum, so they must be kept alive."""


class _Button(bpy.types.Operator):
    """Does `run`, and puts any error into the panel."""

    needs_result: ClassVar[bool] = False

    @classmethod
    def poll(cls, context: Any) -> bool:
        reason = adapter.obstacle()
        if not reason and jobs.running():
            reason = "Wait for the work in hand, or cancel it."
        if not reason and cls.needs_result and not session().result:
            reason = "Calculate the loads first."
        if reason:
            cls.poll_message_set(reason)
        return not reason

    def execute(self, context: Any) -> set[str]:
        if guarded(context, form.prepare) and guarded(context, lambda: self.run(context)):
            return {"FINISHED"}
        self.report({"WARNING"}, context.window_manager.bimloads.problem)
        return {"CANCELLED"}

    def run(self, context: Any) -> None:
        raise NotImplementedError


class _ProjectFile:
    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    filter_glob: StringProperty(default="*.toml", options={"HIDDEN"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        self.filepath = context.scene.bimloads.path or str(_beside_model(".toml"))
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}


class LoadProject(_ProjectFile, _Button):
    """Read a project file, the same as the command line's"""

    bl_idname, bl_label, bl_options = "bimloads.load_project", "Load Project", _UNDO

    def run(self, context: Any) -> None:
        from bimloads import read_project

        form.fill(context.scene, read_project(bpy.path.abspath(self.filepath)))
        context.scene.bimloads.path = self.filepath


class SaveProject(_ProjectFile, _Button):
    """Write the project file. An existing one keeps its comments"""

    bl_idname, bl_label = "bimloads.save_project", "Save Project"

    def run(self, context: Any) -> None:
        from bimloads import write_project

        path = write_project(form.project(context.scene), bpy.path.ensure_ext(bpy.path.abspath(self.filepath), ".toml"))
        context.scene.bimloads.path = str(path)
        self.report({"INFO"}, f"Saved {path}")


class Survey(_Button):
    """Find the building's bodies, roofs and spaces. Needs no site data"""

    bl_idname, bl_label, bl_options = "bimloads.survey", "Survey", _UNDO

    def run(self, context: Any) -> None:
        _start(self, context, calculate=False)


class Calculate(_Button):
    """Calculate the loads on the model as it is now, unsaved edits included"""

    bl_idname, bl_label, bl_options = "bimloads.calculate", "Calculate", _UNDO

    def run(self, context: Any) -> None:
        _start(self, context, calculate=True)


class Cancel(bpy.types.Operator):
    """Stop the work in hand"""

    bl_idname, bl_label = "bimloads.cancel", "Cancel"

    def execute(self, context: Any) -> set[str]:
        jobs.cancel()
        return {"FINISHED"}


def _uses(operator: Any, context: Any) -> list[tuple[str, str, str]]:
    uses = next(field.choices for field in form.fields() if field.path == "building.use")
    return _items.setdefault("uses", [(use, use.replace("_", " ").capitalize(), "") for use in uses])


class SetUse(_Button):
    """Set the use of the ticked and the selected spaces, or else of the highlighted one"""

    bl_idname, bl_label, bl_options = "bimloads.set_use", "Set Use", _UNDO
    use: EnumProperty(name="Use", items=_uses)

    def run(self, context: Any) -> None:
        from bimloads import parse_project

        view, selected = context.window_manager.bimloads, selected_ids(context)
        rows = [row for row in view.spaces if row.ticked or row.element in selected]
        if not (rows := rows or view.spaces[view.space_index : view.space_index + 1]):
            raise Refusal("There are no spaces to choose from. Survey the model first.")
        data, chosen = form.project(context.scene).as_dict(), [row.element for row in rows]
        kept = [entry for entry in data.get("spaces", []) if entry["match"] not in chosen]
        data["spaces"] = kept + [{"match": element, "use": self.use} for element in chosen]
        form.fill(context.scene, parse_project(data))
        for row in rows:
            row.use, row.doubtful, row.ticked, row.evidence = self.use, False, False, "Set in the project."


class Step(_Button):
    """Show the previous or the next case or combination"""

    bl_idname, bl_label, needs_result = "bimloads.step", "Step", True
    by: IntProperty(default=1)

    def run(self, context: Any) -> None:
        view, ids = context.window_manager.bimloads, list(session().entries)
        view.shown = ids[(ids.index(view.shown) + self.by) % len(ids) if view.shown in ids else 0]


class Pick(_Button):
    """Click zones in the viewport to see their value and clause. Right-click or Esc ends it"""

    bl_idname, bl_label, needs_result = "bimloads.pick", "Pick Zone", True
    origin: FloatVectorProperty(subtype="XYZ", options={"HIDDEN"})
    direction: FloatVectorProperty(subtype="XYZ", options={"HIDDEN"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        context.window.cursor_modal_set("EYEDROPPER")
        context.window_manager.modal_handler_add(self)
        return {"RUNNING_MODAL"}

    def modal(self, context: Any, event: Any) -> set[str]:
        if event.type in ("RIGHTMOUSE", "ESC") or context.area is None:
            context.window.cursor_modal_restore()
            return {"FINISHED"}
        under = {region.type: region for region in context.area.regions if _holds(region, event)}
        if (event.type, event.value) != ("LEFTMOUSE", "PRESS") or set(under) != {"WINDOW"}:
            return {"PASS_THROUGH"}
        region = under["WINDOW"]
        click = region, region.data, (event.mouse_x - region.x, event.mouse_y - region.y)
        self.origin = view3d_utils.region_2d_to_origin_3d(*click)
        self.direction = view3d_utils.region_2d_to_vector_3d(*click)
        self.execute(context)
        form.redraw(context)
        return {"RUNNING_MODAL"}

    def run(self, context: Any) -> None:
        now, found = session(), overlay.hit(context, self.origin, self.direction)
        now.picked = ["No load lies there."]
        if found and now.sketch:
            x, y, z, _ = np.linalg.solve(adapter.to_scene(context.scene), (*found[1], 1.0))
            now.picked = now.sketch.describe(found[0], (x, y, z))


def _languages(operator: Any, context: Any) -> list[tuple[str, str, str]]:
    from bimloads import report_languages

    return _items.setdefault("languages", [(lang, f"Report ({lang})", "") for lang in report_languages()])


class OpenReport(_Button):
    """Write the calculation report beside the model, and open it in the browser"""

    bl_idname, bl_label, needs_result = "bimloads.open_report", "Open Report", True
    lang: EnumProperty(name="Language", items=_languages)

    def run(self, context: Any) -> None:
        from bimloads import write_report

        path = write_report(_result(), _beside_model(".report.html"), self.lang, backdrop=session().backdrop)
        webbrowser.open(path.resolve().as_uri())
        self.report({"INFO"}, f"Wrote {path}")


class Write(_Button):
    """Put the load cases and combinations into the model, in place of any that bimloads wrote before"""

    bl_idname, bl_label, bl_options, needs_result = "bimloads.write", "Write to IFC", _UNDO, True

    def run(self, context: Any) -> None:
        now, model = session(), adapter.model()
        if context.scene.bimloads.project != now.project:
            raise Refusal("The project has changed since the loads were calculated. Calculate again.")
        if adapter.unsynced(context.scene) or fingerprint(model.to_string()) not in now.fingerprints:
            raise Refusal("The model has changed since the loads were calculated. Calculate again.")
        try:
            notes = adapter.as_one_step(self, context, lambda: _write(context))
        finally:
            now.revisions.add(adapter.revision())
        now.fingerprints.add(fingerprint(model.to_string()))
        for note in notes:
            self.report({"WARNING"}, note)
        self.report({"INFO"}, f"Wrote {len(_result().cases)} cases and {len(_result().combinations)} combinations.")


CLASSES = (LoadProject, SaveProject, Survey, Calculate, Cancel, SetUse, Step, Pick, OpenReport, Write)


def _result() -> Any:
    return session().result


def _beside_model(ending: str) -> Path:
    model = adapter.model_path() or Path(bpy.app.tempdir, "model.ifc")
    return model.with_name(model.stem + ending)


def _holds(region: Any, event: Any) -> bool:
    return bool(0 <= event.mouse_x - region.x < region.width and 0 <= event.mouse_y - region.y < region.height)


def _start(operator: Any, context: Any, *, calculate: bool) -> None:
    form.project(context.scene)
    if context.mode != "OBJECT":
        raise Refusal("Finish editing first: the changes reach the model when you return to Object Mode.")
    if changed := adapter.unsynced(context.scene):
        adapter.as_one_step(operator, context, lambda: adapter.sync(changed))
    jobs.start(context, calculate=calculate)


def _write(context: Any) -> list[str]:
    from bimloads import write_loads, written_members

    model = adapter.model()
    findings = adapter.keeping_objects(lambda: written_members(model), lambda: write_loads(model, _result()))
    notes = [finding.message for finding in findings if finding.level == "warning"]
    try:
        adapter.make_objects(context, written_members(model))
    except Exception as error:  # The loads are in the model and whole, so this is no reason to fail the step.
        notes.append(f"Bonsai will show the load panels once the model is saved and opened again ({error}).")
    return notes
