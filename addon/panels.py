"""The Loads tab of the sidebar, in the order of the work."""

import textwrap
from collections import Counter
from collections.abc import Iterable
from typing import Any

import bpy

from . import adapter, form, jobs
from .state import session

LETTER_WIDTH = 6.0
"""In pixels at a UI scale of 1. Blender does not wrap labels."""
MARGINS = 55


def _say(layout: Any, context: Any, text: str, icon: str = "NONE") -> None:
    scale = context.preferences.system.ui_scale or 1.0
    width = max(20, int(((context.region.width if context.region else 320) / scale - MARGINS) / LETTER_WIDTH))
    column = layout.column(align=True)
    column.scale_y = 0.8
    lines = [line for paragraph in text.split("\n") for line in textwrap.wrap(paragraph, width - 3 * (icon != "NONE"))]
    for index, line in enumerate(lines):
        column.label(text=line, translate=False, icon=icon if index == 0 or icon == "NONE" else "BLANK1")


def _alert(layout: Any, context: Any, text: str) -> None:
    if text:
        box = layout.box()
        box.alert = True
        _say(box, context, text, "ERROR")


def _fields(layout: Any, scene: Any, fields: Iterable[Any]) -> None:
    column = layout.column()
    column.use_property_split, column.use_property_decorate = True, False
    for field in fields:
        column.prop(scene.bimloads_form, form.property_of(scene, field), translate=False)


def _table(scene: Any, name: str) -> list[Any]:
    """The fields of one table of the project file; "code" stands for the chosen code's."""
    wanted = form.texts(scene).get("code", "none") if name == "code" else name
    return [field for field in form.fields() if field.path.rpartition(".")[0] == wanted]


def _stale(layout: Any, context: Any) -> None:
    now = session()
    if now.result and (now.project != context.scene.bimloads.project or adapter.revision() not in now.revisions):
        _alert(layout, context, "The project or the model has changed since this result. Calculate again.")


class _Tab(bpy.types.Panel):
    bl_space_type, bl_region_type, bl_category = "VIEW_3D", "UI", "Loads"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return not adapter.obstacle() and form.is_ready()


class Status(_Tab):
    """Shown only when there is something to say."""

    bl_idname, bl_label, bl_options = "BIMLOADS_PT_status", "Loads", {"HIDE_HEADER"}

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(not super().poll(context) or context.window_manager.bimloads.problem or jobs.running())

    def draw(self, context: Any) -> None:
        if obstacle := adapter.obstacle():
            _say(self.layout, context, obstacle, "INFO")
        elif job := jobs.running():
            row = self.layout.row(align=True)
            row.progress(factor=job.share, text=job.step)
            row.operator("bimloads.cancel", text="", icon="CANCEL")
        elif problem := context.window_manager.bimloads.problem:
            _alert(self.layout, context, problem)
        else:
            self.layout.label(text="Starting…")


class Site(_Tab):
    bl_idname, bl_label = "BIMLOADS_PT_site", "1. Code and Site"

    def draw(self, context: Any) -> None:
        scene, row = context.scene, self.layout.row(align=True)
        row.operator("bimloads.load_project", text="Load", icon="FILE_FOLDER")
        row.operator("bimloads.save_project", text="Save", icon="FILE_TICK")
        keys = [*_table(scene, ""), *_table(scene, "site"), *_table(scene, "code")]
        _fields(self.layout, scene, (field for field in keys if field.required))
        _alert(self.layout, context, form.mistake(scene.bimloads.project))


class CodeOptions(_Tab):
    bl_idname, bl_label, bl_parent_id = "BIMLOADS_PT_code_options", "Options of the Code", Site.bl_idname
    bl_options = {"DEFAULT_CLOSED"}  # noqa: RUF012

    def draw(self, context: Any) -> None:
        _fields(self.layout, context.scene, (field for field in _table(context.scene, "code") if not field.required))


class SharedOptions(_Tab):
    bl_idname, bl_label, bl_parent_id = "BIMLOADS_PT_shared_options", "Options and Corrections", Site.bl_idname
    bl_options = CodeOptions.bl_options

    def draw(self, context: Any) -> None:
        codes = next(field.choices for field in form.fields() if field.path == "code")
        for table in dict.fromkeys(field.path.rpartition(".")[0] for field in form.fields()[1:]):
            if table not in codes:
                self.layout.label(text=table.capitalize() or "Lists, as in the project file")
                _fields(self.layout, context.scene, (f for f in _table(context.scene, table) if not f.required))


class Survey(_Tab):
    bl_idname, bl_label = "BIMLOADS_PT_survey", "2. Survey"

    def draw(self, context: Any) -> None:
        self.layout.operator("bimloads.survey", icon="VIEWZOOM")
        for body in session().building.bodies if session().building else ():
            size = f"{body.length:.2f} × {body.width:.2f} × {body.roof_z - body.ground_z:.2f} m"
            pitches = "".join(f", {pitch:.0f}°" for pitch in body.roof_pitches if body.roof_shape != "flat")
            _say(self.layout, context, f"{body.id}: {size}, {body.roof_shape} roof{pitches}", "HOME")


