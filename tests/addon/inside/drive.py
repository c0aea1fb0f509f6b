"""Runs steps.py in Blender's Python, in order, and stores each step's failure or None in outcomes.json."""

import inspect
import json
import os
import sys
import traceback
from pathlib import Path

import steps

outcomes = {}
for name, step in vars(steps).copy().items():
    if inspect.isfunction(step) and step.__module__ == "steps":
        try:
            outcomes[name] = step()
        except Exception:
            outcomes[name] = traceback.format_exc()
Path("outcomes.json").write_text(json.dumps(outcomes), encoding="utf-8")
sys.stdout.flush()
os._exit(0)  # bpy may hang or crash as the interpreter ends.
