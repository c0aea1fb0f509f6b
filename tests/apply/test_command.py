"""`bimloads apply`, and its page."""

import shutil
from dataclasses import replace

import pytest

import bimloads
from samples.builder import Builder
from samples.frames import write_sheets
from tests.apply.models import box, hall, office, portals
from tests.support.needs import require

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


@pytest.fixture
def frame(cli, tmp_path):
    bimloads.write_result(hall(), tmp_path / "hall.loads.json")
    return write_sheets(portals().sheets(), tmp_path / "frame.xlsx")


def test_a_model_is_put_on_a_frame(cli, frame, tmp_path):
    model, before = Builder(), frame.read_bytes()
    model.building(18.6, 12, 5, "duopitch", pitch=10, room="Warehouse")
    model.write(tmp_path / "hall.ifc")
    done = cli("apply", "hall.ifc", "--to", "frame.xlsx", "--project", "house.toml", "--code", "en", "--strict")
    assert (done.status, frame.read_bytes()) == (3, before)
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["frame.loaded.html", "frame.loaded.xlsx"]
    assert f"{-0.8 * 0.488 * 18.6 * 12:.1f}" in done.out


def test_a_stored_result_takes_only_the_keys_that_still_matter(cli, frame):
    arguments = "apply", "hall.loads.json", "--to", "frame.xlsx", "--set"
    done = cli(*arguments, "apply.shift=[0.1, 0, 0]")
    assert (done.status, "shifted by (0.1, 0.0, 0.0)" in done.out) == (0, True)
    for key, words in (("site.altitude=3", "is a finished result"), ("apply.shift=[1, 2]", "give three numbers")):
        refused = cli(*arguments, key)
        assert (refused.status, words in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("~$frame.xlsx", b"x", "frame.xlsx is open in Excel"),
        (".~lock.frame.xlsx#", b"x", "open in LibreOffice"),
        ("frame.xlsx", b"", "is empty"),
        ("frame.xlsx", b"Name;X\n", "is no xlsx workbook"),
        ("frame.xlsx", b"\xd0\xcf\x11\xe0" + bytes(600), "has a password"),
        ("frame.xlsx", b"PK\x03\x04 and no more", "damaged or cut short"),
        ("frame.xlsx", b"PK\x05\x06" + bytes(18), "no xlsx workbook"),
    ],
)
def test_a_file_that_cannot_be_used_is_named_and_left_alone(name, content, words, cli, frame, tmp_path):
    (tmp_path / name).write_bytes(content)
    before = frame.read_bytes()
    done = cli("apply", "hall.loads.json", "--to", "frame.xlsx")
    assert (done.status, words in done.err, frame.read_bytes()) == (2, True, before)
    assert not (tmp_path / "out").exists()


def test_no_output_replaces_an_input_or_an_open_workbook(cli, frame, tmp_path):
    arguments = "apply", "hall.loads.json", "--to", "frame.xlsx", "--out", "."
    assert cli(*arguments).status == 0
    (tmp_path / "~$frame.loaded.xlsx").touch()
    assert "frame.loaded.xlsx is open in Excel" in cli(*arguments).err
    (tmp_path / "~$frame.loaded.xlsx").unlink()
    frame.unlink()
    frame.symlink_to("frame.loaded.xlsx")
    assert "would replace one of the models" in cli(*arguments).err


def test_the_page_draws_each_case_offline_and_keeps_names_as_text(apply):
    require(CHROMIUM, "chromium")
    from playwright.sync_api import sync_playwright

    frame, hostile, events = box(), "</script><img src=x onerror=alert(1)>", []
    frame.plates[5][0] = hostile
    done = apply(replace(office(), building=replace(office().building, name=hostile)), frame)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM).new_page(viewport={"width": 800, "height": 700})
        page.on("request", lambda request: request.url == done.files[1].as_uri() or events.append(request.url))
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda what: events.append(what))
        page.goto(done.files[1].as_uri())
        page.wait_for_selector("#canvas[data-ready]")
        wind = page.evaluate("canvas.toDataURL()")
        page.click("#forces a:text-is('S-1')")
        assert page.evaluate("canvas.toDataURL()") != wind
        size = page.locator("#canvas").bounding_box()
        page.click("#canvas", position={"x": size["width"] / 2, "y": size["height"] * 0.3})
        assert page.inner_text("#picked b") == hostile
        assert page.inner_text("#picked tr:nth-child(2)").split() == ["here", "0", "0", "-0.80", "kN/m²"]
        assert page.inner_text("h1").startswith(hostile)
        assert "on the ground" in page.inner_text("#unplaced")
    assert events == []
