"""Storeys, treads and winds repeat, so the same shapes are joined and tidied again and again."""

from collections.abc import Callable, Hashable
from threading import local

import shapely
from shapely.geometry.base import BaseGeometry

_MOST_BYTES = 2**23
"""Of questions and answers together. Beyond this, all are forgotten."""


class _Known(local):
    """Of one thread, since GEOS lets no two threads use a prepared shape at once."""

    def __init__(self) -> None:
        self.answers: dict[Hashable, BaseGeometry] = {}
        self.size = 0


_known = _Known()


def recalled(question: bytes, detail: Hashable, work: Callable[[], BaseGeometry]) -> BaseGeometry:
    """What `work` gave for the same question and detail before, or else gives now."""
    answer = _known.answers.get((question, detail))
    if answer is None:
        if _known.size > _MOST_BYTES:
            _known.answers, _known.size = {}, 0
        answer = _known.answers[question, detail] = work()
        _known.size += len(question) + 16 * int(shapely.get_num_coordinates(answer))
    return answer
