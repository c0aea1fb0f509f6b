"""From what hangs on a doubt to its size in kN, and from its size to its level."""

from dataclasses import replace
from functools import cache, partial

from bimloads.building.findings import Finding, Stake
from bimloads.geometry import Array
from bimloads.loads.findings.yardstick import Yardstick
from bimloads.loads.result import LoadModel

ACTIONS = ("permanent", "imposed", "snow", "wind")

WARNED_SHARE = 0.03
"""Of a storey's total. What could move it by this much is a warning."""

LEAST_WARNED = 1.0
"""In kN: one person. Less is no warning, however small the building."""

LEAST_SIZE = 0.05
"""In kN. Less would be shown as 0."""

DIGITS = 3
"""A size is an estimate, and keeps this many significant digits."""


class Sizer:
    """Measures findings against the loads of one result."""

    def __init__(self, result: LoadModel) -> None:
        self._of = cache(partial(Yardstick, result))

    def sized(self, finding: Finding) -> Finding | None:
        """The finding with its size and level and no stake, or None if no load hangs on it.

        One that names no action takes that which it could move most. One whose size cannot be told keeps its level.
        """
        stake, plain = finding.stake, replace(finding, stake=None, size=None)
        unloaded = stake is not None and stake.unloaded
        measured = [(*found, action) for action in self._actions(finding) if (found := self._measure(finding, action))]
        if not measured:
            return replace(plain, level="warning") if unloaded else plain
        share, size, action = max(measured)
        if size < LEAST_SIZE:
            return replace(plain, level="warning") if unloaded else None
        serious = unloaded or (share >= WARNED_SHARE and size >= LEAST_WARNED)
        return replace(plain, level="warning" if serious else "info", action=action, size=rounded(size))

    def _actions(self, finding: Finding) -> list[str]:
        if finding.size is None and finding.stake is None:
            return []
        if finding.action is None:
            return [action for action in ACTIONS if self._of(action).whole] or [ACTIONS[0]]
        if finding.action == "snow" and finding.size is None and not self._of("snow").whole:
            return ["wind"]  # Where no snow falls, a doubt about a roof is still one about its wind.
        return [finding.action]

    def _measure(self, finding: Finding, action: str) -> tuple[float, float] | None:
        """The share of a storey's total, and the size."""
        yardstick, stake = self._of(action), finding.stake or Stake()
        carried, where = yardstick.on(finding.elements) if finding.elements else (0.0, None)
        if finding.size is not None:
            size = finding.size
        elif stake.area is not None and yardstick.per_area:
            size = stake.area * yardstick.per_area * stake.share
        elif stake.area is None and carried:
            size = carried * stake.share
        elif stake.area is None and not finding.elements and yardstick.whole:
            return stake.share, yardstick.whole * stake.share
        else:
            return None
        return yardstick.moves(size, self._where(finding, action, where)), size

    def _where(self, finding: Finding, action: str, carried: Array | None) -> Array | None:
        """By its places; else where its elements carry the action; else in the storeys where they have their weight."""
        if finding.places:
            where = self._of(action).at(finding.places)
        elif carried is None or carried.any():
            return carried
        else:
            where = self._of("permanent").on(finding.elements)[1]
            return where[:, ::-1] if action == "wind" else where
        return where if action == "wind" else where.sum(axis=1, keepdims=True) * (0.0, 1.0)


def rounded(size: float) -> float:
    """A size without false precision.

    >>> rounded(1234.5), rounded(0.8768)
    (1230.0, 0.877)
    """
    return float(f"{size:.{DIGITS}g}")
