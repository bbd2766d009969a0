#!/usr/bin/env python3
"""Times `plumbline inspect` on large files against GDAL, at two sizes.

Each program reads every value, as a whole process. The time for a tiny file
of the same format is its start-up, and is taken off before the sizes are
compared. Java's heap is held to a limit in proportion to the size, so a run
that ends shows that memory is linear too.

Usage: reading.py
Needs gdal-bin and NumPy, and 3 GB of space in the temporary folder.
"""
import re
import sys
import tempfile
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np

from common import LAUNCHER, ONE_ARRAY, Run, build, run

BASE_HEAP = 150e6


class Job(NamedTuple):
    name: str
    make: Callable[[Path, int], Path]
    sizes: tuple[int, int, int]
    bytes_each: int
    peer: list[str]


def table(folder: Path, rows: int) -> Path:
    random = np.random.default_rng(1)
    cells = np.column_stack([np.arange(rows), random.uniform(46, 48, rows),
                             random.uniform(9, 17, rows),
                             random.uniform(200, 3000, rows)])
    np.savetxt(folder / "table.csv", cells, "P%d,%.7f,%.7f,%.3f",
               header="id,lat,lon,height", comments="")
    return folder / "table.csv"


def ascii_grid(folder: Path, cells: int) -> Path:
    side = round(cells ** 0.5)
    heights = np.random.default_rng(1).uniform(200, 3000, 2 * side)
    words = [f"{height:.2f}" for height in heights]
    with open(folder / "grid.asc", "w") as out:
        out.write(f"ncols {side}\nnrows {side}\nxllcorner 10\nyllcorner 45\n"
                  "cellsize 0.0002\n")
        for row in range(side):
            out.write(" ".join(words[row:row + side]) + "\n")
    return folder / "grid.asc"


def converted(name: str, *options: str) -> Callable[[Path, int], Path]:
    def make(folder: Path, cells: int) -> Path:
        run(["gdal_translate", "-q", "-a_srs", "EPSG:4326", *options,
             str(ascii_grid(folder, cells)), str(folder / name)])
        return folder / name
    return make


def highest(text: str, pattern: str) -> float:
    return float(re.findall(pattern, text)[-1])


def measure(job: Job, folder: Path) -> None:
    own: list[Run] = []
    peer: list[Run] = []
    for size in job.sizes:
        file = str(job.make(folder, size))
        own.append(run([str(LAUNCHER), "inspect", file],
                       BASE_HEAP + job.bytes_each * size, java=ONE_ARRAY))
        peer.append(run([*job.peer, file]))
        ours = highest(own[-1].output, r"[\d.]+ to ([\d.]+)")
        theirs = highest(peer[-1].output, r"(?:Max=[\d.]+,|\) = )([\d.]+)")
        if abs(ours - theirs) > 0.001:
            sys.exit(f"{job.name}: the highest value is {ours}, not {theirs}")
    tiny, quarter, whole = own
    growth = (whole.seconds - tiny.seconds) / (quarter.seconds - tiny.seconds)
    print(f"{job.name}: {whole.seconds:.1f} s, "
          f"{whole.seconds / peer[-1].seconds:.1f} times GDAL's; "
          f"{growth:.1f} times a quarter's. Peak {whole.peak:.0f} MiB, "
          f"a quarter's {quarter.peak:.0f}, a tiny file's {tiny.peak:.0f}.")


def main() -> None:
    rows = (100, 250_000, 1_000_000)
    cells = (100, 25_000_000, 100_000_000)
    ranges = ["gdalinfo", "-mm"]
    jobs = [
        Job("CSV, a million rows", table, rows, 1100,
            ["ogrinfo", "-q", "-sql",
             'SELECT MAX(CAST(height AS float)) FROM "table"',
             "-dialect", "SQLITE"]),
        Job("ESRI ASCII, 10,000 x 10,000", ascii_grid, cells, 10, ranges),
        Job("GeoTIFF, tiled and deflated",
            converted("grid.tif", "-co", "TILED=YES",
                      "-co", "COMPRESS=DEFLATE"), cells, 10, ranges),
        Job("GTX", converted("grid.gtx"), cells, 10, ranges),
    ]
    build()
    for job in jobs:
        with tempfile.TemporaryDirectory() as folder:
            measure(job, Path(folder))


if __name__ == "__main__":
    main()
