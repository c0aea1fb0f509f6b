"""Time whole `bimloads apply` processes onto the ETABS tower, beside `run --no-pictures` of the building round it.

    python -m tests.benchmarks.apply [--repeat N]

It prints the table of docs/performance.md. Times are CPU times, the least of the runs, which take turns.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.needs import ROOT, SHARED
from tests.support.round_structures import BUILDINGS

TOWER = "models/etabs-tower-combinations.ifc.gz"


def cpu_time(*arguments):
    process = subprocess.Popen([sys.executable, "-m", "bimloads", *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{arguments} failed")
    return usage.ru_utime + usage.ru_stime


def main(folder, repeat):
    model, onto = BUILDINGS[TOWER]().write(folder / "tower.ifc"), ("--to", SHARED / TOWER)
    site = "--project", ROOT / "samples" / "house.toml", "--code=en"
    commands = {
        "`run --no-pictures`": ("run", model, *site, "--no-pictures"),
        "`apply`, from the IFC model": ("apply", model, *site, *onto),
        "`apply`, from the stored result": ("apply", folder / "tower.loads.json", *onto),
    }
    rounds = [[cpu_time(*command, "--out", folder) for command in commands.values()] for _ in range(repeat)]
    times = [min(column) for column in zip(*rounds, strict=True)]
    print("| Command | CPU time, s | Over `run` |\n|---|--:|--:|")
    for name, seconds in zip(commands, times, strict=True):
        print(f"| {name} | {seconds:.1f} | {seconds / times[0]:.2f} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--repeat", type=int, default=3, help="runs of each")
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), parser.parse_args().repeat)
