"""The take-down: vertical loads from the roof to the foundations, by tributary areas. It is no stiffness analysis."""
