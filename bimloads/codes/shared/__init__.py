"""The layout of permanent and imposed loads, and the grouping of cases into actions, for every code."""
