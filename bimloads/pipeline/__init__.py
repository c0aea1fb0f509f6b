"""The stages joined up: the functions that the public API and the command line offer."""

from bimloads.pipeline.calculate import load_building, survey_building

__all__ = ["load_building", "survey_building"]
