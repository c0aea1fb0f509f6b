"""STEP text (ISO 10303-21), written directly so that the bytes depend on no library's version."""

import re
import uuid
from functools import cache

import ifcopenshell.guid
from ifcopenshell.ifcopenshell_wrapper import schema_by_name

HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');
FILE_NAME({name},'2000-01-01T00:00:00',(''),(''),'bimloads samples','bimloads samples','');
FILE_SCHEMA(('{schema}'));
ENDSEC;
DATA;
"""
FOOTER = "ENDSEC;\nEND-ISO-10303-21;\n"


class Token(str):
    """Text that is STEP already: a reference, an enumeration value or a typed value."""


def enum(value: str | None) -> Token | None:
    """An enumeration value."""
    return Token(f".{value}.") if value else None


def typed(ifc_type: str, value: object) -> Token:
    """A value that names its type, as a select needs."""
    return Token(f"{ifc_type.upper()}({encode(value)})")


def global_id(key: str) -> str:
    """A GlobalId that is always the same for one key."""
    return str(ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, key).hex))


def encode(value: object) -> str:
    """Any attribute value as STEP."""
    match value:
        case Token():
            return value
        case None:
            return "$"
        case bool():
            return ".T." if value else ".F."
        case float():
            return f"{round(value, 9) + 0.0:.9f}".rstrip("0")
        case str():
            plain = value.replace("\\", "\\\\").replace("'", "''")
            return (
                "'" + re.sub(r"[^ -~]+", lambda m: f"\\X2\\{m[0].encode('utf-16-be').hex().upper()}\\X0\\", plain) + "'"
            )
        case list() | tuple():
            return f"({','.join(map(encode, value))})"
    return str(value)


@cache
def attributes(schema: str, ifc_class: str) -> dict[str, bool]:
    """The names of a class's attributes in order, each with whether it is derived."""
    entity = schema_by_name(schema).declaration_by_name(ifc_class).as_entity()
    if entity is None:
        raise ValueError(f"{ifc_class} is not an entity of {schema}.")
    return {a.name(): derived for a, derived in zip(entity.all_attributes(), entity.derived(), strict=True)}


class Step:
    """The records of a file. Attributes that the schema does not have are left out, so one call serves all three."""

    def __init__(self, schema: str) -> None:
        self.schema = "IFC4X3_ADD2" if schema == "IFC4X3" else schema
        self._records: list[str] = []
        self._shared: dict[tuple[str, object], Token] = {}

    def new(self, ifc_class: str, **values: object) -> Token:
        """Add a record."""
        return self._append(self._record(ifc_class, values))

    def shared(self, ifc_class: str, among: object = None, **values: object) -> Token:
        """Add a record, unless an equal one was added with the same `among`."""
        record = self._record(ifc_class, values)
        if (record, among) not in self._shared:
            self._shared[record, among] = self._append(record)
        return self._shared[record, among]

    def text(self, name: str) -> str:
        """The whole file."""
        return HEADER.format(name=encode(name), schema=self.schema) + "".join(self._records) + FOOTER

    def _record(self, ifc_class: str, values: dict[str, object]) -> str:
        names = attributes(self.schema, ifc_class)
        fields = ",".join("*" if derived else encode(values.get(name)) for name, derived in names.items())
        return f"{ifc_class.upper()}({fields})"

    def _append(self, record: str) -> Token:
        reference = Token(f"#{len(self._records) + 1}")
        self._records.append(f"{reference}={record};\n")
        return reference
