"""The volumes, weights and sizes that a file gives its elements, in m³, kN and m."""

import re
from collections.abc import Callable, Mapping
from functools import cached_property

from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.source import Source
from bimloads.ifc.stated.index import Stated
from bimloads.ifc.syntax import Typed
from bimloads.ifc.units import declared_unit, scale

GRAVITY = 9.80665e-3
"""From kg to kN."""

_VOLUME = r"(volum(e|en|o)?|objem|objetosc|tilavuus|объем|体积|容積)"
_WEIGHT = r"(weight|mass[ae]?|masa|gewicht|peso|poids|vekt|vikt|vægt|paino|ciezar|waga|hmotnost|масса|вес|重量)"
_NET = r"(net|netto|neto|liquido)"
_IN_USE = r"(operating|operational|betriebs|bedrijfs|en service|em operacao|en servicio|in esercizio)"
_WHOLE = r"(gross|brutto|bruto|total|totale|gesamt|unit|nominal|eigen|proprio|propre)"
_UNIT = r"(kg|kn|t|lbs?)"
_UNITS = {"kg": GRAVITY, "t": 1000 * GRAVITY, "kn": 1.0, "lb": 0.45359237 * GRAVITY, "lbs": 0.45359237 * GRAVITY}
_WITH_UNIT = re.compile(rf"(\d+(?:[.,]\d{{1,2}})?) ?{_UNIT}")
"""Three digits after the mark may be decimals or thousands, so such a text is not read."""


def _names(noun: str, *qualifiers: str) -> list[re.Pattern[str]]:
    """Best first, each perhaps with a unit after it."""
    forms = [f"{word}[ _-]?{noun}|{noun}[ _-]?{word}" if word else noun for word in qualifiers]
    return [re.compile(rf"(?:{form})(?:[ _]*[(\[]?(?P<unit>{_UNIT})[)\]]?)?") for form in forms]


_VOLUMES, _WEIGHTS = _names(_VOLUME, _NET, ""), _names(_WEIGHT, _IN_USE, _NET, "", _WHOLE)
_HEIGHTS = _names("(height|hohe|hauteur|altura|altezza|hoogte)", "", _NET, "(finish ?ceiling|gross|unbounded)")


class Quantities:
    """A number whose unit nothing tells is not read, and zero means unknown."""

    def __init__(self, source: Source, stated: Stated, relations: Relations) -> None:
        self._source, self._stated, self._types = source, stated, relations.type
        self._scales: dict[Record | str, float] = {}

    def volume(self, product: Record) -> float | None:
        """Its net volume."""
        return self._volumes.get(product)

    def weight(self, product: Record, *, typical: bool = False) -> float | None:
        """Its weight in use, else net, else gross. Its type's serves if it is `typical`, as large as any other."""
        its_type = self._types.get(product.number) if typical else None
        return self._weights.get(product) or (self._weights.get(its_type) if its_type else None)

    def height(self, space: Record) -> float | None:
        """That of a room."""
        return self._heights.get(space)

    def layer_widths(self, product: Record) -> list[tuple[str, float]]:
        """Each layer's name and width, from its own quantities or else its type's."""
        own = self._layers.get(product) or self._layers.get(self._types.get(product.number, product), [])
        return [
            (layer.text(0), max(self._length(width), 0.0))
            for layer in dict.fromkeys(own)
            for width in layer.all(2)
            if width.text(0).lower() in ("width", "thickness")
        ]

    @cached_property
    def _layers(self) -> Mapping[Record, list[Record]]:
        return self._stated.owners(self._source.records.of("IFCPHYSICALCOMPLEXQUANTITY"))

    @cached_property
    def _heights(self) -> Mapping[Record, float]:
        return self._best(_HEIGHTS, lambda value, _: self._length(value))

    @cached_property
    def _volumes(self) -> Mapping[Record, float]:
        return self._best(_VOLUMES, lambda value, _: self._measure(value, "IFCQUANTITYVOLUME", "VOLUME"))

    @cached_property
    def _weights(self) -> Mapping[Record, float]:
        return self._best(_WEIGHTS, self._weight)

    def _best(self, names: list[re.Pattern[str]], read: Callable[[Record, str], float]) -> dict[Record, float]:
        found: dict[Record, tuple[int, float]] = {}
        for name, value in self._stated.named(lambda name: any(form.fullmatch(name) for form in names)):
            rank, match = next((rank, match) for rank, form in enumerate(names) if (match := form.fullmatch(name)))
            if (number := read(value, match["unit"] or "")) > 0:
                found[value] = rank, number
        return {owner: min(map(found.__getitem__, own))[1] for owner, own in self._stated.owners(found).items()}

    def _length(self, value: Record) -> float:
        return self._measure(value, "IFCQUANTITYLENGTH", "LENGTH")

    def _weight(self, value: Record, unit_in_name: str) -> float:
        mass, force = self._measure(value, "IFCQUANTITYWEIGHT", "MASS"), self._measure(value, "", "FORCE")
        if mass or force or value.kind != "IFCPROPERTYSINGLEVALUE":
            return mass * GRAVITY or force / 1000
        if written := _WITH_UNIT.fullmatch(value.text(2).strip().lower()):
            return float(written[1].replace(",", ".")) * _UNITS[written[2]]
        return (value.real(2) or 0.0) * _UNITS.get(unit_in_name, 0.0)

    def _measure(self, value: Record, quantity: str, kind: str) -> float:
        """In SI units; zero if it is not of this kind."""
        typed = value.values[2] if len(value.values) > 2 else None
        if value.kind == quantity:
            number, unit = value.real(3), value.one(2)
        elif isinstance(typed, Typed) and typed.type in (f"IFC{kind}MEASURE", f"IFCPOSITIVE{kind}MEASURE"):
            number, unit = value.real(2), value.one(3)
        else:
            return 0.0
        if (key := unit or kind) not in self._scales:
            unit = unit or declared_unit(self._source, f"{kind}UNIT")
            self._scales[key] = (scale(unit) or 0.0) if unit else 1.0
        return (number or 0.0) * self._scales[key]
