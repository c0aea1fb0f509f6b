"""Project files as people write and save them."""

import pytest

from bimloads import InputError, parse_project, read_project, site_values, write_project
from bimloads.project.form import change_project, project_fields

TEXT = """# Moradia em Bragança
code = "en-pt"

[site]
altitude = 600  # from the survey plan

[en-pt]
municipality = "Bragança"
wind_zone = "B"
terrain = "III"
"""


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "projeto com espaço.toml"
    path.write_bytes(text.encode(encoding))
    return read_project(path)


def assert_is_branco_house(project):
    """Branco 2013, 4.4 and 5.4: s_k = 0.488 and q_p(9 m) = 0.9232."""
    site = site_values(project)
    assert (site.s_k, site.q_p(9)) == pytest.approx((0.488, 0.9232), abs=5e-5)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_every_encoding_gives_the_same_site(tmp_path, encoding, newline):
    assert_is_branco_house(read(tmp_path, TEXT.replace("\n", newline), encoding))


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ('"Bragança"', '"braganca"'),
        ('"III"', '"iii"'),
        ('"III"', "3"),
        ('"III"', '"3"'),
        ('"B"', '" b "'),
        ('"en-pt"', '"EN-PT"'),
        ("600", '"600,0"'),
    ],
)
def test_values_as_people_type_them(tmp_path, clean, typed):
    assert_is_branco_house(read(tmp_path, TEXT.replace(clean, typed)))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[site]\naltitude = 612,5", "altitude = 612,5.*decimal point"),
        ('[site]\naltitude = "1,200"', "site.altitude = 1,200.*thousands"),
        ("[site]\naltitude = 600 m", "without its unit"),
        ("[site]\naltitude =\n", "Give it a value"),
        ("[en]\nterrain = III", "Put text in quotes"),
        ("[site]\naltitude = nan", "site.altitude = nan.*finite"),
        ("[site]\naltitude = true", "a number is needed"),
        ("[en]\nv_b0 = -26", "en.v_b0 = -26.*greater than"),
        ("[en]\nv_b0 = inf", "en.v_b0 = inf"),
        ('[en]\nterrain = "IX"', "en.terrain = IX.*'III'"),
        ("[en]\nvb0 = 26", "en.vb0: unknown key. Did you mean en.v_b0"),
        ("v_b0 = 26", "v_b0: unknown key. Did you mean en.v_b0"),
        ("[en_pt]\nterrain = 3", "en_pt: unknown key. Did you mean en-pt"),
        ('[site]\ncode = "en"', "site.code: unknown key. Did you mean code"),
        ('[[spaces]]\nmatch = "A*"\nuse = "ofice"', r"spaces\[1\].use = ofice.*'office'"),
        ('[[spaces]]\nmatch = "A*"', r"spaces\[1\].use: missing"),
        ("[permanent]\nfinishes = -1", "permanent.finishes = -1.*greater than or equal to 0"),
        ('code = "asce"', 'no code "asce".*en-pt'),
        ("en = 3", "must be a table"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_files_are_refused_by_name(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_missing_site_values_are_asked_for_only_when_their_code_is_used():
    project = parse_project({"code": "en", "site": {"altitude": 0}, "en": {"terrain": "II", "s_k": 0.5}})
    with pytest.raises(InputError, match=r"(?s)v_b0.*never guessed"):
        site_values(project)


def test_all_missing_site_values_are_named_at_once():
    with pytest.raises(InputError, match=r"(?s)en-pt.terrain.*en-pt.wind_zone, en-pt.municipality, site.altitude"):
        site_values(parse_project({"code": "en-pt"}))


def test_assignments_override_the_file(tmp_path):
    project = read(tmp_path, TEXT.replace("600", "5").replace("III", "II"))
    assert_is_branco_house(change_project(project, {"site.altitude": "600", "en-pt.terrain": "III"}))


@pytest.mark.parametrize("path", ["", "site.", "code.x"])
def test_a_malformed_path_shows_the_form(path):
    with pytest.raises(InputError, match=r"TABLE\.KEY"):
        change_project(parse_project({"code": "en"}), {path: "1"})


def test_an_empty_value_takes_a_key_out():
    project = parse_project({"site": {"altitude": 5, "north": 10}, "building": {"use": "office"}})
    assert change_project(project, {"site.north": "", "building.use": " "}).as_dict() == {"site": {"altitude": 5}}


def test_a_project_survives_the_way_through_a_form():
    data = {
        "code": "en",
        "building": {"ignore": ["Tree*", "true"]},
        "permanent": {"self_weight": False, "finishes": {"office": 1.5}},
        "en": {"v_b0": 26, "expression": "6.10", "reliability_class": 3},
        "en-pt": {"municipality": "Bragança"},
        "spaces": [{"match": 'Sala "A" = 1', "use": "office"}],
    }
    texts = {field.path: field.value for field in project_fields(parse_project(data))}
    assert texts["en-pt.municipality"] == "Bragança"
    assert change_project(parse_project({}), texts).as_dict() == data


def test_expression_6_10_needs_no_quotes():
    assert parse_project({"en": {"expression": 6.10}}).codes["en"]


def test_saving_keeps_comments_and_reads_back_equal(tmp_path):
    data = read(tmp_path, TEXT).as_dict()
    data["en-pt"]["terrain"] = "IV"
    changed = parse_project({**data, "spaces": [{"match": 'Sala "A"', "use": "office"}]})
    path = write_project(changed, tmp_path / "projeto com espaço.toml")
    assert read_project(path) == changed
    assert "altitude = 600  # from the survey plan" in path.read_text(encoding="utf-8")
