"""Each public analysis model, loaded from a building made round it."""

import gzip
import logging
import re
import zipfile
from collections import Counter

import ifcopenshell.validate
import pytest

from tests.apply.checks import assert_balanced, kinds, received
from tests.apply.models import loads_of
from tests.apply.receiver import sheets_of
from tests.support.needs import shared
from tests.support.round_structures import BUILDINGS

OURS = re.compile(r"Structural(PointConnection|CurveEdge|SurfaceMemberRegion|Load\w+|(Point|Curve|Surface)Action)")


def problems(file, *, rules):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log, express_rules=rules)
    return Counter(re.sub(r"#\d+=.*", "", str(entry["message"]), flags=re.DOTALL) for entry in log.statements)


@pytest.mark.parametrize("name", [name for name in BUILDINGS if name.endswith(".xlsx")])
def test_a_workbook_keeps_its_own_content(name, apply):
    done = apply(loads_of(BUILDINGS[name]()), shared(name))
    saf = received(done)
    assert_balanced(done, saf, rel=1e-4)
    assert "no_member" not in kinds(done)
    for title, rows in sheets_of(shared(name)).items():
        header, *others = saf.sheets[title]
        assert [header[: len(rows[0])], *others[: len(rows) - 1]] == rows
        assert len(others) == len(rows) - 1 or OURS.fullmatch(title)
    with zipfile.ZipFile(shared(name)) as before, zipfile.ZipFile(done.files[0]) as after:
        changed = [part for part in before.namelist() if before.read(part) != after.read(part)]
    assert len(changed) <= 2 * 9 + 3, "Nine sheets with their tables, and the three parts that list the sheets."
    ours = [row for name, row in saf.combinations().items() if name.startswith("FRQ")]
    assert ours
    assert all(factors["LC1"] == 1 for _, factors in ours)
    assert {kind for kind, _ in ours} == {"Envelope" if name.endswith(("2.1.0.xlsx", "2.2.0.xlsx")) else None}


@pytest.mark.parametrize("name", [name for name in BUILDINGS if ".ifc" in name])
def test_an_ifc_model_keeps_its_own_content_and_gains_no_finding(name, apply, tmp_path, caplog):
    caplog.set_level(logging.CRITICAL)
    original = gzip.decompress(shared(name).read_bytes()) if name.endswith(".gz") else shared(name).read_bytes()
    done = apply(loads_of(BUILDINGS[name]()), shared(name))
    ifc = received(done)
    assert_balanced(done, ifc, ("G", "W000-a+") if "tower" in name else None)
    assert "no_member" not in kinds(done)
    changed = set(original.split(b";")) - set(done.files[0].read_bytes().split(b";"))
    assert {re.search(rb"IFC\w+", line)[0] for line in changed} <= {b"IFCSTRUCTURALANALYSISMODEL", b"IFCUNITASSIGNMENT"}
    if "tower" not in name:  # It takes half a minute, and holds no kind of record that the others lack.
        (tmp_path / "original.ifc").write_bytes(original)
        rules = "slab_01" in name
        assert problems(ifc.file, rules=rules) == problems(ifcopenshell.open(tmp_path / "original.ifc"), rules=rules)
    if "etabs" in name:
        ours = [group for key, group in ifc.combinations.items() if key.startswith("FRQ")]
        assert ours
        assert all(any(ifc.cases["Dead"] in link.RelatedObjects for link in group.IsGroupedBy) for group in ours)
