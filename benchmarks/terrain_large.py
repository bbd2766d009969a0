#!/usr/bin/env python3
"""Times terrain corrections on DEMs at 30 m that do not fit in the heap.

Every cell of 16,000 x 16,000 runs against every cell of 4000 x 4000, out to
20 km, with BLOCKS, from file to file and in a heap of 2 GiB. Then a part of
the large DEM is computed out to 166.7 km, with the pyramid. That part and
the small DEM are checked against stations with all their terrain in memory.

Usage: terrain_large.py N46E010.hgt
Needs gdal-bin, NumPy, SciPy, 16 GiB of memory and 4 GB of temporary space.
"""
import sys
import tempfile
from pathlib import Path

import numpy as np

from common import (CELL, CORNER, GIB, agree, alps, build, ours, read_band,
                    read_columns, run, write_dem)

SIDES = (4000, 16000)
WIDE = 166735
PART = 2048
STATIONS = 12
TOLERANCE = 0.01


def check(folder: Path, first: int, side: int, radius: int) -> None:
    """At cells of a square of the result, which starts at a cell's index."""
    cells = np.random.default_rng(1).integers(side, size=(STATIONS, 2))
    places = CORNER + (first + cells + 0.5) * (CELL, -CELL)
    np.savetxt(folder / "in.csv", places, "%.1f", ",", header="x,y",
               comments="")
    run(ours(f"terrain-correction --dem dem.tif --stations in.csv --radius "
             f"{radius} --surface blocks --tolerance 0.002 --output out.csv"),
        17 * GIB, folder, "-Dplumbline.tileCells=8192")
    stations = read_columns((folder / "out.csv").read_text())
    grid = [read_band(folder / "out.tif", f"{column} {row} 1 1")[0, 0]
            for column, row in cells]
    agree(float(np.abs(stations["tc"] - grid).max()), TOLERANCE, "mGal")


def timed(folder: Path, side: int, options: str) -> float:
    done = run(ours("terrain-correction-grid --dem dem.tif --output out.tif "
                    "--surface blocks " + options), 2 * GIB, folder)
    each = done.seconds / side ** 2 * 1e6
    print(f"{side} x {side} {options}: {done.seconds:.0f} s, {each:.2f} µs a "
          f"cell, peak {done.peak:.0f} MiB, "
          f"{(folder / 'out.tif').stat().st_size / side ** 2:.1f} bytes a "
          f"cell; {done.output.splitlines()[-2]}", flush=True)
    return each


def growth(tile: Path, folder: Path) -> None:
    times = []
    for side in SIDES:
        write_dem(alps(tile, side), folder / "dem.tif")
        times.append(timed(folder, side, "--radius 20000"))
        if side == SIDES[0]:
            check(folder, 0, side, 20000)
    print(f"time per cell: {times[1] / times[0]:.2f} times")


def wide(folder: Path) -> None:
    first = (SIDES[1] - PART) // 2
    west, north = CORNER[0] + first * CELL, CORNER[1] - first * CELL
    timed(folder, PART, f"--radius {WIDE} --area {west},{north - PART * CELL},"
                        f"{west + PART * CELL},{north}")
    check(folder, first, PART, WIDE)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build()
    with tempfile.TemporaryDirectory() as temporary:
        growth(Path(sys.argv[1]), Path(temporary))
        wide(Path(temporary))
