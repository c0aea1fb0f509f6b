"""Kinds of room from the codes of classification tables, for references whose title does not tell."""

import re

from bimloads.survey.interior.words.lexicon import plain

# OmniClass table 13. The editions of 2006 and 2012 give some numbers to different things; those are left out.
_OMNICLASS = """
13.11.19.11 kitchen, 13.11.21 meeting, 13.15.11.34 office, 13.41.11.14 toilet, 13.41.41 treatment,
13.51.11.21 lounge, 13.51.21.11 bedroom, 13.51.24 living, 13.75 store, 13.81.21 plant, 13.81.21.31 lift,
13.85 corridor, 13.85.21 stair, 13.85.21.21 ramp,
13.21 garage, 13.23.11.11 lift, 13.23.11.13 stair, 13.23.17 toilet, 13.23.19 plant, 13.25 corridor,
13.55.11 office, 13.57.17.13 lounge, 13.63 store, 13.65 dwelling
"""

_UNICLASS = """
20.15 office, 20.15.50 meeting, 20.15.71 reception, 20.50 shop, 20.85.80 office,
25.10 classroom, 25.10.47 auditorium, 25.10.84 office, 25.30 laboratory, 25.50 museum, 25.70.2 archive,
25.70.13 meeting, 25.70.47 library, 25.90 church,
30 factory, 30.60 workshop, 30.90 warehouse, 30.90.48 loading,
35.10 treatment, 35.10.96 ward, 35.60 catering, 35.60.45 kitchenette, 35.80 toilet, 35.80.8 bathroom,
40.20 restaurant, 40.60.5 auditorium, 42 sport,
45 dwelling, 45.10.6 balcony, 45.10.9 bedroom, 45.10.23 kitchen, 45.10.49 living,
80.45.40 garage, 90.10 corridor, 90.10.47 lift, 90.10.87 stair,
90.20.13 changing, 90.20.14 store, 90.20.85 lounge, 90.20.96 waiting, 90.50 store, 90.50.33 garage, 90.50.48 changing,
90.90 plant, 90.90.15 office, 90.90.48 lift_machinery, 90.90.77 server, 90.90.78 shaft
"""

# DIN 277-2:2005, Table 1. The Swiss SIA d 0165 numbers its areas in the same way.
_DIN_277 = """
1.1 living, 1.2 lounge, 1.3 lounge, 1.4 waiting, 1.5 restaurant,
2 office, 2.3 meeting,
3 factory, 3.2 workshop, 3.3 laboratory, 3.4 laboratory, 3.5 laboratory, 3.8 catering,
4 store, 4.2 archive, 4.5 shop, 4.6 museum,
5.1 auditorium, 5.2 classroom, 5.3 classroom, 5.4 library, 5.5 sport, 5.6 assembly, 5.7 sport, 5.8 museum, 5.9 church,
6 treatment, 6.7 ward, 6.8 ward,
7.1 toilet, 7.2 changing, 7.3 store, 7.4 garage, 7.6 plant,
8 plant, 9 corridor, 9.2 stair, 9.3 lift, 9.4 garage
"""

# NL-SfB and CI/SfB, table 0: kinds of building and of space.
_SFB = """
27 factory, 28 factory, 32 office, 34 shop, 51 restaurant, 56 sport, 6 church, 71 classroom, 72 classroom,
75 museum, 76 library, 81 dwelling, 84 dwelling, 91 corridor, 94 toilet, 96 store, 97 plant
"""

_SYSTEMS = (
    (re.compile(r"^13-\d\d\b"), re.compile("(?!)"), _OMNICLASS),
    (re.compile(r"^sl[_ -]\d\d"), re.compile("(?!)"), _UNICLASS),
    (re.compile(r"^(nuf|hnf|nnf|nf|tf|ff|vf)[ _-]?\d"), re.compile(r"din ?277|sia[ _]?(416|d ?0165)"), _DIN_277),
    (re.compile("(?!)"), re.compile(r"sfb.*(tabel|table) ?0"), _SFB),
)
"""How a code of each table looks, how the table is named, and its rows."""

_AREA_GROUPS = {"vf": "corridor", "ff": "plant", "tf": "plant", "gf": "gross", "bgf": "gross", "agf": "balcony"}
"""Groups of DIN 277 and SIA 416 that are given without a number."""


def kind_of_code(system: str, code: str) -> str | None:
    """The kind of room of the longest row that a code begins with.

    >>> kind_of_code("Uniclass 2015", "SL_90_10_87"), kind_of_code("DIN 277", "NUF 2.1")
    ('stair', 'office')
    """
    system, code = plain(system), plain(code).strip()
    for looks, named, table in _SYSTEMS:
        if looks.search(code) or named.search(system):
            if table is _DIN_277 and code in _AREA_GROUPS:
                return _AREA_GROUPS[code]
            rows = dict(row.split() for row in table.split(","))
            numbers = [number.lstrip("0") for number in re.findall(r"\d+", code)]
            if table is _SFB:
                numbers = [numbers[0][:2] if numbers[0][:2] in rows else numbers[0][:1]] if numbers else []
            keys = (".".join(numbers[:size]) for size in range(len(numbers), 0, -1))
            return next((rows[key] for key in keys if key in rows), None)
    return None
