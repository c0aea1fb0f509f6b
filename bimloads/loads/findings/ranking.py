"""Each matter once, nothing empty, and the one that matters most first."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from bimloads.building.findings import Finding, Stake
from bimloads.loads.findings.sizing import Sizer, rounded
from bimloads.loads.result import LoadModel


def with_findings(result: LoadModel, findings: Iterable[Finding]) -> LoadModel:
    """The result with further findings, which are sized against its loads. Those that it has stay as they are."""
    sizer = Sizer(result)
    new = [sized for finding in _merged(_told(findings)) if (sized := sizer.sized(finding))]
    return replace(result, findings=_in_order(_merged([*result.findings, *new]))) if new else result


def ranked(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Findings that there are no loads to size with. They keep their levels, and come in the order of their areas."""
    merged = sorted(_merged(_told(findings)), key=lambda finding: -((finding.stake or Stake()).area or 0.0))
    return _in_order(
        replace(
            finding,
            level="warning" if finding.stake and finding.stake.unloaded else finding.level,
            size=finding.size and rounded(finding.size),
            stake=None,
        )
        for finding in merged
    )


def _in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Warnings, then information. In each the largest first, and those with no size after those that have one."""
    return tuple(sorted(findings, key=lambda finding: (finding.level != "warning", -(finding.size or 0.0))))


def _told(findings: Iterable[Finding]) -> Iterable[Finding]:
    """Those that tell of something. A size has no sign, and one that is not a number is none."""
    for finding in findings:
        stake, size = finding.stake or Stake(), finding.size
        size = abs(size) if size is not None and math.isfinite(size) else None
        if finding.message and (stake.unloaded or (size != 0 and stake.area != 0 and stake.share != 0)):
            yield replace(finding, size=size)


def _merged(findings: Iterable[Finding]) -> list[Finding]:
    """One finding for each message. A repeat about the same elements and places adds nothing to its size."""
    matters: dict[tuple[str | None, str | None, str], dict[object, Finding]] = {}
    for finding in findings:
        repeats = matters.setdefault((finding.kind, finding.action, finding.message), {})
        about = frozenset(finding.elements), finding.places
        repeats[about] = max(repeats.get(about, finding), finding, key=lambda one: one.size or 0.0)
    return [_joined(list(repeats.values())) for repeats in matters.values()]


def _joined(parts: Sequence[Finding]) -> Finding:
    sizes = [part.size for part in parts if part.size is not None]
    fixes = list(dict.fromkeys(part.fix for part in parts if part.fix))
    if not all(fix.startswith("[[") for fix in fixes):
        fixes = fixes[:1]  # A file may repeat an entry, but not a table.
    return replace(
        parts[0],
        level="warning" if any(part.level == "warning" for part in parts) else "info",
        elements=tuple(dict.fromkeys(element for part in parts for element in part.elements)),
        size=sum(sizes) if sizes else None,
        fix="\n\n".join(fixes) or None,
        places=tuple(dict.fromkeys(place for part in parts for place in part.places or ())) or None,
        stake=_joined_stake([part.stake for part in parts if part.stake]),
    )


def _joined_stake(stakes: Sequence[Stake]) -> Stake | None:
    if len(stakes) < 2:
        return stakes[0] if stakes else None
    unloaded = any(stake.unloaded for stake in stakes)
    if areas := [stake.area * stake.share for stake in stakes if stake.area is not None]:
        return Stake(sum(areas), unloaded=unloaded)
    return Stake(share=max(stake.share for stake in stakes), unloaded=unloaded)
