"""The names of solar panels, machines and sanitary fittings, in the usual languages."""

import re
from collections.abc import Iterable
from functools import lru_cache

from bimloads.building.model import FittingKind
from bimloads.text import fold


def _any_of(words: str) -> re.Pattern[str]:
    """Each of the words, which commas part, must begin a word of the name; a dot after one ends that word."""
    forms = (word.strip().replace(" ", " ?").replace(".", "(?![a-z])") for word in words.split(","))
    return re.compile(f"(?<![a-z])({'|'.join(forms)})")


_SOLAR = _any_of(
    """pv., pv (modul|panel|anlage), (f|ph)otovolt, (f|ph)otowolt, solar (panel|modul|collect|kollekt|cell|zell|array),
    solar (anlage|thermi), sonnenkollekt, solcell, solpanel, solf[ao]nger, zonne (pane|collect), aurinko (pane|kenno),
    (panneaux?|capteurs?) solaire, (painel|paineis|panel|paneles|placas?|pannell[oi]|coll?e[ct]*tor[ei]?s?) solar,
    солнечн\\w+ (панел|батаре|коллект), 光伏, 太阳能板, 太陽光"""
)
_MACHINE = _any_of(
    """ahu., rtu., hvac unit, air handl, roof top unit, chiller, heat pump, condens(er|ing unit), cooling tower, boiler,
    dry cooler, air condition, (diesel|standby|emergency) generator, transformer, water tank, luftungsgerat, rlt.,
    klimagerat, warmepumpe, kaltemaschine, ruckkuhler, heizkessel, warmtepomp, luchtbehandeling, pompe a chaleur,
    centrale de traitement, groupe froid, chaudiere, bomba de calor, ar condicionado, aire acondicionado, condensadora,
    climatizador, enfriadora, caldeira, caldera, caixa d ?agua, pompa di calore, caldaia, v[aæ]rmepump, pompa ciepla"""
)
_NOT_ITSELF = _any_of(
    """room, house, plinth, pad., base., slab, wall., platform, screen, enclosure, support, foundation,
    curb, kerb, opening, clearance, shaft, duct, pipe, cable, inverter, \\w*raum, \\w*sockel, \\w*fundament, \\w*wand.,
    sala., local., socle, dalle, laje, losa, macico, suporte, soporte, bancada"""
)
"""Words that make a name that of something under, round or beside the thing."""

_FITTINGS: dict[FittingKind, re.Pattern[str]] = {
    "urinal": _any_of("urinal, urinoir, urinol, urinario, mictorio, orinatoio, pissoir, pisuar, писсуар, 小便"),
    "bidet": _any_of("bidet?., биде"),
    "toilet": _any_of(
        """toilet, toalett, wc., water closet, \\w*klosett, sanita., (vaso|bacia) sanitari, inodoro, retrete, cuvette,
        унитаз, 坐便, 马桶, 便器"""
    ),
    "shower": _any_of("shower, dusch, douche, duch[ae], chuveiro, doccia, dusj, prysznic, душ, 淋浴"),
    "bath": _any_of("bath., bath tub, badewanne, baignoire, banheira, banera, ligbad, badekar, wanna, ванна, 浴缸"),
    "sink": _any_of("sink, spul(e|becken), evier, lava louca, pia., fregadero, lavello, gootsteen, zlew, мойка"),
    "basin": _any_of(
        """basin, wash (hand )?basin, lavatory, lavatorio, lavabo, lavamanos, \\w*wasch (becken|tisch), wastafel,
        servant., (hand)?vask., tvattstall, umywalka, умывальник, раковина, 洗手盆, 洗面"""
    ),
}
_ACCESSORY = _any_of(
    """paper, papier, papel, holder, dispenser, partition, cubicle, stall., trennwand, screen, door, rail, bars?.,
    brush, sign., mirror, cabinet, drain, catch, floor, ceiling"""
)
_MOUNTED = re.compile(r"\b(\w+ ?(mount|hung|standing)\w*|(on|with) .*)")
"""Where it is fixed, and what comes with it, do not tell what it is."""
_PARTED = re.compile(r"[\W_]+")


def is_solar(names: Iterable[str]) -> bool:
    """Whether a product's names are a solar panel's.

    >>> is_solar(["Solcelle vinklet"]), is_solar(["PV_row 2"]), is_solar(["PVC pipe"]), is_solar(["Solar shading"])
    (True, True, False, False)
    """
    return any(_tells(_SOLAR, name) for name in names)


def is_machine(names: Iterable[str]) -> bool:
    """Whether a product's names are a machine's or a tank's.

    >>> is_machine(["Wärmepumpe 12 kW"]), is_machine(["Chiller plinth"])
    (True, False)
    """
    return any(_tells(_MACHINE, name) for name in names)


def fitting_named(names: Iterable[str]) -> FittingKind | None:
    """The sanitary fitting that a product's names tell of.

    >>> fitting_named(["Lavatory - Oval"]), fitting_named(["Toilet Paper Holder"])
    ('basin', None)
    """
    return next(filter(None, map(_fitting, map(_plain, names))), None)


def is_accessory(names: Iterable[str]) -> bool:
    """Whether a product's names are those of a mirror, a rail or the like, which any room may have."""
    return any(_ACCESSORY.search(_MOUNTED.sub("", _plain(name))) for name in names)


def _tells(words: re.Pattern[str], name: str) -> bool:
    return bool(words.search(text := _plain(name))) and not _NOT_ITSELF.search(_MOUNTED.sub("", text))


@lru_cache(maxsize=4096)
def _fitting(text: str) -> FittingKind | None:
    kind = next((kind for kind, words in _FITTINGS.items() if words.search(text)), None)
    return None if kind is None or is_accessory([text]) else kind


@lru_cache(maxsize=4096)
def _plain(name: str) -> str:
    return _PARTED.sub(" ", fold(name))
