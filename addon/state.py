"""What the add-on remembers. The project is saved with the scene; results last until another file is opened."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, IntProperty, PointerProperty, StringProperty

from . import adapter, overlay
from .guard import guarded
from .selection import select

if TYPE_CHECKING:
    from bimloads import Backdrop, LoadModel, Sketch


@dataclass
class Session:
    """The last survey and calculation, with what they were made from."""

    model: str = ""
    building: Any = None
    findings: Sequence[Any] = ()
    result: "LoadModel | None" = None
    backdrop: "Backdrop | None" = None
    """The model as it was calculated, for the report."""
    project: str = ""
    revisions: set[str] = field(default_factory=set)
    fingerprints: set[bytes] = field(default_factory=set)
    """Both of the model as it was calculated, and with these loads written into it. A revision is quick to ask for but
    misses edits that bypass Bonsai's history; a fingerprint is exact."""
    sketch: "Sketch | None" = None
    picked: Sequence[str] = ()
    storey_items: list[tuple[str, str, str]] = field(default_factory=list)
    """Blender does not copy the texts of an enum, so they must be kept alive."""

    @property
    def entries(self) -> dict[str, str]:
        """The names of the cases and combinations that can be shown, by id."""
        if not self.result:
            return {}
        cases = {case.id: case.name for case in self.result.cases if case.loads}
        return cases | {combination.id: combination.name for combination in self.result.combinations}


_session = Session()
ALL_STOREYS = "ALL"


def session() -> Session:
    """The session of the open model."""
    return _session if _session.model == adapter.model_id() else Session()


def start_session(context: Any, new: Session) -> None:
    """Show a new survey or calculation in the lists and in the viewport."""
    global _session
    _session, view = new, context.window_manager.bimloads
    overlay.remove()
    _fill_lists(view, new)
    storeys = reversed(new.building.storeys) if new.building else ()
    new.storey_items = [(ALL_STOREYS, "All storeys", ""), *((storey.id, storey.name, "") for storey in storeys)]
    view["storey"] = 0
    if new.result:
        ids = list(new.entries)
        first = next((case.id for case in new.result.cases if case.direction), ids[0])
        view.shown = view.shown if view.shown in ids else first


def fingerprint(text: str) -> bytes:
    """Of a model's records, in any order: undo changes that."""
    records = sorted(line for line in text.splitlines() if line.startswith("#"))
    return hashlib.blake2b("".join(records).encode(errors="replace")).digest()


def redraw_overlay(context: Any) -> None:
    """Draw the chosen case or combination."""
    from bimloads import sketch_loads

    now, view = session(), context.window_manager.bimloads
    overlay.remove()
    now.sketch, now.picked = None, ()
    if now.result and view.visible and view.shown:
        now.sketch = sketch_loads(now.result, view.shown, None if view.storey == ALL_STOREYS else view.storey)
        overlay.draw(context.scene, now.sketch, adapter.to_scene(context.scene), in_front=view.in_front)


def _fill_lists(view: Any, new: Session) -> None:
    view.spaces.clear()
    view.findings.clear()
    for space in sorted(new.building.spaces if new.building else (), key=lambda s: (not s.assumed, s.name)):
        row = view.spaces.add()
        row.name, row.element, row.use = space.name or space.element, space.element, space.use
        row.doubtful, row.evidence = space.assumed, space.evidence
    for finding in new.findings:
        row = view.findings.add()
        size = f"{finding.size:,.{int(finding.size < 10)}f} kN · " if finding.size else ""
        row.name, row.warning = size + finding.message, finding.level == "warning"
    view["space_index"] = view["finding_index"] = 0


def _choices(view: Any, context: Any, typed: str) -> list[tuple[str, str]]:
    return list(session().entries.items())


def _on_view(view: Any, context: Any) -> None:
    guarded(context, lambda: redraw_overlay(context))


def _on_space(view: Any, context: Any) -> None:
    guarded(context, lambda: select(context, [view.spaces[view.space_index].element]))


def _on_finding(view: Any, context: Any) -> None:
    guarded(context, lambda: select(context, session().findings[view.finding_index].elements))


class SpaceRow(bpy.types.PropertyGroup):
    element: StringProperty()
    use: StringProperty()
    evidence: StringProperty()
    doubtful: BoolProperty()
    ticked: BoolProperty(name="Include", description="Give this space the use that is set next")


class FindingRow(bpy.types.PropertyGroup):
    warning: BoolProperty()


class View(bpy.types.PropertyGroup):
    """On the window manager, so neither saved nor undone."""

    problem: StringProperty()
    spaces: CollectionProperty(type=SpaceRow)
    space_index: IntProperty(name="Space", update=_on_space)
    findings: CollectionProperty(type=FindingRow)
    finding_index: IntProperty(name="Finding", update=_on_finding)
    shown: StringProperty(name="Case", description="The case or combination to show", search=_choices, update=_on_view)
    storey: EnumProperty(name="Storey", items=lambda view, context: session().storey_items, update=_on_view)
    visible: BoolProperty(name="Overlay", description="Show the loads on the model", default=True, update=_on_view)
    in_front: BoolProperty(name="In Front", description="Show the loads through walls and roofs", update=_on_view)


class Stored(bpy.types.PropertyGroup):
    """On the scene."""

    project: StringProperty(description="JSON: the text of each key that is given, by its path", default="{}")
    path: StringProperty(description="The project file that was last loaded or saved")


CLASSES = (SpaceRow, FindingRow, View, Stored)


@bpy.app.handlers.persistent  # type: ignore[untyped-decorator]
def _forget(*_: Any) -> None:
    """An overlay that was saved in a file has no result behind it."""
    start_session(bpy.context, Session())


@bpy.app.handlers.persistent  # type: ignore[untyped-decorator]
def _after_undo(*_: Any) -> None:
    """Undo brings back the objects of an earlier overlay, which the legend would not describe."""
    if session().result:
        guarded(bpy.context, lambda: redraw_overlay(bpy.context))
    else:
        overlay.remove()


def _handlers() -> list[tuple[list[Any], Any]]:
    handlers = bpy.app.handlers
    return [(handlers.load_post, _forget), (handlers.undo_post, _after_undo), (handlers.redo_post, _after_undo)]


def register() -> None:
    """Attach the properties and handlers."""
    bpy.types.Scene.bimloads = PointerProperty(type=Stored)
    bpy.types.WindowManager.bimloads = PointerProperty(type=View)
    for handlers, handler in _handlers():
        handlers.append(handler)


def unregister() -> None:
    """Detach them, and take the overlay away."""
    _forget()
    for handlers, handler in _handlers():
        handlers.remove(handler)
    del bpy.types.Scene.bimloads, bpy.types.WindowManager.bimloads
