#!/usr/bin/env python3
"""Times the exhaustive greedy search, and surfaces through very many points.

The search over all start pairs of 170 points runs against NumPy solving the
equations afresh at each step, which is timed on a sample of the pairs and
scaled. The time of a FAST search is taken off ours, as its start-up.

Then 20,000 and 200,000 points are screened and fitted, with a sigma raster,
in a heap that is in proportion to their number.

Usage: surfaces.py
Needs NumPy.
"""
import itertools
import json
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from common import LAUNCHER, ONE_ARRAY, Array, Run, build, run

POINTS = 170
PAIRS = 300
TOLERANCE = 0.02
SIZES = (20, 20_000, 200_000)
BASE_HEAP = 150e6
BYTES_EACH = 7000


def scatter(count: int, side: float, noise: float, path: Path) -> Array:
    """x, y and value in a square, from waves 30 to 300 km long."""
    random = np.random.default_rng(1)
    lengths = np.geomspace(30e3, 300e3, 40)
    turns, phases = random.uniform(0, 2 * np.pi, (2, 40))
    x, y = random.uniform(0, side, (2, count))
    value = random.normal(0, noise, count)
    for length, turn, phase in zip(lengths, turns, phases):
        along = x * np.cos(turn) + y * np.sin(turn)
        value += length / 1e7 * np.sin(2 * np.pi * along / length + phase)
    table = np.stack([x + 4e5, y + 5e6, value], -1).round(5)
    np.savetxt(path, table, "%.5f", ",", header="x,y,value", comments="")
    return np.asarray(table)


def afresh(kernel: Array, values: Array, pair: tuple[int, ...]) -> int:
    """How many points a linear kernel with a constant needs from a pair."""
    chosen = list(pair)
    while True:
        system = np.ones((len(chosen) + 1,) * 2)
        rows = kernel[chosen]
        system[:-1, :-1], system[-1, -1] = rows[:, chosen], 0
        weights = np.linalg.solve(system, np.append(values[chosen], 0))
        misfits = np.abs(values - weights[:-1] @ rows - weights[-1])
        if misfits.max() <= TOLERANCE:
            return len(chosen)
        chosen.append(int(misfits.argmax()))


def plumbline(job: str, folder: Path, options: str, heap: float = 0) -> Run:
    return run([str(LAUNCHER), job, "--points", str(folder / "in.csv"),
                "--points-crs", "EPSG:32632", "--report",
                str(folder / "out.json"), *options.split()], heap,
               java=ONE_ARRAY if heap else "")


def greedy(folder: Path) -> None:
    table = scatter(POINTS, 400e3, 0.01, folder / "in.csv")
    seconds, counts = {}, {}
    for search in ("fast", "exhaustive"):
        options = (f"--kernel linear --tolerance {TOLERANCE} "
                   f"--search {search} --output {folder}/out.csv")
        seconds[search] = float(np.median([plumbline(
            "select-points", folder, options).seconds for _ in range(9)]))
        counts[search] = json.loads(
            (folder / "out.json").read_text())["selected"]
    kernel = np.linalg.norm(table[:, None, :2] - table[:, :2], axis=2) / 1e5
    pairs = list(itertools.combinations(range(POINTS), 2))
    start = time.perf_counter()
    theirs = [afresh(kernel, table[:, 2], pairs[i])
              for i in np.random.default_rng(1).choice(len(pairs), PAIRS)]
    scaled = (time.perf_counter() - start) * len(pairs) / PAIRS
    ours = seconds["exhaustive"] - seconds["fast"]
    print(f"afresh: {min(theirs)} to {max(theirs)} points from {PAIRS} of "
          f"{len(pairs)} pairs; scaled to all, {scaled:.0f} s")
    print(f"FAST: {counts['fast']} points, {seconds['fast']:.2f} s")
    print(f"EXHAUSTIVE: {counts['exhaustive']} points, {ours:.2f} s more, "
          f"{scaled / ours:.0f} times faster")
    if not 0.9 * min(theirs) <= counts["exhaustive"] <= min(theirs):
        sys.exit("The answers differ, so the times mean nothing.")


def growth(folder: Path) -> None:
    runs = []
    for count in SIZES:
        scatter(count, 400e3, 0.01, folder / "in.csv")
        # The grid grows with the points: two cells along their spacing.
        runs.append(plumbline(
            "correction-surface", folder,
            f"--cell-size {200e3 / count ** 0.5:.0f} --output {folder}/out.tif"
            f" --sigma-output {folder}/sigma.tif",
            BASE_HEAP + BYTES_EACH * count))
        report = json.loads((folder / "out.json").read_text())
        print(f"{count} points: {runs[-1].seconds:.1f} s, peak "
              f"{runs[-1].peak:.0f} MiB, looRms {report['looRms']:.4f}")
    tiny, small, large = runs
    allowed = SIZES[2] * np.log(SIZES[2]) / (SIZES[1] * np.log(SIZES[1]))
    slower = (large.seconds - tiny.seconds) / (small.seconds - tiny.seconds)
    larger = (large.peak - tiny.peak) / (small.peak - tiny.peak)
    print(f"growth, where n log n is {allowed:.1f}: time {slower:.1f}, "
          f"memory {larger:.1f}")


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as name:
        greedy(Path(name))
        growth(Path(name))
