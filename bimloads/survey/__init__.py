"""From meshes and hints to a `Building`. Knows no design code and no IFC schema."""
