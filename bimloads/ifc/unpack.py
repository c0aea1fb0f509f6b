"""From the bytes of a file, packed or not and in any Unicode form, to STEP text."""

import codecs
import gzip
import io
import re
import zipfile
import zlib

from bimloads.errors import InputError
from bimloads.ifc import limits

_STEP = re.compile(rb"(?:\s++|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL)
_CHUNK = 2**24
_UNPACKING_ERRORS = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError)
_WIDE = {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16", b"I\0": "utf-16-le", b"\0I": "utf-16-be"}


def step_text(data: bytes, name: str) -> bytes:
    """The text without its packing or byte-order mark. The content tells the form, not the file's ending."""
    try:
        if data.startswith(b"\x1f\x8b"):
            data = _within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)), name)
        elif data.startswith(b"PK"):
            data = _unzipped(data, name)
    except InputError:
        raise
    except _UNPACKING_ERRORS as error:
        raise InputError(
            f"{name} is an archive that is damaged, truncated or encrypted. Copy it again, or unpack it yourself."
        ) from error
    if encoding := _WIDE.get(data[:2]):
        data = data.decode(encoding, "replace").encode()
    data = data.removeprefix(codecs.BOM_UTF8)
    if not _STEP.match(data):
        raise InputError(f"{name} {_what_else(data)}")
    return data


def _unzipped(data: bytes, name: str) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        models = [
            entry
            for entry in archive.infolist()
            if entry.filename.lower().endswith((".ifc", ".ifcxml")) and not entry.filename.startswith("__MACOSX/")
        ]
        if len(models) != 1:
            raise InputError(f"{name} is an archive with {len(models)} IFC files in it. Give one model at a time.")
        if models[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{name} is packed by a method that ifcZIP does not allow. Unpack it yourself.")
        with archive.open(models[0]) as packed:
            assert isinstance(packed, io.BufferedIOBase)
            return _within_limit(packed, name)


def _within_limit(packed: io.BufferedIOBase, name: str) -> bytes:
    """A large stream is measured before it is kept, so that refusing it takes no memory."""
    head = packed.read(min(4 * _CHUNK, limits.FILE_SIZE + 1))
    size = len(head)
    while size <= limits.FILE_SIZE and (chunk := packed.read(_CHUNK)):
        size += len(chunk)
    if size > limits.FILE_SIZE:
        raise InputError(
            f"{name} unpacks to more than the limit of {limits.FILE_SIZE / 2**20:,.0f} MB. "
            "Export the architectural model alone."
        )
    if size == len(head):
        return head
    packed.seek(0)
    return packed.read()


def _what_else(data: bytes) -> str:
    head = data[:4096].lstrip()
    if not head:
        return "is empty. Export or copy the model again."
    if head.startswith(b"<") and re.search(rb"(?i)ifcxml|iso_10303_28|<ifc", head):
        return "is ifcXML, which cannot be read. Export the model as a plain .ifc file."
    if head.startswith(b"version https://git-lfs"):
        return "is not an IFC file but a Git LFS pointer to one. Run git lfs pull."
    if b"ISO-10303-21;".startswith(head):
        return "is truncated: it stops in its first line. Export or copy the model again."
    return "is not an IFC file: it does not begin with ISO-10303-21. Export the model as IFC4 or IFC2X3."
