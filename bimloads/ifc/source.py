"""An IFC file, unpacked, checked and indexed."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from bimloads.errors import InputError
from bimloads.files import read_file, stem_of
from bimloads.ifc import limits
from bimloads.ifc.records import Record, Records
from bimloads.ifc.scan import DamagedError, TruncatedError, scan
from bimloads.ifc.unpack import step_text
from bimloads.text import printable

Schema = Literal["IFC2X3", "IFC4", "IFC4X3"]

_SCHEMA = re.compile(rb"'[^']*'|FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'")
_ANY_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'")
_SUPPORTED: dict[str, Schema] = {"IFC2X3": "IFC2X3", "IFC4": "IFC4", "IFC4X3": "IFC4X3"}
_EDITION = re.compile(r"(_(ADD|TC)\d)+$")
_FORERUNNERS = re.compile(r"IFC2X2(_(FINAL|PLATFORM|ADD\d|RC\d))*|IFC2X3_(FINAL|RC\d)")
"""IFC2X3 kept their classes of building and geometry as they were."""


@dataclass(frozen=True)
class Source:
    """A model as the architect wrote it."""

    name: str
    data: bytes
    """The STEP text, without packing or byte-order mark."""
    schema: Schema
    records: Records
    project: Record
    """Whose units hold: the first, unless the file is seen as another of its projects."""
    older: str = ""
    """The schema that the header names, if that is a forerunner of `schema`."""


def open_source(path: Path) -> Source:
    """Open an `.ifc`, `.ifczip` or `.ifc.gz` file."""
    return source_from_bytes(read_file(path, limits.FILE_SIZE), stem_of(path))


def source_from_bytes(data: bytes, name: str) -> Source:
    """Open the content of such a file."""
    data = step_text(data, name)
    try:
        records = Records(scan(data))
    except TruncatedError:
        raise InputError(
            f"{name} is truncated: it does not end with END-ISO-10303-21. Export or copy the model again."
        ) from None
    except DamagedError as error:
        line = data.count(b"\n", 0, error.position) + 1
        raise InputError(f"{name} is damaged at line {line}: {error}. Export the model again.") from None
    schema, older = _schema(data, records, name)
    projects = records.of("IFCPROJECT")
    if not projects:
        raise InputError(f"{name} has no IfcProject, and so no units and no building geometry. Export the whole model.")
    return Source(name, data, schema, records, projects[0], older)


def _schema(data: bytes, records: Records, name: str) -> tuple[Schema, str]:
    end = records.scan.starts[0] if len(records) else len(data)
    named = [found for found in _SCHEMA.findall(records.scan.plain[:end]) if found] or _ANY_SCHEMA.findall(data[:end])
    identifier = named[-1].decode("latin-1").strip().upper() if named else ""
    if schema := _SUPPORTED.get(_EDITION.sub("", identifier)):
        return schema, ""
    if _FORERUNNERS.fullmatch(identifier):
        return "IFC2X3", identifier
    if identifier.startswith("IFC"):
        problem = f"has the unsupported schema {printable(identifier[:40])}"
    else:
        problem = "is not an IFC file: its header names no IFC schema"
    raise InputError(f"{name} {problem}. Export the model as IFC2X3, IFC4 or IFC4X3.")