class SpaceList(bpy.types.UIList):
    bl_idname = "BIMLOADS_UL_spaces"

    def draw_item(self, context: Any, layout: Any, data: Any, row: Any, icon: int, owner: Any, name: str) -> None:
        layout.prop(row, "ticked", text="")
        layout.label(text=row.name, translate=False, icon="QUESTION" if row.doubtful else "NONE")
        layout.label(text=row.use.replace("_", " "), translate=False)


class Spaces(_Tab):
    bl_idname, bl_label = "BIMLOADS_PT_spaces", "3. Spaces"

    def draw(self, context: Any) -> None:
        view = context.window_manager.bimloads
        if not session().building:
            _say(self.layout, context, "Survey the model to list its spaces.")
        elif not view.spaces:
            _say(
                self.layout, context, "The model has no spaces. Give the building's use under Options and Corrections."
            )
        else:
            self.layout.template_list(SpaceList.bl_idname, "", view, "spaces", view, "space_index", rows=4)
            _say(self.layout, context, view.spaces[min(view.space_index, len(view.spaces) - 1)].evidence)
            self.layout.operator_menu_enum("bimloads.set_use", "use", text="Set Use of Selected")


class Calculate(_Tab):
    bl_idname, bl_label = "BIMLOADS_PT_calculate", "4. Calculate"

    def draw(self, context: Any) -> None:
        self.layout.operator("bimloads.calculate", icon="PLAY")
        if result := session().result:
            actions = Counter(case.action for case in result.cases)
            cases = ", ".join(f"{count} {action}" for action, count in actions.items())
            _say(self.layout, context, f"Cases: {cases}. Combinations: {len(result.combinations):,}.")


class Review(_Tab):
    bl_idname, bl_label = "BIMLOADS_PT_review", "5. Review"

    def draw(self, context: Any) -> None:
        layout, view, now = self.layout, context.window_manager.bimloads, session()
        if not now.result:
            _say(layout, context, "Calculate to see the loads on the model.")
            return
        _stale(layout, context)
        row = layout.row(align=True)
        row.prop(view, "shown", text="")
        row.operator("bimloads.step", text="", icon="TRIA_LEFT").by = -1
        row.operator("bimloads.step", text="", icon="TRIA_RIGHT").by = 1
        row = layout.row(align=True)
        row.prop(view, "storey", text="")
        row.prop(view, "visible", toggle=True)
        row.prop(view, "in_front", toggle=True)
        if now.sketch:
            _say(layout, context, "\n".join(now.sketch.heading[1:]))
            self._legend(now.sketch.legend)
            if context.space_data and context.space_data.shading.light != "FLAT":
                layout.prop_enum(context.space_data.shading, "light", "FLAT", text="Flat Light, for True Colours")
            layout.operator("bimloads.pick", icon="EYEDROPPER")
        if now.picked:
            _say(layout.box(), context, "\n".join(now.picked))
        row = layout.row(align=True)
        row.operator("bimloads.open_report", icon="URL")
        row.operator_menu_enum("bimloads.open_report", "lang", text="", icon="DOWNARROW_HLT")

    def _legend(self, legend: Iterable[tuple[Any, str]]) -> None:
        column = self.layout.column(align=True)
        column.scale_y = 0.8
        for colour, text in legend:
            row = column.row(align=True)
            row.template_node_socket(color=(*colour, 1.0))
            row.label(text=text, translate=False)


class FindingList(bpy.types.UIList):
    bl_idname = "BIMLOADS_UL_findings"

    def draw_item(self, context: Any, layout: Any, data: Any, row: Any, icon: int, owner: Any, name: str) -> None:
        layout.label(text=row.name, translate=False, icon="ERROR" if row.warning else "INFO")


class Findings(_Tab):
    bl_idname, bl_label, bl_parent_id = "BIMLOADS_PT_findings", "Findings", Review.bl_idname

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(session().findings)

    def draw(self, context: Any) -> None:
        view, findings = context.window_manager.bimloads, session().findings
        self.layout.template_list(FindingList.bl_idname, "", view, "findings", view, "finding_index", rows=3)
        finding = findings[min(view.finding_index, len(findings) - 1)]
        _say(self.layout, context, finding.message)
        if about := " · ".join(filter(None, (finding.action, finding.kind))):
            self.layout.label(text=about, translate=False)
        if finding.fix:
            box = self.layout.box().column(align=True)
            for line in finding.fix.partition("\n\n")[0].splitlines():
                box.label(text=line, translate=False)


class Write(_Tab):
    bl_idname, bl_label = "BIMLOADS_PT_write", "6. Write"

    def draw(self, context: Any) -> None:
        self.layout.operator("bimloads.write", icon="EXPORT")


CLASSES = (
    *(SpaceList, FindingList),
    *(Status, Site, CodeOptions, SharedOptions, Survey, Spaces, Calculate, Review, Findings, Write),
)
