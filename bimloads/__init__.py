"""Structural loads from an IFC model."""
