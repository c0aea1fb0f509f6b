"""Warnings about stand-ins that several codes need."""

from bimloads.text import say


def unknown_use(row: str) -> str:
    """For floors whose corridor, stair or balcony leads to no known room, and so take a row for assembly."""
    return say(
        "Some floors serve no room of a known use, so {row} stands in. Give their use under [[spaces]] or [building].",
        row=row,
    )
