"""Materials that engineers name by a strength class or a rolled section, with no word for them."""

import re

from bimloads.building.interior import Material


def _alone(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z0-9])(?:{pattern})(?![0-9])", re.IGNORECASE)


SECTION = _alone(
    r"(?:ipe|ipn|upe|upn|unp|he[abm]|he-[abm])[ _-]?[1-9]\d{1,3}(?! ?mm)|he[ _-]?\d{3,4}[ _-]?[abm]"
    r"|(?:u[bc]|[rsc]hs|hss)[ _-]?\d[\d.]*[x*×/]\d+|w\d{1,2}x\d{1,3}"
)
"""Steel sections. Read as a word, an IPE would be the timber ipê."""

SHEET_GRADE = _alone(r"s ?[2-5]\d0 ?gd|dx ?5[1-4] ?d")
"""Galvanised steel, which is made only as sheet."""

_GRADES: tuple[tuple[re.Pattern[str], Material], ...] = (
    (_alone(r"lc ?\d\d/\d\d"), "lightweight_concrete"),
    (_alone(r"c ?\d\d[/_-]\d{2,3}|ha-?[2-5][05]"), "reinforced_concrete"),
    (_alone(r"s ?(?:235|275|355|420|450|460)|fe ?(?:360|430|510)|a(?:36|572|992)|aisi ?3\d\d"), "steel"),
    (SHEET_GRADE, "steel"),
    (_alone(r"gl ?(?:2[02468]|3[026])|c(?:14|18|22|24|27)"), "softwood"),
    (_alone(r"en ?aw[ -]?\d{4}"), "aluminium"),
)
"""C16, C20, C30 and the like are classes of both timber and concrete, so they tell nothing."""


def by_grade(name: str) -> list[Material]:
    """For a material's name only: as an element's, C24 is a column's mark.

    >>> by_grade("S355J2"), by_grade("C30/37"), by_grade("GL24h"), by_grade("C30")
    (['steel'], ['reinforced_concrete'], ['softwood'], [])
    """
    return [material for pattern, material in _GRADES if pattern.search(name)]
