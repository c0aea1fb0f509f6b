"""SIA 261 Annex C, Tables 31 to 40: pressure and force coefficients of closed buildings.

h is the height of the ridge, b the length along it and d the width across it. Wind at φ = 0° blows onto wall A, which
is b long, and at 90° onto gable C. Roof quarters E and F lie on A's side, E and G at C's end. m, n and o are local.
The values come from two public transcriptions, which docs/codes/sia.md names.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Form = Literal["flat", "duopitch", "monopitch"]
Grid = Mapping[int, Mapping[str, tuple[float, ...]]]
"""By angle and column. A cell with two values stands for two load cases."""

PEAK_SUCTION = -2.0
"""ĉ_pe of all these tables, for fixings."""
PITCH_SCALE = 15.0
"""In judging which table is closest, this many degrees of pitch count like a factor of e = 2.72 on a proportion."""
ALIKE_FACTOR, ALIKE_PITCH = 2.0, 10.0
"""A building is like a table whose proportions lie within this factor of its own, and pitch within these degrees."""


@dataclass(frozen=True)
class Table:
    """One table with the building that it was measured on."""

    number: int
    form: Form
    h_d: tuple[float, float]
    """Least and greatest h/d."""
    b_d: float
    pitch: float
    k: float
    """Share of d h that is gable."""
    outside: Grid
    """c_pe by zone."""
    inside: Grid
    """c_pi for evenly spread openings and for a dominant opening in each wall; and the force coefficients."""

    @property
    def shape(self) -> str:
        """h : b : d and the pitch, as in its heading."""
        return f"{'–'.join(f'{h:g}' for h in dict.fromkeys(self.h_d))} : {self.b_d:g} : 1, {self.pitch:g}°"

    def misfit(self, *, h_d: float, b_d: float, pitch: float) -> tuple[float, float, float]:
        """How a building differs from this one: ln of the factors on h/d and b/d, and degrees of pitch."""
        nearest = min(max(h_d, self.h_d[0]), self.h_d[1])
        return math.log(h_d / nearest), math.log(b_d / self.b_d), pitch - self.pitch

    def is_like(self, *, h_d: float, b_d: float, pitch: float) -> bool:
        """Whether the table can be said to describe a building."""
        height, length, slope = self.misfit(h_d=h_d, b_d=b_d, pitch=pitch)
        return max(abs(height), abs(length)) <= math.log(ALIKE_FACTOR) and abs(slope) <= ALIKE_PITCH


def closest_tables(form: Form, *, h_d: float, b_d: float, pitch: float) -> list[Table]:
    """The tables, the nearest in proportions and pitch first. The standard has no measure; this is least squares.

    A monopitch roof chooses among the flat tables and its own; other roofs among all but that one.

    >>> closest_tables("duopitch", h_d=21 / 16, b_d=25 / 16, pitch=19)[0].number
    35
    """

    def distance(table: Table) -> float:
        height, length, slope = table.misfit(h_d=h_d, b_d=b_d, pitch=pitch)
        return math.hypot(height, length, slope / PITCH_SCALE)

    other = "duopitch" if form == "monopitch" else "monopitch"
    return sorted((table for table in TABLES.values() if table.form != other), key=distance)


def _table(
    number: int, form: Form, *, h_d: tuple[float, float], b_d: float, pitch: float, k: float, outside: str, inside: str
) -> Table:
    return Table(number, form, h_d, b_d, pitch, k, _grid(outside), _grid(inside))


def _grid(text: str) -> Grid:
    (_, *columns), *rows = (line.split() for line in text.strip().splitlines())
    return {int(angle): dict(zip(columns, map(_cell, cells), strict=True)) for angle, *cells in rows}


def _cell(text: str) -> tuple[float, ...]:
    if text.startswith("±"):
        return -float(text[1:]), float(text[1:])
    return tuple(sorted(map(float, text.split("/"))))


# Where the sources differ on the sign of a spread c_pi (Table 36 at 15°, 38 and 39 at 45°), both signs are kept.
# Both print +0.55 for A at 90° in Table 40; its c_f1 = -0.18 follows only from -0.55.
# fmt: off
_PRINTED = (
    _table(31, "flat", h_d=(0.05, 0.3), b_d=1.0, pitch=0, k=1.0, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.70  -0.25  -0.35  -0.35  -0.50  -0.50  -0.25  -0.25  -0.85  -0.45  -0.80
       15   0.55  -0.25  -0.20  -0.35  -0.50  -0.55  -0.25  -0.30  -0.85  -0.45  -1.00
       45   0.40  -0.40   0.40  -0.40  -0.45  -0.45  -0.45  -0.25  -0.85  -0.85  -0.45
       90  -0.35  -0.35   0.70  -0.25  -0.50  -0.25  -0.50  -0.25  -0.45  -0.85   0.45
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0 +0.15/-0.21   0.70  -0.25  -0.35  -0.35   0.95      0  -0.38
       15       ±0.15   0.55  -0.25  -0.20  -0.35   0.80   0.15  -0.40
       45       ±0.10   0.40  -0.40   0.40  -0.40   0.80   0.80  -0.40
       90       ±0.15  -0.35  -0.35   0.70  -0.25      0   0.95  -0.38
    """),
    _table(32, "flat", h_d=(1.0, 1.0), b_d=1.0, pitch=0, k=1.0, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.75  -0.30  -0.75  -0.75  -1.05  -1.05  -0.45  -0.45  -1.20  -1.20  -0.80
       15   0.60  -0.35  -0.50  -0.55  -1.05  -0.80  -0.30  -0.40  -1.20  -1.00  -0.90
       45   0.35  -0.45   0.35  -0.45  -1.05  -0.60  -0.60  -0.25  -1.50  -0.70  -0.65
       90  -0.75  -0.75   0.75  -0.30  -1.05  -0.45  -1.05  -0.45  -1.80  -0.60   0.55
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       -0.35   0.75  -0.30  -0.80  -0.80   1.05      0  -0.75
       15       -0.25   0.60  -0.35  -0.60  -0.35   0.95   0.05  -0.64
       45       ±0.10   0.35  -0.45   0.35  -0.45   0.80   0.80  -0.63
       90       -0.35  -0.80  -0.80   0.75  -0.30      0   1.05  -0.75
    """),
    _table(33, "duopitch", h_d=(1.0, 1.0), b_d=1.0, pitch=10, k=0.96, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.75  -0.30  -0.75  -0.75  -1.05  -1.05  -0.40  -0.40  -1.70  -1.70  -0.80
       15   0.60  -0.40  -0.50  -0.55  -1.05  -0.90  -0.35  -0.40  -1.70  -1.70  -0.85
       45   0.40  -0.45   0.40  -0.45  -1.05  -0.60  -0.60  -0.35  -1.90  -0.70  -0.65
       90  -0.75  -0.75   0.75  -0.30  -1.05  -0.40  -1.05  -0.40  -1.70  -1.70  -0.55
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       -0.30   0.75  -0.35  -0.75  -0.75   0.90      0  -0.73
       15       -0.20   0.55  -0.40  -0.45  -0.55   0.86   0.05  -0.68
       45       ±0.10   0.45  -0.45   0.45  -0.45   0.74   0.85  -0.65
       90       -0.30  -0.75  -0.75   0.75  -0.35      0   1.05  -0.73
    """),
    _table(34, "duopitch", h_d=(2.5, 2.5), b_d=1.0, pitch=10, k=0.98, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.85  -0.50  -1.00  -1.00  -1.30  -1.30  -0.50  -0.50  -1.55  -1.55  -1.20
       15   0.60  -0.50  -0.70  -0.80  -1.05  -1.00  -0.45  -0.50  -1.40  -1.50  -0.90
       45   0.35  -0.60   0.35  -0.60  -1.50  -0.65  -0.75  -0.45  -1.90  -1.10  -0.70
       90  -1.00  -1.00   0.85  -0.50  -1.30  -0.70  -1.30  -0.70  -1.55  -0.90  -1.20
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       -0.50   0.85  -0.50  -1.10  -1.10   1.27      0  -0.90
       15       -0.40   0.65  -0.65  -0.75  -0.90   1.04   0.10  -0.75
       45       -0.15   0.35  -0.65   0.35  -0.65   0.90   0.95  -0.84
       90       -0.50  -1.10  -1.10   0.85  -0.50      0   1.35  -1.00
    """),
    _table(35, "duopitch", h_d=(1.5, 1.5), b_d=2.0, pitch=10, k=0.97, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.80  -0.40  -0.85  -0.85  -1.10  -1.10  -0.50  -0.50  -1.30  -0.85  -0.90
       15   0.55  -0.40  -0.80  -0.75  -1.05  -0.95  -0.50  -0.55  -1.20  -0.70  -0.85
       45   0.35  -0.50   0.35  -0.55  -1.00  -0.70  -0.70  -0.40  -1.30  -1.10  -0.65
       90  -0.55  -0.55   0.85  -0.25  -1.05  -0.20  -1.05  -0.20  -0.65  -1.20  -0.50
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       -0.35   0.80  -0.40  -0.85  -0.85   1.09      0  -0.80
       15       -0.35   0.55  -0.40  -0.80  -0.65   0.87  -0.05  -0.76
       45       -0.15   0.25  -0.55   0.35  -0.55   0.78   0.90  -0.70
       90       ±0.10  -0.30  -0.30   0.85  -0.25      0   1.10  -0.63
    """),
    _table(36, "duopitch", h_d=(0.5, 0.5), b_d=2.0, pitch=30, k=0.71, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.60  -0.35  -0.30  -0.30   0.30   0.30  -0.55  -0.55  -0.65  -0.55  -0.90
       15   0.35  -0.35  -0.20  -0.30   0.30  ±0.20  -0.55  -0.55  -0.85  -0.60  -1.00
       45   0.30  -0.35   0.30  -0.35  ±0.20  -0.15  -0.80  -0.55  -1.10  -0.95  -0.65
       90  -0.20  -0.20   0.65  -0.25  -0.45  -0.20  -0.45  -0.20  -0.25  -1.20  -0.50
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       ±0.10   0.60  -0.35  -0.30  -0.30   0.89      0  -0.13
       15       ±0.15   0.30  -0.40  -0.40  -0.30   0.76   0.10  -0.25
       45       ±0.10   0.25  -0.25   0.30  -0.35   0.68   0.65  -0.43
       90       ±0.10  -0.10  -0.10   0.65  -0.25      0   0.90  -0.33
    """),
    _table(37, "duopitch", h_d=(2.5, 2.5), b_d=2.0, pitch=30, k=0.94, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.80  -0.70  -1.10  -1.10  -0.80  -0.80  -0.55  -0.55  -1.00  -0.80  -1.30
       15   0.60  -0.55  -0.90  -1.00  -0.75  -0.80  -0.55  -0.65  -1.10  -0.70  -1.10
       45   0.40  -0.55   0.50  -0.80  -0.45  -0.65  -0.70  -0.80  -1.00  -0.50  -1.00
       90  -0.60  -0.60   0.85  -0.30  -0.90  -0.30  -0.90  -0.30  -1.00  -0.90  -0.50
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       -0.55   0.80  -0.70  -1.10  -1.10   1.30      0  -0.68
       15       -0.50   0.60  -0.55  -0.90  -1.00   1.00   0.10  -0.69
       45       -0.10   0.40  -0.55   0.50  -0.80   0.86   1.30  -0.65
       90       -0.20  -0.60  -0.60   0.85  -0.30      0   1.15  -0.60
    """),
    _table(38, "duopitch", h_d=(2.0, 2.0), b_d=2.5, pitch=30, k=0.93, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.80  -0.60  -0.95  -0.95  -0.45  -0.45  -0.55  -0.55  -0.65  -0.65  -0.90
       15   0.60  -0.55  -0.65  -0.75  -0.25  -0.45  -0.55  -0.65  -0.65  -0.65  -1.10
       45   0.40  -0.55   0.40  -0.60  -0.30  -0.40  -0.80  -0.70  -0.60  -0.75  -0.60
       90  -0.60  -0.60   0.85  -0.25  -0.80  -0.30  -0.80  -0.30  -1.10  -1.10  -0.55
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       -0.40   0.80  -0.65  -0.90  -0.90   1.21      0  -0.50
       15       -0.30   0.60  -0.55  -0.85  -0.75   1.02   0.10  -0.48
       45       ±0.10   0.40  -0.55   0.35  -0.60   0.87   1.00  -0.55
       90       -0.15  -0.55  -0.55   0.85  -0.25      0   1.10  -0.55
    """),
    _table(39, "duopitch", h_d=(2.0, 2.0), b_d=2.0, pitch=50, k=0.85, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.80  -0.85  -0.95  -0.95   0.50   0.50  -0.60  -0.60   0.60  -0.30  -0.90
       15   0.60  -0.70  -0.70  -0.80   0.55   0.40  -0.65  -0.60   0.65   0.50  -0.90
       45   0.35  -0.65   0.30  -0.60   0.30  ±0.10  -0.60  -0.60   0.45   0.55  -0.90
       90  -0.55  -0.55   0.85  -0.25  -0.70  -0.30  -0.70  -0.30  -0.75  -0.80  -0.50
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       -0.50   0.80  -0.80  -1.00  -1.00   1.49      0  -0.05
       15       -0.35   0.55  -0.75  -0.80  -0.75   1.24   0.10  -0.08
       45       ±0.10   0.35  -0.50   0.30  -0.60   0.94   0.90  -0.25
       90       -0.30  -0.55  -0.55   0.75  -0.20      0   1.10  -0.50
    """),
    _table(40, "monopitch", h_d=(1.0, 1.0), b_d=4.0, pitch=30, k=0.71, outside="""
        φ      A      B      C      D      E      F      G      H      m      n      o
        0   0.80  -0.70  -0.80  -0.80  -0.65  -0.65  -0.75  -0.75  -0.55  -0.70   1.00
       45   0.40  -0.40  ±0.10  -0.40  -1.15  -0.60  -0.55  -0.65  -1.40  -1.05  -1.00
       90  -0.55  -0.25   0.65  -0.20  -0.20  -0.80  -0.30  -0.55  -0.35  -0.70  -0.50
      180  -0.50   0.60  -0.55  -0.55  -0.15  -0.15   0.35   0.35  -0.25  -0.25  -0.50
    """, inside="""
        φ      spread      A      B      C      D   c_f1   c_f2   c_f3
        0       -0.20   0.80  -0.70  -0.80  -0.80   1.50      0  -0.70
       45       ±0.10   0.35  -0.35  -0.10  -0.40   0.99   0.50  -0.74
       90       ±0.10  -0.15  -0.15   0.50  -0.20  -0.18   0.85  -0.46
      180       ±0.10  -0.50   0.60  -0.55  -0.55  -0.81      0   0.10
    """),
)
# fmt: on

TABLES: Mapping[int, Table] = {table.number: table for table in _PRINTED}
