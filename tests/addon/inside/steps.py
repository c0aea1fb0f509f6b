"""One sitting with the add-on on the sample house, in this order. Each function is a test of test_addon.py."""

import json
import sys
import tomllib
from importlib.util import find_spec
from pathlib import Path
from unittest import mock

import bpy
import fake_bonsai as bonsai
import numpy as np
import user
from user import MODULE, overlay, part, press, tab_text, type_in, view

HERE = Path.cwd()
CLI = json.loads(Path("cli/house.loads.json").read_text(encoding="utf-8"))


def installs_into_a_blender_that_has_no_other_bimloads():
    import ifcopenshell

    assert (bpy.app.version[:2], np.__version__[:4], ifcopenshell.version) == ((4, 5), "1.26", "0.8.5")
    assert not any(map(find_spec, ("bimloads", "pydantic", "pyvista")))
    bpy.ops.extensions.package_install_files(filepath=sys.argv[1], repo="user_default", enable_on_install=True)
    assert MODULE in bpy.context.preferences.addons
    bpy.ops.wm.save_userpref()
    assert "bimloads" not in sys.modules, "enabling must not cost the library's import"
    assert Path(find_spec("bimloads").origin).is_relative_to(HERE / "resources")


def says_what_to_do_without_bonsai_and_without_a_model():
    assert "Bonsai is needed. Install and enable it" in tab_text()
    assert not bpy.ops.bimloads.calculate.poll()
    bonsai.enable()
    assert "No model is open" in tab_text()
    assert not bpy.ops.bimloads.survey.poll()


def surveys_without_site_data():
    bonsai.open_model(HERE / "house.ifc")
    assert tab_text() == "Starting…"
    press("survey")
    assert "B1: 15.00 × 10.00" in tab_text()
    assert len(view().spaces) == len(CLI["building"]["spaces"]) > 0
    assert not bpy.ops.bimloads.write.poll()


def asks_for_the_site_values_of_the_chosen_code():
    type_in("code", "nbr")
    assert "v0 [m/s]=" in user.read_tab()
    press("calculate")
    assert "nbr.v0: missing" in tab_text()
    for code in next(field.choices for field in part("form").fields() if field.path == "code"):
        type_in("code", code)
        assert f"code={code}" in user.read_tab()


def keeps_a_wrong_value_in_its_field_and_names_it():
    type_in("site.altitude", "high")
    assert "altitude [m]=high" in user.read_tab()
    assert "site.altitude = high" in tab_text()
    assert bpy.ops.bimloads.calculate() == {"CANCELLED"}
    assert bpy.ops.bimloads.load_project(filepath=str(HERE / "absent.toml")) == {"CANCELLED"}
    assert "Check the path" in tab_text()


def loads_and_saves_the_command_lines_project_file():
    press("load_project", filepath=str(HERE / "house.toml"))
    press("save_project", filepath=str(HERE / "saved"))
    given, saved = (tomllib.loads(Path(name).read_text(encoding="utf-8")) for name in ("house.toml", "saved.toml"))
    assert saved == given


def can_be_cancelled_and_is_not_waited_for():
    assert bpy.ops.bimloads.calculate() == {"FINISHED"}
    job = part("jobs").running()
    assert job.process.poll() is None
    assert not bpy.ops.bimloads.calculate.poll()
    press("cancel")
    assert job.process.poll() is not None
    assert not Path(job.folder.name).exists()
    assert part("state").session().result is None


def calculates_the_command_lines_loads_and_shows_progress():
    import bimloads

    assert set(press("calculate")) - set(user.read_tab()) - {"Starting"}, "some step of the work was shown"
    ours = json.loads(bimloads.write_result(part("state").session().result, "ours.json").read_text(encoding="utf-8"))
    assert ours["combinations"] == CLI["combinations"]
    assert [case["id"] for case in ours["cases"]] == [case["id"] for case in CLI["cases"]]
    for mine, theirs in zip(ours["cases"], CLI["cases"], strict=True):
        assert [load["zone"] for load in mine["loads"]] == [load["zone"] for load in theirs["loads"]]
        forces = ([load["force"] for load in case["loads"]] for case in (mine, theirs))
        np.testing.assert_allclose(*forces, atol=1e-3)


