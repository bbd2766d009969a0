#!/usr/bin/env python3
"""Compares Weber's methods and the ways to treat edges with EXACT.

All are computed for the cells that are 5 km or more from the DEM's edge, out
to 5 km. For `edges`, the DEM is cut down to those cells.

Usage: terrain_methods.py DEM.asc EPSG:CODE
The DEM must be projected in metres and have no voids. Needs NumPy.
"""
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from common import LAUNCHER, Array, build, run

RADIUS = 5000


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


def main(path: Path, crs: str) -> None:
    dem = read_grid(path)
    margin = int(RADIUS / dem.cell) + 1
    inner = dem.heights[margin:-margin, margin:-margin]
    west, south = (edge + margin * dem.cell for edge in dem.corner)
    area = (f"{west},{south},{west + inner.shape[1] * dem.cell},"
            f"{south + inner.shape[0] * dem.cell}")
    whole, cut = ["--dem", str(path), "--area", area], ["--dem", "cut.asc"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        np.savetxt(folder / "cut.asc", inner, comments="", header=(
            f"ncols {inner.shape[1]}\nnrows {inner.shape[0]}\n"
            f"xllcorner {west}\nyllcorner {south}\ncellsize {dem.cell}\n"
            "NODATA_value -9999"))
        build()
        exact = {}
        for source, option in [
            (whole, "--method exact"), (whole, "--surface blocks"),
            (whole, "--method linear"), (whole, "--method comer"),
            (whole, "--method third-order"),
            (cut, "--edges ignore"), (cut, "--edges extend"),
        ]:
            line = f"{option:22}"
            for quantity in ("gravity", "xi", "eta"):
                seconds = run(
                    [str(LAUNCHER), "terrain-correction-grid", *source,
                     *option.split(), "--dem-crs", crs, "--radius",
                     str(RADIUS), "--quantities", quantity, "--output",
                     "out.asc"], folder=folder).seconds
                values = read_grid(folder / "out.asc").heights
                if quantity not in exact:
                    exact[quantity] = values
                error = values - exact[quantity]
                line += (f" | {quantity} {seconds:.1f} s, RMS "
                         f"{np.sqrt(np.mean(error ** 2)):.3f}, largest "
                         f"{np.abs(error).max():.2f}")
            print(line)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), sys.argv[2])
