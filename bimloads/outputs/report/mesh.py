"""The model's triangles, packed small for the page, as `static/mesh.js` reads them.

Corners are whole steps from the page's origin, and each is stored once, in the order of first use. The stream holds
the differences between successive corners (all x, all y, all z), then between successive corner numbers. They are
32-bit numbers with the sign in the lowest bit, laid out byte by byte, and deflated. Like elements give like runs.
"""

import base64
import zlib
from typing import Any

import numpy as np

from bimloads.geometry import Vec3
from bimloads.outputs.backdrop import Backdrop, outermost

STEP = 0.005
"""In m: under a pixel, until the view is zoomed in on a few metres."""

FURTHEST = 2**20 - 1
"""In steps, about 5 km. Only the corners of a terrain lie further, and they are drawn in."""

MOST_TRIANGLES = 80_000
"""The page draws them without a graphics card, and still turns smoothly."""

MOST_BYTES = 200_000
"""Of the packed model, which takes a third more in the page."""


def within_budget(backdrop: Backdrop, origin: Vec3) -> tuple[Backdrop, dict[str, Any]]:
    """The model as far as it fits the page, and its packed form."""
    backdrop = backdrop.thinned(MOST_TRIANGLES)
    corners, stream = _packed(backdrop, origin)
    while len(stream) > MOST_BYTES:
        backdrop = backdrop.thinned(int(0.9 * len(backdrop.owners) * MOST_BYTES / len(stream)))
        corners, stream = _packed(backdrop, origin)
    counts = np.bincount(backdrop.owners, minlength=len(backdrop.elements))
    return backdrop, {
        "step": STEP,
        "corners": corners,
        "extent": (outermost(backdrop.triangles[~backdrop.aside]) - origin).round(2).ravel().tolist(),
        "counts": counts.tolist(),
        "looks": "".join("a" if e.aside else "g" if e.glazed else "s" for e in backdrop.elements),
        "stream": base64.b64encode(stream).decode(),
    }


def _packed(backdrop: Backdrop, origin: Vec3) -> tuple[int, bytes]:
    steps = np.clip(np.round((backdrop.triangles.reshape(-1, 3) - origin) / STEP), -FURTHEST, FURTHEST).astype(np.int64)
    keys = (steps + FURTHEST) @ (1, 2**21, 2**42)
    _, first, same = np.unique(keys, return_index=True, return_inverse=True)
    order = np.argsort(first)
    numbers = np.argsort(order)[same]
    differences = np.concatenate([np.diff(steps[first[order]].T, prepend=0).ravel(), np.diff(numbers, prepend=0)])
    folded = ((differences << 1) ^ (differences >> 63)).astype("<u4")
    return len(first), zlib.compress(folded.view(np.uint8).reshape(-1, 4).T.tobytes())
