"""Settings for the whole test suite, the examples in docstrings and docs included."""

from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.support.published"]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
