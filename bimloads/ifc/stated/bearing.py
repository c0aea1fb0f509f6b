"""What a file says of whether its elements bear load."""

from collections.abc import Iterable

from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.stated.index import Stated


def load_bearing(products: Iterable[Record], stated: Stated, relations: Relations) -> dict[Record, bool]:
    """The property LoadBearing of each product that has it, or whose type has."""
    words = {value: value.text(2) for _, value in stated.named(lambda name: name == "loadbearing")}
    flags = {value: word == "T" for value, word in words.items() if word in ("T", "F")}
    owners = stated.owners(flags)
    found = {}
    for product in products:
        owner = product if product in owners else relations.type.get(product.number, product)
        if values := owners.get(owner):
            found[product] = any(flags[value] for value in values)
    return found
