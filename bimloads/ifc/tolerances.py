"""The geometric tolerances of reading and writing IFC, each with its reason. Metres and degrees."""

ORIGIN_GRID = 1000.0
"""The analysis model's origin is the nearest multiple of this, which keeps its coordinates small at any map position
and equal to the world's for a building near the origin."""

WRITTEN_DECIMALS = 8
"""Of coordinates in metres. It drops the noise left by taking the origin off map coordinates."""

STUB_LENGTH = 0.1
"""Of the member that a loaded point must have: long enough to see, and too short to pass for a column."""
