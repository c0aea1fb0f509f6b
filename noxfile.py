"""`nox` runs every check; `nox -s NAME` runs one."""

import nox

nox.options.sessions = ["check", "newest"]
nox.options.reuse_venv = "yes"

CORE_TESTS = ["bimloads", "tests/loads", "tests/project", "tests/ifc", "tests/envelope", "tests/interior", "tests/wind"]


@nox.session
def check(session: nox.Session) -> None:
    """Lint, types, import rules and all tests. Arguments after -- go to pytest."""
    session.install("-e", ".[dev]")
    session.run("ruff", "check", ".")
    session.run("ruff", "format", "--check", ".")
    session.run("mypy")
    session.run("lint-imports")
    session.run("pytest", *(session.posargs or ["-n", "auto", "--validation-page=check"]))


@nox.session(python="3.13")
def newest(session: nox.Session) -> None:
    """The core tests on the newest Python and dependencies."""
    session.install("--upgrade", "--upgrade-strategy=eager", "-e", ".", "pytest", "pytest-xdist", "hypothesis")
    session.run("pytest", "-n", "auto", *CORE_TESTS)
