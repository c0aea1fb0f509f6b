from pathlib import Path

import bimloads
from bimloads.audit.doubts import SAID_BY
from bimloads.pipeline.compare import compare_codes
from samples.builder import Builder, rectangle
from tests.audit.spoil import doubts_of, given, office


def test_the_kinds_that_the_audit_defers_to_are_still_given():
    """Were one renamed, its matter would be told twice."""
    files = (path for path in Path(bimloads.__file__).parent.rglob("*.py") if "audit" not in path.parent.parts[-2:])
    source = "".join(path.read_text(encoding="utf-8") for path in files)
    assert [kind for kinds in SAID_BY.values() for kind in kinds if f'"{kind}"' not in source] == []


def test_calculate_run_and_compare_all_get_the_audits_findings(tmp_path):
    """A roof of 0.55 m of concrete weighs 13.5 kN/m²."""
    model = Builder()
    model.walls(rectangle(0, 0, 10, 8), 0, 3)
    model.slab(rectangle(0, 0, 10, 8), 3.55, 0.55, kind="ROOF")
    path, project = (
        model.write(tmp_path / "bunker.ifc"),
        given(sia={"q_p0": 0.9, "terrain": "III", "altitude_correction": 0}),
    )
    every = (
        bimloads.calculate(path, project).findings,
        bimloads.run(path, project, out=tmp_path, pictures=False).result.findings,
        sum(compare_codes(path, project, ["en", "sia"]).findings.values(), ()),
    )
    assert all("audit_too_heavy" in {finding.kind for finding in findings} for findings in every)


def test_any_text_may_stand_in_a_match():
    assert doubts_of(office()[0], roofs=[{"match": 'R\x1b"\n\\', "enclosed": True}]) == {}
