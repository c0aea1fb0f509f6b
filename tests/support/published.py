"""Comparisons with published values, and the validation page that is made of them.

    def test_peak_pressure(published):
        published("Branco 2013, 5.4: house, EN", "q_p at 9 m [kN/m²]", 0.9232, computed, abs=0.00005)

`pytest -m published --validation-page=write` rewrites docs/validation.md, and `=check` fails when it is out of date.
"""

from collections import defaultdict
from decimal import Decimal

import pytest

from tests.support.needs import ROOT

PAGE = ROOT / "docs" / "validation.md"
INTRODUCTION = """# Validation

Published values beside those that bimloads computes. Each row is an assertion of the test suite, and
`pytest -m published --validation-page=write` makes this page from them. Wherever a source describes a building, the
value comes from an IFC model of it, through the survey. Values of Branco 2013 are recomputed from its stated inputs;
its [slips](codes/branco-2013.md) are left out.
"""


@pytest.fixture
def published(record_property):
    """Assert that a computed value equals a published one within `abs` or `rel`, and put both on the page."""

    def compare(source, quantity, expected, computed, *, abs=0.0, rel=0.0):
        assert computed == pytest.approx(expected, abs=abs + 1e-9, rel=rel), f"{source}: {quantity}"
        decimals = min(6, max(2, 1 - Decimal(f"{expected:.10g}").as_tuple().exponent))
        steady = round(computed, decimals + 2)  # So that the last bit never decides which way a half is rounded.
        shown = f"{round(steady, decimals) + 0.0:.{decimals}f}"
        record_property("published", [source, quantity, f"{expected:.10g}", shown])

    return compare


@pytest.fixture
def tabled(record_property):
    """Put a row on the page, in a table of its own kind. The test asserts what the row shows."""

    def record(title, introduction, **cells):
        heading = f"{title}\n\n{introduction}\n\n| {' | '.join(cells)} |\n|---|{'--:|' * (len(cells) - 2)}---|"
        record_property("published", [heading, *cells.values()])

    return record


def pytest_addoption(parser):
    parser.addoption("--validation-page", choices=["write", "check"], help="write or check docs/validation.md")


def pytest_configure(config):
    config.addinivalue_line("markers", "published: compares with a published value")
    if config.getoption("--validation-page") and not hasattr(config, "workerinput"):
        config.pluginmanager.register(ValidationPage(config.getoption("--validation-page")))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"published", "tabled"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.published)


class ValidationPage:
    """Gathers the rows from the reports of all workers."""

    def __init__(self, mode):
        self.mode = mode
        self.rows = {}
        self.skipped = False

    def pytest_runtest_logreport(self, report):
        self.skipped |= report.skipped and "published" in report.keywords
        if report.when == "call":
            self.rows[report.nodeid] = [tuple(row) for name, row in report.user_properties if name == "published"]

    def pytest_sessionfinish(self, session, exitstatus):
        if exitstatus or self.skipped:
            return
        if self.mode == "write":
            PAGE.write_text(self.page(), encoding="utf-8")
        elif PAGE.read_text(encoding="utf-8") != self.page():
            print("\ndocs/validation.md is out of date. Run: pytest -m published --validation-page=write")
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def page(self):
        tables = defaultdict(dict)
        for _, rows in sorted(self.rows.items()):
            for source, *cells in rows:
                tables[source]["| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |\n"] = None
        plain = "\n\n| Quantity | Published | Computed |\n|---|--:|--:|"
        return INTRODUCTION + "".join(
            f"\n## {source}{'' if '|---|' in source else plain}\n{''.join(rows)}"
            for source, rows in sorted(tables.items())
        )
