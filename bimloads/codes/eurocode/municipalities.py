"""Looking up a municipality in an annex's table."""

import csv
import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from bimloads.errors import InputError
from bimloads.text import fold


@dataclass(frozen=True)
class Municipality:
    """A row of the table. `lowest` and `highest` bound the altitude of its ground, in m."""

    code: str
    name: str
    district: str
    snow_zone: str
    snow_case: str
    lowest: float
    highest: float
    wind_b_if: str = ""
    """What puts a site in the stronger wind zone: "always", or a text that names "altitude" or "coast"."""

    @property
    def full_name(self) -> str:
        """With the district, which tells namesakes apart."""
        return f"{self.name} ({self.district})"


@cache
def municipalities(table: Path) -> tuple[Municipality, ...]:
    """The rows of a CSV file, in which lines that start with # are comments."""
    lines = [line for line in table.read_text(encoding="utf-8-sig").splitlines() if not line.startswith("#")]
    return tuple(
        Municipality(
            **{column: row[column] for column in ("code", "name", "district", "snow_zone", "snow_case")},
            lowest=float(row["lowest"]),
            highest=float(row["highest"]),
            wind_b_if=row.get("wind_b_if") or "",
        )
        for row in csv.DictReader(lines)
    )


@cache
def find_municipality(table: Path, typed: str) -> Municipality:
    """The municipality with this name, name and district, or official code; in any case, with or without accents."""
    rows, wanted = municipalities(table), _plain(typed)
    found = [row for row in rows if wanted in (row.code, _plain(row.name), _plain(row.full_name))]
    if len(found) == 1:
        return found[0]
    if found:
        names = " or ".join(f'"{row.full_name}"' for row in found)
        raise InputError(f"several municipalities have this name. Write {names}")
    by_name = {_plain(row.name): row.name for row in rows}
    near = [name for name in by_name if wanted and f" {wanted} " in f" {name} "][:5] or get_close_matches(
        wanted, by_name
    )
    hint = f"Did you mean {' or '.join(by_name[name] for name in near)}?" if near else "Check its spelling."
    raise InputError(f"there is no such municipality. {hint} Or give snow_zone instead")


def _plain(name: str) -> str:
    return " ".join(re.findall(r"\w+", fold(name)))
