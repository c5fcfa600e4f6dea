"""How long a full, signed report takes and how large it is, for one member and as members are added."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from frpdesk.files.design import save
from frpdesk.report import signing
from tests.designs import example

SECONDS, MEGABYTES = 3.0, 1.5


def schedule(count):
    """Members that all differ, so that nothing set for one serves another."""
    project = example("simple-beam")
    beam = project.members[0]
    members = [
        beam.changed(name=f"B{index + 1}", section=beam.section.changed(height=550 + index), spans=(5000 + 7 * index,))
        for index in range(count)
    ]
    return project.changed(members=members)


def command(folder, count):
    """Seconds on the clock and on the processor for the whole command, from Python's start, and megabytes."""
    save(schedule(count), folder / "design.toml")
    environment = os.environ | {"FRPDESK_KEY_PASSWORD": "benchmark", "FRPDESK_HOME": str(folder)}
    # An installed frpdesk has its bytecode, which the first run leaves here.
    environment |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
    arguments = ["report", "design.toml", "-o", "report.pdf", "--sign", "key.p12"]
    start, used = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run(
        [sys.executable, "-m", "frpdesk", *arguments], cwd=folder, env=environment, check=True, capture_output=True
    )
    return time.perf_counter() - start, sum(os.times()[2:4]) - used, (folder / "report.pdf").stat().st_size / 1e6


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        signing.create_identity(folder / "key.p12", "A. Designer", "benchmark")
        command(folder, 1)
        measured = {1: tuple(map(median, zip(*(command(folder, 1) for _ in range(3)), strict=True)))}
        measured |= {count: command(folder, count) for count in (25, 100)}
    print("members  clock s  processor s     MB")
    for count, (clock, processor, size) in measured.items():
        print(f"{count:7}  {clock:7.2f}  {processor:11.2f}  {size:5.2f}")
    clock, processor, size = measured[1]
    print(f"One member over {SECONDS:g} s: {clock / SECONDS:.2f} by the clock, {processor / SECONDS:.2f} by processor")
    print(f"One member over {MEGABYTES:g} MB: {size / MEGABYTES:.2f}")
    for label, index in (("processor time", 1), ("size", 2)):
        few, many = ((measured[count][index] - measured[1][index]) / (count - 1) for count in (25, 100))
        print(f"Added {label} for each member, at 100 over at 25 (1 is linear): {many / few:.2f}")


if __name__ == "__main__":
    main()