def draws_a_wind_case_with_legend_letters_and_arrow():
    case = next(case for case in CLI["cases"] if case["id"] == view().shown)
    surfaces = {surface["id"]: surface for surface in CLI["surfaces"]}
    (zones,), (arrow,) = overlay("zones"), overlay("wind")
    area = sum(surfaces[load["surface"]]["area"] for load in case["loads"])
    np.testing.assert_allclose(sum(polygon.area for polygon in zones.data.polygons), area, rtol=1e-3)
    assert {"A", "D", "E", "F", "H"} <= {label.data.body for label in overlay("label")}
    assert "+0.00 kN/m²" in user.read_tab()
    along = [np.array([vertex.co[:2] for vertex in obj.data.vertices]) @ case["direction"] for obj in (arrow, zones)]
    assert along[0].max() < along[1].min(), "the arrow is upwind"


def steps_through_cases_combinations_and_storeys():
    first = view().shown
    press("step", by=1)
    assert view().shown != first
    view().shown = CLI["combinations"][0]["id"]
    assert len(overlay("zones")) == 1
    whole = len(overlay("zones")[0].data.polygons)
    view().storey = CLI["building"]["storeys"][0]["id"]
    assert 0 < len(overlay("zones")[0].data.polygons) < whole
    view().storey, view().shown = "ALL", "nonsense"
    assert "There is no case or combination" in tab_text()
    view().shown, view().visible = first, False
    assert not [obj for obj in bpy.data.objects if "bimloads" in obj]
    view().visible = True


def picks_the_right_zone_under_a_turned_false_origin():
    case = next(case for case in CLI["cases"] if case["id"] == view().shown)
    load = next(load for load in case["loads"] if load["zone"] == "H")
    x, y, z = next(surface["centroid"] for surface in CLI["surfaces"] if surface["id"] == load["surface"])
    place = bpy.context.scene.BIMGeoreferenceProperties
    place.blender_offset_x, place.blender_offset_y, place.blender_offset_z = "1000", "-200", "30"
    place.blender_x_axis_abscissa, place.blender_x_axis_ordinate = "0", "1"
    # The scene's x axis is the model's y, so the model's x is the scene's -y.
    for offset, above in ((True, (y + 200, 1000 - x, z - 29)), (False, (x, y, z + 1))):
        place.has_blender_offset, view().shown = offset, case["id"]
        press("pick", origin=above, direction=(0, 0, -1))
        headline, *details = part("state").session().picked
        assert headline.startswith("H: ")
        assert abs(float(headline.split()[1].replace("−", "-")) - load["value"]) < 0.006
        assert load["clause"] in details
    press("pick", origin=(500, 0, 0), direction=(0, 0, 1))
    assert "No load lies there." in tab_text()


def opens_the_report():
    with mock.patch("webbrowser.open") as browser:
        press("open_report", lang="pt")
    browser.assert_called_once_with((HERE / "house.report.html").as_uri())
    assert 'lang="pt' in Path("house.report.html").read_text(encoding="utf-8")
    assert '"mesh":{' in Path("house.report.html").read_text(encoding="utf-8")


def leaves_the_model_unchanged_when_writing_fails():
    press("write")
    model, before = part("adapter").model(), len(bpy.data.objects)
    text = part("state").fingerprint(model.to_string())
    with mock.patch("bimloads.write_loads", side_effect=RuntimeError("no room")):
        assert bpy.ops.bimloads.write() == {"CANCELLED"}
    assert "no room" in tab_text()
    assert (part("state").fingerprint(model.to_string()), len(bpy.data.objects)) == (text, before)
    assert all(part("adapter").objects([member.GlobalId]) for member in model.by_type("IfcStructuralMember")[:9])


