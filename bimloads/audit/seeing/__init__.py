"""The audit's own eyes: parallel rays through the meshes and through the loaded surfaces."""
