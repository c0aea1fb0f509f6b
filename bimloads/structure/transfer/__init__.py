"""From loads on the architect's faces to loads on members, by tributary areas. It is no stiffness analysis.

1. A load goes to the plate that lies behind it, within reach.
2. With none there, it goes to the nearest bar, plate's edge or column head behind it. Where all of them run one way,
   that is a one-way span; in a closed bay it is the 45° rule.
3. What overhangs goes to the nearest member. What finds none is returned as lost, never dropped.
4. Force is conserved exactly, and `Balance` tells how far the moment moved.
"""

from bimloads.structure.transfer.cases import Balance, Landed, balance, land
from bimloads.structure.transfer.engine import Transfer
from bimloads.structure.transfer.shares import OnArea, OnLine, OnPoint, Share, Spread, Tributary
from bimloads.structure.transfer.tolerances import Reach

__all__ = [
    "Balance",
    "Landed",
    "OnArea",
    "OnLine",
    "OnPoint",
    "Reach",
    "Share",
    "Spread",
    "Transfer",
    "Tributary",
    "balance",
    "land",
]
