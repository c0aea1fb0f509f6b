"""Whatever strings and comments a file holds, the scanner finds its records and the original ones survive."""

import contextlib
from unittest.mock import patch

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.errors import InputError
from bimloads.ifc import scan
from bimloads.ifc.source import source_from_bytes
from bimloads.ifc.syntax import Ref, parse, real, string
from bimloads.text import printable
from tests.ifc.models import box, read, result_for, with_records, written

CLEAN = box().to_bytes()
FREE = int(source_from_bytes(CLEAN, "model").records.scan.numbers.max()) + 1
RESULT = result_for(box())
TRAPS = [
    "'",
    "''",
    ";",
    "#7=",
    "/*",
    "*/",
    "/",
    "*",
    "(",
    ")",
    ",",
    "\\",
    "\\S\\",
    "\n",
    "\r\n",
    "ENDSEC;",
    "DATA;",
    "é",
]
TRAPS += ["END-ISO-10303-21;", "FILE_SCHEMA(('IFC2X3'));", "IFCUNITASSIGNMENT((#1));", "('0bimldAAAAAAAAAAAAAAAA'"]
texts = st.lists(st.sampled_from(TRAPS) | st.text(max_size=3), max_size=6).map("".join)
comments = texts.map(lambda text: f"/*{text.replace('*/', '* /')}*/")
gaps = st.lists(comments | st.sampled_from([" ", "\n", "\r\n", "\t"]), max_size=2).map("".join)


def quoted(text):
    return "'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


@settings(max_examples=60)
@given(st.lists(st.tuples(texts, st.lists(gaps, min_size=7, max_size=7)), min_size=1, max_size=4), gaps, texts, gaps)
def test_records_survive_any_strings_and_comments(made, in_units, in_header, at_end):
    added = ""
    for number, (text, gap) in enumerate(made, 7000):
        tokens = [f"#{number}", "=", "IFCPROPERTYSINGLEVALUE", "(", quoted(text), ",#1)", ";"]
        added += "".join(space + token for space, token in zip(gap, tokens, strict=True))
    data = with_records(CLEAN, added + in_units).replace(
        b"FILE_NAME('Model'", f"FILE_NAME({quoted(in_header)}".encode()
    )
    data = data.replace(b"=IFCUNITASSIGNMENT(", f"=IFCUNITASSIGNMENT{in_units}(".encode(), 1) + at_end.encode()
    output = written(data, RESULT)
    source = source_from_bytes(output, "model")
    assert source.schema == "IFC4"
    for number, (text, _) in enumerate(made, 7000):
        assert source.records.get(number).values == [text.replace("\r", "").replace("\n", ""), Ref(1)]
    assert (added + in_units).encode() in output
    assert output.endswith(b"ENDSEC;\nEND-ISO-10303-21;\n" + at_end.encode())
    assert len(source.records) == len(source_from_bytes(written(CLEAN, RESULT), "model").records) + len(made)
    assert written(output, RESULT) == output


@given(st.lists(texts, min_size=1, max_size=4), st.integers(40, 200), st.sampled_from([FREE, 10**8]))
def test_strings_may_cross_blocks_and_numbers_may_be_sparse(made, block, first):
    added = "".join(
        f"#{n}=IFCPROPERTYSINGLEVALUE({quoted(text)},#1,#{first + 9});" for n, text in enumerate(made, first)
    )
    with patch.object(scan, "_BLOCK", block):
        records = source_from_bytes(with_records(CLEAN, added), "model").records
    for number, text in enumerate(made, first):
        record = records.get(number)
        assert record.values[0] == text.replace("\r", "").replace("\n", "")
        assert records.targets[records.references_of(np.array([record.row]))].tolist() == [records.get(1).row, -1]


@given(gaps)
def test_comments_among_our_own_records_are_kept(gap):
    output = written(CLEAN, RESULT).replace(b";\n#300=", f";\n{gap}#300=".encode())
    assert gap.strip().encode() in written(output, RESULT)


@settings(max_examples=200)
@given(texts, st.floats(allow_nan=False, allow_infinity=False, min_value=-1e300, max_value=1e300))
def test_what_is_written_is_read_back(text, number):
    found_text, found_number = parse(f"({string(text)},{real(number)})".encode("ascii"))
    assert found_text == printable(text)
    assert type(found_number) is float
    assert abs(found_number - number) <= 1e-11 * abs(number)


@settings(max_examples=150)
@given(st.randoms(use_true_random=False), st.sampled_from([*TRAPS, "", "$", "#", "#3", "=", "-", "1E999", ".T."]))
def test_a_damaged_file_is_read_or_refused_but_never_crashes(random, insert):
    start = random.randrange(len(CLEAN))
    data = CLEAN[:start] + insert.encode() + CLEAN[start + random.choice([0, 1, 3, 40]) :]
    with contextlib.suppress(InputError):
        assert read(data).elements
        assert written(data, RESULT).count(b"IFCSTRUCTURALANALYSISMODEL") == 1
