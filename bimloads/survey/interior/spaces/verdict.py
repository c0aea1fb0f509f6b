"""The outcome of reading a space."""

from dataclasses import dataclass

from bimloads.building.interior import Access, Detail, Use


@dataclass(frozen=True)
class Verdict:
    """A use, and how we came to it."""

    use: Use
    evidence: str
    assumed: bool = False
    detail: Detail | None = None
    access: Access = "common"
    served: Use | None = None

    @property
    def serves(self) -> Use:
        """The use of the rooms served, or else its own."""
        return self.served or self.use
