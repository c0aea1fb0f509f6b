"""The report in headless Chromium."""

import shutil
import subprocess
from dataclasses import replace

import pytest

import bimloads
from bimloads.building.findings import Finding
from tests.outputs.report.results import sample
from tests.support.hand_result import hand_result
from tests.support.hostile import HOSTILE_NAMES, hostile_result
from tests.support.needs import require

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PRINTED_WIDTH = 680
"""CSS pixels in the 180 mm between the margins of A4."""


@pytest.fixture(scope="module")
def browser():
    require(CHROMIUM, "chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens the report of a result. Afterwards there must have been no other request, no message and no dialog."""
    page, path, events = browser.new_page(viewport={"width": 1000, "height": 800}), tmp_path / "report.html", []
    page.on("request", lambda request: request.url == path.as_uri() or events.append(request.url))
    page.on("console", lambda message: message.type in ("error", "warning") and events.append(message.text))
    page.on("pageerror", lambda error: events.append(str(error)))
    page.on("dialog", lambda dialog: (events.append(dialog.message), dialog.dismiss()))

    def open_report(result, lang="en"):
        page.goto(bimloads.write_report(result, path, lang).as_uri())
        return page

    yield open_report
    page.close()
    assert events == []


def picture(page):
    return page.evaluate("document.getElementById('canvas').toDataURL()")


def look_down(page):
    for _ in range(11):
        page.press("#canvas", "ArrowDown")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def click_middle(page):
    """On the middle of the building, which lies a little above that of the picture. Returns the value shown."""
    box = page.locator("#canvas").bounding_box()
    page.click("#canvas", position={"x": box["width"] / 2, "y": box["height"] * 0.47})
    return float(page.inner_text("#picked .value").split()[0].replace("−", "-").replace(",", "."))


def test_the_selectors_change_the_drawing(opened):
    page = opened(sample("house"))
    pictures = [picture(page)]
    for control, value in (("#case", "S-1"), ("#case", "Q-A"), ("#storey", "1"), ("#colouring", "zone")):
        page.select_option(control, value)
        pictures.append(picture(page))
    assert len(set(pictures)) == len(pictures)
    page.select_option("#case", "G")
    page.click("#next")
    assert picture(page) == pictures[-1]
    page.locator("#summary a.show").first.click()
    assert page.inner_text("#showing") == "G · Self-weight"


def test_a_click_gives_the_value_at_that_point(opened):
    result = hand_result((512_345.0, 4_567_890.0), 37)
    page = opened(result)
    look_down(page)
    page.select_option("#case", "S")
    assert click_middle(page) == pytest.approx(1.0, abs=0.01)  # The drift is 0.2 x, at x = 5.
    assert "by hand" in page.inner_text("#picked")
    assert "element" in page.inner_text("#picked")
    snow_leads = next(item for item in result.combinations if item.factors == {"G": 1.35, "S": 1.5})
    page.fill("#combination", snow_leads.id.lower())
    assert click_middle(page) == pytest.approx(1.5, abs=0.015)


def test_a_click_on_a_wall_gives_its_zone_terms_and_clause(opened):
    """Zone D of the apartment block: 0.945 x (0.8 - 0.2). The view opens from upwind."""
    page = opened(sample("apartment-block"), "pt")
    box = page.locator("#canvas").bounding_box()
    page.click("#canvas", position={"x": box["width"] * 0.4, "y": box["height"] * 0.5})
    assert page.inner_text("#picked .value") == "0,567 kN/m²"
    shown = dict(zip(*(page.locator(f"#picked {tag}").all_inner_texts() for tag in ("dt", "dd")), strict=True))
    assert shown["Zona"] == "D"
    assert shown["Cláusula"] == "EN 1991-1-4 Quadro 7.1"
    assert "cpe\u00a0=\u00a00,80" in shown["Termos"]


def test_the_list_of_combinations_is_filtered(opened):
    result = hand_result()
    page = opened(result)
    page.fill("#filter", "s w")
    both = [item.id for item in result.combinations if {"S", "W"} <= set(item.factors)]
    assert page.locator("#listed a").all_inner_texts() == both
    page.locator("#listed a").first.click()
    assert page.inner_text("#showing").startswith(f"{both[0]} = ")


@pytest.mark.parametrize("lang", bimloads.report_languages())
def test_hostile_names_stay_text(opened, tmp_path, lang):
    result, name = hostile_result(tmp_path), HOSTILE_NAMES[0] + '"; } </style> {x} {{ 1 }}'
    storeys = tuple(replace(storey, name=name) for storey in result.building.storeys)
    building = replace(result.building, name=name, storeys=storeys)
    page = opened(replace(result, building=building, findings=(Finding("warning", name, (name,)),)), lang)
    assert set(HOSTILE_NAMES) <= set(page.locator("table.spaces td:nth-child(2)").all_inner_texts())
    assert page.inner_text("h1") == page.locator("#storey option").last.inner_text() == name
    assert page.locator("img").count() == 0
    assert page.locator("script").count() == 2


def test_it_prints_on_a4_with_nothing_cut_off(opened, tmp_path):
    require(shutil.which("pdfinfo"), "pdfinfo")
    page = opened(sample("apartment-block"), "pt")
    page.set_viewport_size({"width": PRINTED_WIDTH, "height": 1000})
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") <= PRINTED_WIDTH
    page.pdf(path=tmp_path / "report.pdf", prefer_css_page_size=True)
    facts = subprocess.run(["pdfinfo", tmp_path / "report.pdf"], capture_output=True, text=True, check=True).stdout
    facts = dict(line.split(":", 1) for line in facts.splitlines())
    assert "(A4)" in facts["Page size"]
    assert int(facts["Pages"]) <= 25
