"""The report in headless Chromium."""

import base64
import io
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

import bimloads
from bimloads.building.findings import Finding
from bimloads.loads.result import Accounted
from bimloads.outputs import palette
from tests.outputs.report.results import sample
from tests.support.backdrops import boxes
from tests.support.hand_result import hand_result
from tests.support.hostile import HOSTILE_NAMES, hostile_result
from tests.support.needs import require

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PRINTED_WIDTH = 680
"""CSS pixels in the 180 mm between the margins of A4."""

BOX = (0, 0, 0), (10, 6, 6)
ON_THE_ROOF = (((1.0, 2.5, 6.0), (5.0, 2.5, 6.0), (5.0, 5.5, 6.0), (1.0, 5.5, 6.0)),)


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

    def open_report(result, lang="en", backdrop=None):
        page.goto(bimloads.write_report(result, path, lang, backdrop=backdrop).as_uri())
        page.wait_for_selector("#canvas[data-ready]")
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


def share_in(page, colour, canvas="canvas"):
    """Of a picture's pixels: those of nearly this colour's hue and fullness."""
    png = base64.b64decode(page.evaluate(f"document.getElementById('{canvas}').toDataURL()").partition(",")[2])
    seen, wanted = (
        np.array(image.convert("HSV"), dtype=int)
        for image in (Image.open(io.BytesIO(png)), Image.new("RGB", (1, 1), colour))
    )
    return (np.abs(seen - wanted)[..., :2] < (5, 70)).all(axis=2).mean()


def click_at(page, x, y):
    box = page.locator("#canvas").bounding_box()
    page.click("#canvas", position={"x": box["width"] * x, "y": box["height"] * y})
    return page.inner_text("#picked")


def test_the_model_hides_the_loads_behind_it_until_it_is_switched_off(opened):
    """A tank on the middle of the roof, in map coordinates."""
    x, y = 512_345.0, 4_567_890.0
    backdrop = boxes({"element": BOX, "tank": ((4, 2, 6), (6, 4, 8))}, (x, y, 0))
    account = (Accounted("tank", "unknown", "Nothing tells", name="Water tank", ifc_class="IfcTank"),)
    page = opened(replace(hand_result((x, y)), reference=(x, y), account=account), backdrop=backdrop)
    page.select_option("#case", "S")
    look_down(page)
    assert click_at(page, 0.5, 0.47).split("\n")[0] == "Water tank"
    assert "weight unknown: Nothing tells" in page.inner_text("#picked")
    page.uncheck("#with-model")
    assert click_middle(page) == pytest.approx(1.0, abs=0.01)


def test_a_loaded_wall_that_the_model_does_not_have_looks_wrong(opened):
    assert share_in(opened(hand_result(), backdrop=boxes({"element": BOX})), palette.MADE_UP) < 0.0005
    page = opened(hand_result(), backdrop=boxes({"element": ((0, 0, 5.8), (10, 6, 6))}))
    assert share_in(page, palette.MADE_UP) > 0.01


@pytest.mark.parametrize("backdrop", [None, boxes({"element": BOX})], ids=["stored", "with the model"])
def test_a_chosen_finding_is_painted(opened, backdrop):
    findings = (Finding("warning", "Bare.", places=ON_THE_ROOF, size=12.0), Finding("info", "Odd.", ("element",)))
    page = opened(replace(hand_result(), findings=findings), backdrop=backdrop)
    assert share_in(page, palette.PLACE, "overview") > 0.01
    assert share_in(page, palette.PLACE) > 0.002
    page.uncheck("#with-doubts")
    assert share_in(page, palette.PLACE) == 0
    page.click("#finding-1 a")
    assert page.inner_text("#showing") == "1 · 12 kN · Bare."
    assert (share_in(page, palette.PLACE) > 0.01, share_in(page, palette.NAMED)) == (True, 0)
    page.click("#next")
    assert (share_in(page, palette.PLACE), share_in(page, palette.NAMED) > 0.005) == (0, True)
    page.select_option("#finding", "")
    assert page.inner_text("#showing") == "W · Wind"


def test_thousands_of_products_are_filtered_and_paged(opened):
    beams = [Accounted(f"id{n}", "weighed", "By volume", 2.0, f"Viga {n}", "IfcBeam") for n in range(5000)]
    page = opened(replace(hand_result(), account=(*beams, Accounted("tree", "site", "Planting", name="Árvore"))))
    assert page.inner_text("#product-range") == "1–25 / 5001 · 10000.0 kN"
    page.fill("#product-filter", "viga 499")
    assert page.inner_text("#product-range") == "1–15 / 15 · 30.0 kN"  # 499, 1499 to 4499, and 4990 to 4999
    page.fill("#product-filter", "arvore")
    assert page.locator("#products code").all_inner_texts() == ["tree"]
    page.fill("#product-filter", "")
    page.select_option("#fate", "weighed")
    page.click("#product-later")
    assert page.locator("#products code").first.inner_text() == "id25"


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
    findings = (Finding("warning", name, (name,), kind=name, action=name, fix=f"{name}\n\n{name}", places=ON_THE_ROOF),)
    account = (Accounted(name, "weighed", name, 1.0, name, name),)
    page = opened(replace(result, building=building, findings=findings, account=account), lang, boxes({name: BOX}))
    page.click("#products a")
    assert page.inner_text("#showing").startswith(name)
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
