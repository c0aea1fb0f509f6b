"""The 3D scene: the one module that builds pyvista meshes and renders them.

The projection is parallel, so moving a mesh along the line of sight changes only what hides what. That is how zones
stay in front of the cladding that they lie on, and borders in front of their zones, without gaps between them.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyvista as pv
from numpy.typing import NDArray
from PIL import Image
from vtkmodules.vtkRenderingCore import vtkCellPicker

from bimloads.errors import InputError
from bimloads.geometry import Array, Vec2
from bimloads.outputs.palette import ASIDE, BUILDING, INK, MADE_UP, PLACE
from bimloads.outputs.scene.borders import border_lines
from bimloads.outputs.scene.marks import Mark
from bimloads.outputs.scene.process import NO_DISPLAY
from bimloads.outputs.scene.site import Look, Site
from bimloads.outputs.scene.tolerances import BEHIND_ZONES, IN_FRONT, SHARP_EDGE

EDGE_OPACITY = 0.13
THROUGH_OPACITY = 0.1
MANY_EDGES = 40_000
"""More edges than this are drawn fainter, or the ribs of a metal deck would darken the zones on it."""

HEADLESS_WINDOWS = ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")
_CHANNELS = np.array([1, 2**8, 2**16])


class Stage:
    """A building with marks on it, and a camera."""

    plotter: Any
    window: Any

    def __init__(self, size: tuple[int, int], off_screen: bool) -> None:
        self.plotter = pv.Plotter(off_screen=off_screen, window_size=list(size), title="bimloads")
        self.window = self.plotter.render_window
        if not off_screen and self.window.GetClassName() in HEADLESS_WINDOWS:
            raise InputError(NO_DISPLAY)
        # Multisampling would take three times as long without a GPU.
        self.window.SetMultiSamples(0)
        self.plotter.renderer.SetUseFXAA(True)
        self.plotter.set_background("white")
        self.plotter.camera.parallel_projection = True
        self.plotter.renderer.camera_set = True
        self.marks: Sequence[Mark] = ()
        self._owners: NDArray[np.intp] = np.empty(0, dtype=np.intp)
        self._origin, self._size = np.zeros(3), 1.0
        self._actors: dict[str, Any] = {}
        self._forward: dict[str, float] = {}
        self._cut: dict[Vec2, tuple[Any, Any]] = {}
        self._whole: Any = None
        self.window.Render()

    @property
    def axes(self) -> Array:
        """The camera's right, up and backward unit vectors, as rows."""
        matrix = self.plotter.camera.GetViewTransformMatrix()
        return np.array([[matrix.GetElement(row, column) for column in range(3)] for row in range(3)])

    @property
    def pixel(self) -> float:
        """How many metres a pixel spans."""
        return float(2 * self.plotter.camera.parallel_scale / self.window.GetSize()[1])

    def to_pixels(self, points: Array) -> Array:
        """Where local points are seen, counted from the top left."""
        offsets = (points - self.plotter.camera.focal_point) @ self.axes[:2].T / self.pixel
        x, y = self.plotter.camera.GetWindowCenter()
        return np.asarray(offsets * (1, -1) + np.multiply(self.window.GetSize(), (1 - x, 1 + y)) / 2)

    def resize(self, size: tuple[int, int]) -> None:
        """Render this many pixels from now on."""
        self.window.SetSize(*size)

    def set_site(self, site: Site) -> None:
        """The building to draw from now on."""
        self._origin, self._size, self._cut = site.origin, site.size, {}
        self._whole = _triangles(site.triangles).clean(
            polys_to_lines=False, lines_to_points=False, strips_to_polys=False
        )

    def show_building(self, heights: Vec2, look: Look) -> None:
        """The part of the building between two world heights."""
        if heights not in self._cut:
            mesh = self._whole
            for z, normal in zip(heights, ("-z", "z"), strict=True):
                if math.isfinite(z) and mesh.n_cells:
                    mesh = mesh.clip(normal, origin=(0, 0, z - self._origin[2]))
            edges = mesh.extract_feature_edges(SHARP_EDGE, non_manifold_edges=True, manifold_edges=False)
            self._cut[heights] = mesh, edges
        mesh, edges = self._cut[heights]
        solid = None if look == "outline" else mesh
        self._put("building", solid, -BEHIND_ZONES, color=BUILDING, ambient=0.66, diffuse=0.42)
        forward = IN_FRONT * self._size - (BEHIND_ZONES if look == "solid" else 0.0)
        opacity = EDGE_OPACITY * min(1.0, MANY_EDGES / max(edges.n_cells, 1))
        self._put("edges", edges, forward, color=INK, opacity=opacity, lighting=False, pickable=False)

    def show_section(self, z: float) -> None:
        """Only the lines where a level plane at a world height cuts the building."""
        self._put("building", None, 0.0)
        cut = self._whole.slice("z", origin=(0, 0, z - self._origin[2]))
        self._put("edges", cut, self._size, color=INK, opacity=0.5, lighting=False)

    def show_marks(self, marks: Sequence[Mark], seams: bool = True) -> None:
        """Marks in their own colours, unlit so that they match the legend; `seams` draws a zone's pieces apart."""
        self.marks = marks
        self._owners = np.repeat(np.arange(len(marks)), [len(mark.triangles) for mark in marks])
        if (mesh := self._coloured(marks)) is not None:
            mesh.point_data["owner"] = (np.repeat(self._owners + 1, 3)[:, None] // _CHANNELS % 256).astype(np.uint8)
        self._put("marks", mesh, 0.0, scalars="colour", rgb=True, lighting=False)
        self._put_lines("borders", [border_lines(marks, seams)], 2, color=INK, line_width=2)
        self._put_lines("hatch", [mark.hatch for mark in marks], color=INK, opacity=0.3)
        self._put_lines("net", [mark.net for mark in marks], color=MADE_UP)
        self.highlight(None)
        self.show_places(())
        self.show_through((), np.empty((0, 3, 3)))

    def show_places(self, marks: Sequence[Mark]) -> None:
        """Places in doubt as lines alone, so that the loads under them keep their colours. After `show_marks`."""
        self._put_lines("places", [part for m in marks for part in (m.border, m.hatch)], 3, color=PLACE, line_width=4)

    def show_through(self, marks: Sequence[Mark], aside: Array) -> None:
        """Marks faintly in front of whatever hides them, and the surroundings behind all. After `show_marks`."""
        flat = {"scalars": "colour", "rgb": True, "lighting": False}
        self._put("through", self._coloured(marks), self._size, opacity=THROUGH_OPACITY, pickable=False, **flat)
        mesh = _triangles(aside) if len(aside) else None
        self._put("aside", mesh, -3 * self._size, color=ASIDE, ambient=0.9, diffuse=0.2, pickable=False)

    def highlight(self, mark: Mark | None) -> None:
        """Draw a bold line round one mark."""
        self._put_lines("picked", [mark.border] if mark else [], 3, color="#00a651", line_width=5)

    def aim(self, towards: Vec2, elevation: float, points: Array, room: tuple[int, int, int, int]) -> None:
        """Look along a direction in plan, down by an angle, with local points filling the pixels left, top, right,
        bottom."""
        cos, sin = math.cos(math.radians(elevation)), math.sin(math.radians(elevation))
        x, y = towards
        axes = np.array([(y, -x, 0), (x * sin, y * sin, cos), (-x * cos, -y * cos, sin)])
        seen = points @ axes.T
        (width, height), (left, top, right, bottom) = self.window.GetSize(), room
        pixel = max(*np.ptp(seen, axis=0)[:2] / (max(right - left, 1), max(bottom - top, 1)), 1e-3)
        focus = (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes
        camera = self.plotter.camera
        # The focus stays in the middle of the points, so that they turn and zoom about it.
        camera.SetWindowCenter(1 - (left + right) / width, (top + bottom) / height - 1)
        camera.focal_point, camera.position = focus, focus + axes[2] * 4 * self._size
        camera.up = axes[1] if elevation == 90 else (0, 0, 1)
        camera.parallel_scale = pixel * height / 2
        self.follow_camera()

    def follow_camera(self) -> None:
        """Keep each mesh its own distance in front of or behind the others."""
        backward = self.axes[2]
        for name, actor in self._actors.items():
            actor.SetPosition(*(backward * self._forward[name]))
        self.plotter.renderer.ResetCameraClippingRange()

    def photograph(self) -> Image.Image:
        """Render, without showing the frame in a window."""
        return Image.fromarray(self._pixels())

    def visible_marks(self) -> NDArray[np.int64]:
        """For each pixel, one more than the index of the mark seen there: see `labels.Owners`."""
        others = [actor for name, actor in self._actors.items() if name not in ("marks", "building")]
        self._disguise(others, True)
        try:
            return np.asarray(self._pixels() @ _CHANNELS)
        finally:
            self._disguise(others, False)

    def mark_at(self, x: int, y: int) -> tuple[Mark, Array] | None:
        """The mark under a pixel, counted from the bottom left, and the world point on it."""
        picker = vtkCellPicker()
        picker.SetTolerance(0.0)
        if not picker.Pick(x, y, 0, self.plotter.renderer) or picker.GetActor() is not self._actors.get("marks"):
            return None
        return self.marks[self._owners[picker.GetCellId()]], np.add(picker.GetPickPosition(), self._origin)

    def _coloured(self, marks: Sequence[Mark]) -> Any:
        if not any(len(mark.triangles) for mark in marks):
            return None
        mesh = _triangles(np.concatenate([mark.triangles for mark in marks]) - self._origin)
        colours = np.concatenate([mark.colours for mark in marks]).reshape(-1, 3)
        mesh.point_data["colour"] = np.round(colours * 255).astype(np.uint8)
        return mesh

    def _disguise(self, hidden: Sequence[Any], on: bool) -> None:
        self.plotter.renderer.SetUseFXAA(not on)
        for actor in hidden:
            actor.SetVisibility(not on)
        if marks := self._actors.get("marks"):
            marks.mapper.SetScalarModeToUsePointFieldData()
            marks.mapper.SelectColorArray("owner" if on else "colour")
        if building := self._actors.get("building"):
            building.prop.color, building.prop.lighting = "black" if on else BUILDING, not on

    def _pixels(self) -> NDArray[np.uint8]:
        width, height = self.window.GetSize()
        self.window.SwapBuffersOff()
        self.window.Render()
        pixels = pv.convert_array(np.zeros((width * height, 3), dtype=np.uint8), deep=True)
        self.window.GetPixelData(0, 0, width - 1, height - 1, 0, pixels, 0)
        self.window.SwapBuffersOn()
        return np.array(pv.convert_array(pixels)).reshape(height, width, 3)[::-1]

    def _put_lines(self, name: str, segments: Sequence[Array], rank: int = 1, **style: object) -> None:
        ends = np.concatenate([np.empty((0, 2, 3)), *segments]).reshape(-1, 3) - self._origin
        mesh = pv.line_segments_from_points(ends) if len(ends) else None
        self._put(name, mesh, rank * IN_FRONT * self._size, lighting=False, pickable=False, **style)

    def _put(self, name: str, mesh: Any, forward: float, **style: object) -> None:
        if name in self._actors:
            self.plotter.remove_actor(self._actors.pop(name), reset_camera=False, render=False)
        if mesh is not None and mesh.n_cells:
            self._actors[name] = self.plotter.add_mesh(mesh, reset_camera=False, render=False, **style)
            self._forward[name] = forward


def _triangles(triangles: Array) -> Any:
    corners: Any = triangles.reshape(-1, 3).astype(np.float32)
    faces: Any = np.arange(len(corners)).reshape(-1, 3)
    return pv.PolyData.from_regular_faces(corners, faces)
