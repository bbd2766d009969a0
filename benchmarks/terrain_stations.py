#!/usr/bin/env python3
"""Times terrain corrections at 10,000 stations on an SRTM tile.

First against `gmt gravprisms` at 20 km, which is timed on a few stations and
scaled as in terrain_grid.py. Then against itself at 200 km, where the tile,
mirrored over and over and thinned to 30", is the outer DEM.

Usage: terrain_stations.py N46E010.hgt
The tile must be at 3" and north-east of 0, 0. Needs gmt and NumPy.
"""
import sys
import tempfile
from pathlib import Path

import numpy as np

from common import (SRTM_SIDE as SIDE, Array, agree, build, median, ours,
                    read_columns, srtm)
from gravprisms import gravprisms, prisms

STATIONS = 10000
CHECKED = 5
RADIUS = 20000
THINNING = 10
TILES_AROUND = 4
# GMT gets cells that all have the size of the station's.
AGREEMENT = 0.05


def steps(latitude: float) -> tuple[float, float]:
    """Metres from column to column and from row to row, on GRS80."""
    flat = 1 - 0.00669438 * np.sin(np.radians(latitude)) ** 2
    step = 6378137 / flat ** 0.5 * np.radians(1 / (SIDE - 1))
    return step * np.cos(np.radians(latitude)), step * (1 - 0.00669438) / flat


def write_outer(heights: Array, west: int, north: int, path: Path) -> None:
    thin = np.nan_to_num(heights[::THINNING, ::THINNING],
                         nan=float(np.nanmean(heights)))
    wide = np.pad(thin, TILES_AROUND * (len(thin) - 1), mode="reflect")
    np.savetxt(path, wide, fmt="%d", comments="", header=(
        f"ncols {len(wide)}\nnrows {len(wide)}\n"
        f"xllcenter {west - TILES_AROUND}\n"
        f"yllcenter {north - 1 - TILES_AROUND}\n"
        f"cellsize {THINNING / (SIDE - 1)}"))


def main(path: Path) -> None:
    heights = srtm(path)
    north, west = int(path.name[1:3]) + 1, int(path.name[4:7])
    # Far enough from the edges for whole circles, and on cell centres.
    inner = np.argwhere(np.isfinite(heights[220:-220, 320:-320])) + (220, 320)
    rows, columns = np.random.default_rng(1).choice(inner, STATIONS).T
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        np.savetxt(folder / "in.csv", np.stack(
            [north - rows / (SIDE - 1), west + columns / (SIDE - 1),
             heights[rows, columns]], -1),
            fmt="%.11f", delimiter=",", header="lat,lon,H", comments="")
        write_outer(heights, west, north, folder / "outer.asc")
        build()
        command = ours("terrain-correction --stations in.csv --output out.csv"
                       ) + ["--dem", str(path)]
        own: dict[str, float] = {}
        results: dict[str, dict[str, Array]] = {}
        for label, options in {
            "BLOCKS": f"--radius {RADIUS} --surface blocks",
            "SMOOTH": f"--radius {RADIUS}",
            "wide": f"--radius {10 * RADIUS} --outer-dem outer.asc "
                    "--outer-dem-crs EPSG:4326",
        }.items():
            own[label] = median(command + options.split(), folder)
            results[label] = read_columns((folder / "out.csv").read_text())
        seconds, count, worst = 0.0, 0, 0.0
        for i in range(CHECKED):
            table = prisms(heights, rows[i], columns[i], RADIUS,
                           steps(north - rows[i] / (SIDE - 1)))
            elapsed, value = gravprisms(table, folder)
            seconds, count = seconds + elapsed, count + len(table)
            worst = max(worst, abs(value - results["BLOCKS"]["tc"][i]))
    theirs = seconds * STATIONS / CHECKED
    print(f"gmt gravprisms: {count / seconds / 1e6:.1f} million prisms a "
          f"second at {CHECKED} stations; scaled to all, {theirs:.0f} s")
    for label in ("BLOCKS", "SMOOTH"):
        print(f"{label}: {own[label]:.2f} s, "
              f"{theirs / own[label]:.0f} times faster")
    print(f"SMOOTH at ten times the radius: {own['wide']:.2f} s, "
          f"{own['wide'] / own['SMOOTH']:.2f} times as long")
    if results["wide"]["coverage"].min() < 1:
        sys.exit("The circles are not whole, so the times mean nothing.")
    agree(worst, AGREEMENT, "mGal")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
