#!/usr/bin/env python3
"""Times a whole terrain correction grid against `gmt gravprisms`.

Plumbline computes every cell, as a whole process. GMT would take an hour, so
it is timed on a few stations and scaled by the number of prisms. Its start-up
and its reading of the prisms are measured apart and left out, in its favour.

Usage: terrain_grid.py DEM.asc EPSG:CODE [RADIUS]
The DEM must be projected in metres and have no voids. Needs gmt and NumPy.
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

LAUNCHER = Path(__file__).resolve().parent.parent / "plumbline"
DENSITY = 2670
EARTH_RADIUS = 6371000
STATIONS = 5
REPEATS = 100
# GMT gets the map's metres for the ground's, which differ by 2 in 10,000.
AGREEMENT = 0.02

Array = NDArray[np.float64]


class Dem(NamedTuple):
    heights: Array
    cell: float
    corner: tuple[float, float]


def read_grid(path: Path) -> Dem:
    lines = path.read_text().splitlines()
    header = {key.lower(): float(value)
              for key, value in map(str.split, lines[:6])}
    return Dem(np.loadtxt(lines[6:]), header["cellsize"],
               (header["xllcorner"], header["yllcorner"]))


def timed(command: list[str], folder: Path) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return time.perf_counter() - start, done.stdout


def prisms(heights: Array, row: int, column: int, radius: float,
           cell: tuple[float, float]) -> Array:
    """x, y, bottom, top, width, length and density around a station."""
    rows, columns = np.indices(heights.shape)
    x, y = (columns - column) * cell[0], (row - rows) * cell[1]
    rise = heights - heights[row, column]
    drop = (x * x + y * y) / (2 * EARTH_RADIUS)
    table = np.stack([x, y, np.minimum(rise, 0) - drop,
                      np.maximum(rise, 0) - drop, np.full_like(x, cell[0]),
                      np.full_like(x, cell[1]), DENSITY * np.sign(rise)], -1)
    return np.asarray(table[(np.hypot(x, y) <= radius) & (np.abs(rise) > 0)])


def prism_count(dem: Dem, radius: float) -> int:
    """How many prisms all cells have together, within the DEM's edges."""
    height, width = dem.heights.shape
    down, across = np.abs(np.mgrid[1 - height:height, 1 - width:width])
    pairs = (height - down) * (width - across)
    return int(pairs[np.hypot(down, across) * dem.cell <= radius].sum())


def gravprisms(table: Array, folder: Path) -> tuple[float, float]:
    """Seconds for one station, and its terrain correction."""
    np.savetxt(folder / "prisms.txt", table, fmt="%.4f")
    seconds = []
    for count in (1, 1 + REPEATS):
        (folder / "track.txt").write_text("0 0 0\n" * count)
        elapsed, text = timed(
            ["gmt", "gravprisms", "prisms.txt", "-A", "-Ff", "-Ntrack.txt"],
            folder)
        seconds.append(elapsed)
    return (seconds[1] - seconds[0]) / REPEATS, -float(text.split()[-1])


def main(path: Path, crs: str, radius: float) -> None:
    dem = read_grid(path)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        timed([str(LAUNCHER), "--version"], folder)
        command = [str(LAUNCHER), "terrain-correction-grid", "--dem",
                   str(path), "--dem-crs", crs, "--radius", str(radius)]
        ours = {}
        for label, options in {
            "BLOCKS, gravity": "--surface blocks --output tc.asc",
            "BLOCKS, gravity, xi and eta":
                "--surface blocks --quantities gravity,xi,eta --output tc.tif",
            "SMOOTH, gravity": "--output tc.tif",
        }.items():
            ours[label] = sorted(timed(command + options.split(), folder)[0]
                                 for _ in range(3))[1]
        result = read_grid(folder / "tc.asc").heights
        random = np.random.default_rng(1)
        seconds, count, worst = 0.0, 0, 0.0
        for _ in range(STATIONS):
            row, column = (int(random.integers(n)) for n in result.shape)
            table = prisms(dem.heights, row, column, radius,
                           (dem.cell, dem.cell))
            elapsed, value = gravprisms(table, folder)
            seconds, count = seconds + elapsed, count + len(table)
            worst = max(worst, abs(value - result[row, column]))
    theirs = prism_count(dem, radius) * seconds / count
    print(f"gmt gravprisms: {count / seconds / 1e6:.1f} million prisms a "
          f"second at {STATIONS} stations; scaled to the grid, {theirs:.0f} s")
    print(f"largest difference at those stations: {worst:.4f} mGal")
    for label, elapsed in ours.items():
        print(f"{label}: {elapsed:.2f} s, {theirs / elapsed:.0f} times faster")
    if worst > AGREEMENT:
        sys.exit("The answers differ, so the times mean nothing.")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), sys.argv[2],
         float(sys.argv[3]) if len(sys.argv) == 4 else 10000)