def writes_once_however_often_it_is_pressed():
    model = part("adapter").model()
    counts = len(list(model)), len(bpy.data.objects)
    press("write")
    assert (len(list(model)), len(bpy.data.objects)) == counts
    assert {case.Name for case in model.by_type("IfcStructuralLoadCase")} == {case["id"] for case in CLI["cases"]}
    members = model.by_type("IfcStructuralMember")
    objects = part("adapter").objects(member.GlobalId for member in members)
    assert len(objects) == len(members) > 0
    assert all(obj.users_collection for obj in objects)
    assert "Calculate again" not in tab_text()


def undoes_writing_in_one_step():
    bonsai.open_model(HERE / "house.ifc")
    assert not overlay("zones")
    press("load_project", filepath=str(HERE / "house.toml"))
    press("calculate")
    model = part("adapter").model()
    before = part("state").fingerprint(model.to_string()), len(bpy.data.objects)
    bpy.ops.ed.undo_push()
    press("write")
    bpy.ops.ed.undo_push()
    bpy.ops.ed.undo()
    assert (part("state").fingerprint(model.to_string()), len(bpy.data.objects)) == before
    assert "Calculate again" not in tab_text()


def selects_a_clicked_space_and_sets_the_use_of_several():
    rows = view().spaces
    view().space_index = 1
    assert part("selection").selected_ids(bpy.context) == {rows[1].element}
    rows[0].ticked = True
    chosen = {rows[0].element, rows[1].element}
    press("set_use", use="storage")
    assert "Calculate again" in tab_text()
    assert bpy.ops.bimloads.write() == {"CANCELLED"}
    press("calculate")
    spaces = part("state").session().result.building.spaces
    assert {space.element for space in spaces if space.use == "storage"} == chosen


def calculates_with_unsaved_edits_and_refuses_to_write_older_loads():
    model, top = part("adapter").model(), part("state").session().building.bodies[0].roof_z
    for obj in part("adapter").objects(part("state").session().building.bodies[0].roofs[0].elements):
        obj.location.z += 0.25
    bpy.context.view_layer.update()
    assert bpy.ops.bimloads.write() == {"CANCELLED"}
    assert "The model has changed" in tab_text()
    for space in model.by_type("IfcSpace")[:3]:
        space.Name, space.LongName = "Xyzzy", None
    type_in("spaces", "")
    press("calculate")
    assert abs(part("state").session().building.bodies[0].roof_z - top - 0.25) < 0.002


def lists_doubtful_spaces_first_and_selects_a_findings_elements():
    doubts = [row.doubtful for row in view().spaces]
    assert doubts == sorted(doubts, reverse=True)
    assert doubts[0]
    findings = part("state").session().findings
    assert all(row.name.endswith(one.message) for row, one in zip(view().findings, findings, strict=True))
    view().finding_index = index = next(index for index, finding in enumerate(findings) if finding.elements)
    assert part("selection").selected_ids(bpy.context) == set(findings[index].elements)


def renders_in_workbench():
    scene = bpy.context.scene
    scene.camera = bpy.data.objects.new("Camera", bpy.data.cameras.new("Camera"))
    scene.collection.objects.link(scene.camera)
    scene.camera.location = 7.5, 5, 45
    scene.render.engine, scene.render.filepath = "BLENDER_WORKBENCH", str(HERE / "overlay.png")
    scene.render.resolution_x = scene.render.resolution_y = 96
    scene.display.render_aa = "OFF"
    bpy.ops.render.render(write_still=True)
    red, _, blue, _ = np.reshape(bpy.data.images.load(scene.render.filepath).pixels[:], (-1, 4)).T
    assert (blue > red + 0.03).mean() > 0.03, "suction on the roof is blue"


def leaves_nothing_registered_twice():
    once = user.registered()
    assert len(once) > 20
    bpy.ops.preferences.addon_disable(module=MODULE)
    assert user.registered() == []
    assert not hasattr(bpy.types.Scene, "bimloads")
    assert not overlay("zones")
    bpy.ops.preferences.addon_enable(module=MODULE)
    press("survey")
    assert user.registered() == once
    assert view().spaces
