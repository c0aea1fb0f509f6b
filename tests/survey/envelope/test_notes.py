"""The survey's check on itself."""

from dataclasses import replace

from bimloads.survey.envelope.notes import notes
from samples.builder import Builder
from tests.survey.envelope.surveyed import body_of


def test_a_body_that_is_not_closed_gives_a_warning():
    model = Builder()
    model.building(20, 10, 6)
    body = body_of(model)

    def messages(body):
        return [finding.message for finding in notes([body], [], frozenset(), ())]

    assert not messages(body)
    assert "do not quite close" in messages(replace(body, facades=body.facades[1:]))[0]
