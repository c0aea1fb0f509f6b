"""Exit statuses."""

from enum import IntEnum


class Status(IntEnum):
    """What the process tells its caller."""

    DONE = 0
    OUR_FAULT = 1
    BAD_INPUT = 2
    WARNINGS = 3
    """Only under --strict."""
