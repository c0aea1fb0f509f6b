"""An IFC file, unpacked, checked and parsed."""

import gzip
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from bimloads.errors import InputError
from bimloads.files import read_file, stem_of


@dataclass(frozen=True)
class Source:
    """A model as the architect wrote it."""

    name: str
    data: bytes
    file: ifcopenshell.file


def open_source(path: Path) -> Source:
    """Open an `.ifc`, `.ifczip` or `.ifc.gz` file."""
    return source_from_bytes(read_file(path, 2**30), stem_of(path))


def source_from_bytes(data: bytes, name: str) -> Source:
    """Open the content of such a file."""
    if data.startswith(b"\x1f\x8b"):
        data = gzip.decompress(data)
    try:
        file = ifcopenshell.file.from_string(data.decode("latin-1"))
        file.by_type("IfcProject")
    except Exception as error:
        raise InputError(f"{name} has an unsupported schema or is not IFC. Export it again as IFC4.") from error
    return Source(name, data, file)
