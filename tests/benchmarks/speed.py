"""Time whole `bimloads run --no-pictures` processes beside two baselines, and their growth with the building.

    python -m tests.benchmarks.speed [MODEL ...] [--repeat N]

Without models it takes five large public ones in ../shared. It prints the tables of docs/performance.md.
"""

import argparse
import gzip
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from samples.irregular import office_tower
from tests.benchmarks.copies import side_by_side
from tests.support.needs import ROOT, SHARED

LARGE = ("kit-institute", "digital-hub", "janesville-restaurant", "linear-office", "bimcollab-office")
BIMLOADS = Path(sys.executable).with_name("bimloads")
OPEN = "import sys, ifcopenshell; model = ifcopenshell.open(sys.argv[1])"
MESH = f"""{OPEN}
import ifcopenshell.geom
for shape in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), model, 2):
    pass
"""


def public(name):
    found = next(SHARED.glob(f"*models/{name}.ifc.gz"), None)
    return found or sys.exit(f"The public model {name} is not in {SHARED}. Name models of your own.")


def once(command):
    """Wall time in s and peak memory in MB of a process, or of the largest that it starts."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def medians(runs):
    return [statistics.median(column) for column in zip(*runs, strict=True)]


def measure(command, repeat):
    return medians(once(command) for _ in range(repeat))


def running(model, folder):
    project = ROOT / "samples" / "house.toml"
    return [BIMLOADS, "run", model, "--project", project, "--code=en", "--out", folder, "--no-pictures"]


def run(model, folder, repeat):
    return measure(running(model, folder), repeat)


def in_turn(path, folder):
    """A machine's speed drifts, so we run just before and just after the meshing that we are held against."""
    floor = once([sys.executable, "-c", OPEN, path])[0]
    before, (mesh, _), after = map(
        once, (running(path, folder), [sys.executable, "-c", MESH, path], running(path, folder))
    )
    ours, memory = medians([before, after])
    return floor, mesh, ours, ours / mesh, memory


def against_baselines(models, folder, repeat):
    print(
        "| Model | MB | Open, s | Mesh, s | bimloads, s | bimloads / mesh | Memory, MB |\n|---|--:|--:|--:|--:|--:|--:|"
    )
    for model in models:
        if model.suffix == ".gz":
            (folder / model.stem).write_bytes(gzip.decompress(model.read_bytes()))
        path = folder / model.stem if model.suffix == ".gz" else model
        floor, mesh, ours, ratio, memory = medians(in_turn(path, folder) for _ in range(repeat))
        size = path.stat().st_size / 1e6
        print(f"| {path.stem} | {size:.0f} | {floor:.1f} | {mesh:.1f} | {ours:.1f} | {ratio:.2f} | {memory:.0f} |")


def growth(folder, repeat):
    print("\n| Storeys | Spaces | Time, s | Memory, MB | Combinations |\n|--:|--:|--:|--:|--:|")
    for storeys in (5, 50):
        seconds, memory = run(office_tower(storeys).write(folder / "tower.ifc"), folder, repeat)
        result = json.loads((folder / "tower.loads.json").read_bytes())
        spaces, combinations = len(result["building"]["spaces"]), len(result["combinations"])
        print(f"| {storeys} | {spaces} | {seconds:.1f} | {memory:.0f} | {combinations} |")


def tenfold(folder, repeat):
    print("\n| Copies of digital-hub | MB | Time, s | Memory, MB | Bodies |\n|--:|--:|--:|--:|--:|")
    data, path = gzip.decompress(public("digital-hub").read_bytes()), folder / "copies.ifc"
    for count in (1, 10):
        with ProcessPoolExecutor(1) as apart:  # A process starts with its parent's peak memory.
            apart.submit(write_copies, path, data, count).result()
        seconds, memory = run(path, folder, repeat)
        bodies = len(json.loads((folder / "copies.loads.json").read_bytes())["building"]["bodies"])
        print(f"| {count} | {path.stat().st_size / 1e6:.0f} | {seconds:.1f} | {memory:.0f} | {bodies} |")


def write_copies(path, data, count):
    path.write_bytes(side_by_side(data, count, spacing=120))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("--repeat", type=int, default=3, help="runs of each; the median counts")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        against_baselines(options.models or list(map(public, LARGE)), Path(scratch), options.repeat)
        growth(Path(scratch), options.repeat)
        if SHARED.exists():
            tenfold(Path(scratch), options.repeat)
    print(f"\n`bimloads --help`: {measure([BIMLOADS, '--help'], 3 * options.repeat)[0]:.2f} s")
