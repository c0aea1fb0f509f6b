"""The findings of a result: each with its size and its level, once, and the one that matters most first."""

from bimloads.loads.findings.ranking import ranked, with_findings

__all__ = ["ranked", "with_findings"]
