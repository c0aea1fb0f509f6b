"""A file that a merging program wrote may hold several projects, each with its own units."""

from collections.abc import Mapping
from dataclasses import replace

from bimloads.ifc import limits
from bimloads.ifc.products import REPRESENTATION
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.source import Source

_CONTEXTS, _PARENT_CONTEXT = 7, 6


def by_project(
    source: Source, products: Mapping[str, Record], relations: Relations
) -> list[tuple[Source, Mapping[str, Record]]]:
    """The file as each of its projects sees it, with that project's products.

    A product belongs to the project whose context its shape is drawn in. Where that does not tell, it belongs to the
    one at the top of its spatial structure, and failing that to the first.
    """
    projects = source.records.of("IFCPROJECT")
    if len(projects) == 1:
        return [(source, products)]
    owners: dict[Record | None, Record | None] = {}
    for project in projects:
        owners |= {context: None if context in owners else project for context in project.all(_CONTEXTS)}
    own: dict[Record, dict[str, Record]] = {project: {} for project in projects}
    for key, product in products.items():
        project = owners.get(_context(product)) or _top(product, relations)
        own[project if project in own else source.project][key] = product
    return [(replace(source, project=project), found) for project, found in own.items() if found] or [(source, {})]


def _context(product: Record) -> Record | None:
    definition = product.one(REPRESENTATION)
    shown = definition.one(2) if definition else None
    context = shown.one(0) if shown else None
    return context and (context.one(_PARENT_CONTEXT) or context)


def _top(product: Record, relations: Relations) -> Record:
    for _ in range(limits.PART_DEPTH):
        product = relations.carriers(product)[-1]
        if not (container := relations.container.get(product.number)):
            break
        product = container
    return product
