"""New records, written straight to STEP text. A reference is the text "#12"."""

import hashlib
from base64 import b64encode
from collections.abc import Iterable

MARK = "0bimld"
"""How every GlobalId of ours begins. It survives any program that saves the file again."""


class Sheet:
    """Numbers records as they come. Each refers only to earlier ones."""

    def __init__(self, first_number: int, seed: str) -> None:
        self.first_number = first_number
        self.records: list[str] = []
        """Each as CLASS(values)."""
        self.by_global_id: dict[str, str] = {}
        self.history = "$"
        """The owner history of rooted records."""
        self._seed = seed
        self._shared: dict[str, str] = {}
        self._uses: dict[str, int] = {}

    def add(self, record: str) -> str:
        """Add a record."""
        self.records.append(record)
        return f"#{self.first_number + len(self.records) - 1}"

    def shared(self, record: str) -> str:
        """Add a record, unless an equal one was shared before."""
        reference = self._shared.get(record)
        if reference is None:
            reference = self._shared[record] = self.add(record)
        return reference

    def rooted(self, ifc_class: str, key: str, values: str) -> str:
        """Add a record whose GlobalId depends only on the project, the class and the key. `values` start at Name."""
        return self.identified(ifc_class, self.global_id(f"{ifc_class}/{key}"), values)

    def global_id(self, key: str, mark: str = MARK) -> str:
        """A new one, which depends only on the project, the key and how often that was used."""
        key = f"{self._seed}/{key}"
        use = self._uses[key] = self._uses.get(key, 0) + 1
        digest = hashlib.blake2b(f"{key}/{use}".encode(errors="replace"), digest_size=12).digest()
        return mark + b64encode(digest, b"_$").decode()

    def identified(self, ifc_class: str, global_id: str, values: str) -> str:
        """The same with a GlobalId of the caller's, which begins with MARK."""
        reference = self.by_global_id[global_id] = self.add(f"{ifc_class}('{global_id}',{self.history},{values})")
        return reference

    def relate(self, relationship: str, key: str, values: str) -> None:
        """Add a relationship. `values` start after Description."""
        self.rooted(relationship, key, f"$,$,{values}")

    def text(self, newline: str) -> bytes:
        """All records, one to a line."""
        numbered = enumerate(self.records, self.first_number)
        return "".join([f"#{number}={record};{newline}" for number, record in numbered]).encode("ascii")


def listed(values: Iterable[str]) -> str:
    """A STEP list."""
    return f"({','.join(values)})"
