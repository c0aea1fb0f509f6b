"""What the interior needs of each element by itself, and so can be worked out while the envelope is being found."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from bimloads.building.model import Element
from bimloads.survey.interior.floors.flights import flights_of
from bimloads.survey.interior.floors.upper_faces import faces_of
from bimloads.survey.interior.spaces.rooms import plan_of
from bimloads.survey.interior.weights.fates import fingerprint
from bimloads.survey.interior.weights.gauging import batches, gauged, tops_of
from bimloads.survey.interior.weights.placing import bears_on_its_top


def jobs_ahead(elements: Sequence[Element]) -> Iterator[Callable[[], object]]:
    """Short jobs whose answers are remembered. None has to be done."""
    return map(tried, _jobs(elements))


def tried(job: Callable[[], object]) -> Callable[[], None]:
    """The element may turn out to be no part of the building. If it is, the job is done again, and fails then."""

    def quietly() -> None:
        with suppress(Exception), np.errstate(divide="ignore", invalid="ignore"):
            job()

    return quietly


def _jobs(elements: Sequence[Element]) -> Iterator[Callable[[], object]]:
    """Those for the floors come first: the weights have more time, while the floors are being found."""
    meshed = [element for element in elements if len(element.triangles)]
    yield from (partial(plan_of, element) for element in meshed if element.role == "space")
    solid = [element for element in meshed if element.role not in ("space", "opening", "terrain")]
    yield from (partial(job, element) for element in solid for job in (flights_of, faces_of))
    yield from (partial(gauged, batch) for batch in batches(solid))
    yield from (partial(_tops, element) for element in solid)
    yield from (partial(fingerprint, element) for element in solid)


def _tops(element: Element) -> None:
    if bears_on_its_top(element):
        tops_of(element)
