"""The version, units and vertical axis that a workbook's sheet Model declares."""

import re
from dataclasses import dataclass

import numpy as np

from bimloads.errors import InputError
from bimloads.geometry import Array
from bimloads.saf.tables import Table, Tables, key_of, unit_of
from bimloads.text import printable

_FOOT, _KIP = 0.3048, 4.4482216152605
_IMPERIAL = {
    "m": ("ft", _FOOT),
    "mm": ("in", 25.4),
    "kN": ("kip", _KIP),
    "kN/m": ("kip/ft", _KIP / _FOOT),
    "kN/m2": ("kip/ft2", _KIP / _FOOT**2),
    "kg/m3": ("lb/ft3", 0.45359237 / _FOOT**3),
}
"""For each metric unit, the imperial one and its size."""

_UPRIGHT = {
    "zvertical": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "yvertical": ((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "xvertical": ((0, 1, 0), (0, 0, 1), (1, 0, 0)),
    "minuszvertical": ((1, 0, 0), (0, -1, 0), (0, 0, -1)),
    "minusyvertical": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
    "minusxvertical": ((0, 1, 0), (0, 0, -1), (-1, 0, 0)),
}
"""Our x, y and z in the file's axes. x is the file's first level axis, and all are right-handed."""


@dataclass(frozen=True, eq=False)
class Conventions:
    """How to read and write a workbook's numbers."""

    version: tuple[int, ...]
    imperial: bool
    axes: Array
    """`vectors @ axes` takes ours to the file's, and `@ axes.T` back."""
    ignores_loads: bool

    def size(self, unit: str) -> float:
        """Of the file's unit, in the metric one."""
        return _IMPERIAL[unit][1] if self.imperial else 1.0

    def header(self, metric: str) -> str:
        """With the file's unit."""
        return re.sub(r"\[(.*)\]", lambda unit: f"[{_IMPERIAL[unit[1]][0]}]", metric) if self.imperial else metric

    def check(self, table: Table, metric: str) -> None:
        """Refuse a column whose header has another unit than the sheet Model says."""
        found = table.headers.get(table.columns.get(key_of(metric), -1), "")
        if unit_of(found) not in ("", unit_of(self.header(metric))):
            raise InputError(
                f'{table.book}: the column "{printable(found)}" of {table.title} should be "{self.header(metric)}", '
                f"since the sheet Model says {'Imperial' if self.imperial else 'Metric'}. Correct whichever is wrong."
            )


def conventions_of(tables: Tables) -> Conventions:
    """None is guessed."""
    name = tables.book.name
    rows = [list(cells.values()) for cells in tables["Model"].cells.values()]
    pairs = [(row[0], row[1]) for row in rows if len(row) > 1]
    given = {key_of(second): first for first, second in pairs} | {key_of(first): second for first, second in pairs}
    if "Model" not in tables or not given.keys() & {"safversion", "globalcoordinatesystem", "systemofunits"}:
        raise InputError(
            f"{name} is a workbook, but no SAF file: it has no sheet Model with the SAF Version. Export the model "
            "from the analysis program as SAF."
        )

    def refusal(label: str, allowed: str) -> InputError:
        found = f'gives "{printable(given[key_of(label)][:40])}" as' if key_of(label) in given else "lacks"
        return InputError(f"{name}: the sheet Model {found} the {label}, which must be {allowed}. Correct it.")

    numbers = re.match(r"[vV]?(\d{1,3})(?:[.,](\d{1,3}))?(?:\.(\d{1,3}))?(?!\d)", given.get("safversion", ""))
    version = tuple(int(number or 0) for number in numbers.groups()) if numbers else ()
    if not (1,) <= version < (3,):
        raise refusal("SAF Version", "from 1.0.9 to 2.2.0")
    units = key_of(given.get("systemofunits", ""))
    if units not in ("metric", "imperial"):
        raise refusal("System of units", "Metric or Imperial")
    axes = _UPRIGHT.get(key_of(re.sub("^[-−]", "minus", given.get("globalcoordinatesystem", ""))))
    if axes is None:
        raise refusal("Global coordinate system", 'such as "Z vertical" or "minus Y vertical"')
    ignored = key_of(given.get("ignoredgroups", "") + given.get("ignoredobjects", ""))
    ignores_loads = bool(re.search("structuralload|(surface|curve|point)action(?!free|thermal|distri)", ignored))
    return Conventions(version, units == "imperial", np.array(axes, dtype=float), ignores_loads)
