"""Progress reports from long work."""

from collections.abc import Callable

Progress = Callable[[str, float], None]
"""Called with the step in hand and the share done, from 0 to 1. Raising from it cancels the work."""


def silent(step: str, share: float) -> None:
    """Report to nobody."""


def within(progress: Progress, start: float, end: float) -> Progress:
    """Map one stage's 0..1 onto its part of the whole job."""
    return lambda step, share: progress(step, start + (end - start) * share)
