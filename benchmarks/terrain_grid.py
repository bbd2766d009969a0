#!/usr/bin/env python3
"""Times the terrain correction of every cell of a 2048 x 2048 DEM at 30 m.

The radius is 20 km and the heap 2 GiB. `gmt gravfft` sums four terms of
Parker's series, padded to 4096 x 4096. It gives the attraction on one level
plane and no terrain correction, so only its time is compared.
`gmt gravprisms` checks the answers. It would take days, so it is timed on a
few stations and scaled by the number of prisms.

Usage: terrain_grid.py N46E010.hgt
Needs gmt, gdal-bin, NumPy and SciPy.
"""
import sys
import tempfile
from pathlib import Path

import numpy as np

from common import (CELL, GIB, agree, alps, build, median, ours, read_band,
                    run, write_dem)
from gravprisms import gravprisms, prisms

SIDE = 2048
RADIUS = 20000
STATIONS = 3
# GMT gets the map's metres for the ground's, which differ by 3 in 10,000.
AGREEMENT = 0.02


def prism_count() -> int:
    """How many prisms all cells have together, within the DEM's edges."""
    down, across = np.abs(np.mgrid[1 - SIDE:SIDE, 1 - SIDE:SIDE])
    pairs = (SIDE - down) * (SIDE - across)
    return int(pairs[np.hypot(down, across) * CELL <= RADIUS].sum())


def main(tile: Path, folder: Path) -> None:
    heights = alps(tile, SIDE)
    write_dem(heights, folder / "dem.tif")
    run("gdal_translate -of netCDF dem.tif dem.nc".split(), folder=folder)
    series = median("gmt gravfft dem.nc -D2670 -E4 -N4096/4096+a -W5000 "
                    "-Gfft.nc".split(), folder)
    job = f"terrain-correction-grid --dem dem.tif --radius {RADIUS} "
    blocks, smooth, three = (
        median(ours(job + options), folder, heap=2 * GIB) for options in (
            "--surface blocks --output blocks.tif", "--output out.tif",
            "--surface blocks --quantities gravity,xi,eta --output out.tif"))
    result = read_band(folder / "blocks.tif")
    seconds, count, worst = 0.0, 0, 0.0
    for row, column in np.random.default_rng(1).integers(
            SIDE, size=(STATIONS, 2)):
        table = prisms(heights.astype(float), row, column, RADIUS,
                       (CELL, CELL))
        elapsed, value = gravprisms(table, folder)
        seconds, count = seconds + elapsed, count + len(table)
        worst = max(worst, abs(value - result[row, column]))
    theirs = prism_count() * seconds / count
    print(f"gmt gravfft: {series:.1f} s")
    print(f"gmt gravprisms: {count / seconds / 1e6:.1f} million prisms a "
          f"second at {STATIONS} stations; scaled to the grid, {theirs:.0f} s")
    print(f"BLOCKS: {blocks:.1f} s, {blocks / series:.2f} times gravfft's, "
          f"{theirs / blocks:.0f} times faster than gravprisms")
    print(f"SMOOTH: {smooth:.1f} s, {smooth / blocks:.2f} times BLOCKS'")
    print(f"BLOCKS with xi and eta: {three:.1f} s")
    agree(worst, AGREEMENT, "mGal")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build()
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(temporary))
