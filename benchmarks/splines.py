#!/usr/bin/env python3
"""Times thin plate splines against SciPy's RBFInterpolator, and start-up.

Through 5000 points onto 1000 x 1000 cells, ours is a whole process, which also
screens the points and gives leave-one-out errors and a sigma raster. SciPy's
time is without its start-up and files. For leave-one-out at 1000 points ours
is a request to a host that has answered some before, and SciPy fits again for
each point. Start-up is a correction surface on Auvergne's 75 points.

Usage: splines.py GNSS.dat MODEL.xyz
Needs gdal-bin, NumPy and SciPy.
"""
import json
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

import numpy as np
from scipy.interpolate import RBFInterpolator  # type: ignore

from common import agree, build, median, ours, read_band, read_columns
from surfaces import scatter

SIDE = 50e3
CELLS = 1000
WARMING = 10


def grid(folder: Path) -> None:
    table = scatter(5000, SIDE, 0.0003, folder / "in.csv")
    own = median(ours(
        "correction-surface --points in.csv --points-crs EPSG:32632 --kernel "
        "thin_plate --degree 1 --smoothing 0 --output out.tif --cell-size "
        f"{SIDE / CELLS} --area 4e5,5e6,{4e5 + SIDE},{5e6 + SIDE}"), folder)
    steps = (np.arange(CELLS) + 0.5) * SIDE / CELLS
    cells = np.stack(np.meshgrid(4e5 + steps, 5e6 + SIDE - steps), -1)
    start = time.perf_counter()
    values = RBFInterpolator(table[:, :2], table[:, 2])(cells.reshape(-1, 2))
    theirs = time.perf_counter() - start
    print(f"onto the grid: SciPy {theirs:.1f} s, ours {own:.2f} s, "
          f"{theirs / own:.1f} times faster")
    agree(1000 * np.abs(read_band(folder / "out.tif").ravel() - values).max(),
          0.1, "mm")


def leave_one_out(folder: Path) -> None:
    table = scatter(1000, SIDE, 0.0003, folder / "in.csv")
    request = json.dumps({
        "inputs": {"points": (folder / "in.csv").read_text(), "degree": 1,
                   "pointsCrs": "EPSG:32632", "kernel": "THIN_PLATE",
                   "smoothing": 0},
        "outputs": {"result": {"format": {"mediaType": "text/csv"}}}})
    client = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    times = []
    with subprocess.Popen(ours("serve --port 0"), text=True,
                          stdout=subprocess.PIPE) as host:
        try:
            base = host.stdout.readline().split()[1] if host.stdout else ""
            for _ in range(2 * WARMING):
                start = time.perf_counter()
                answer = client.open(
                    base + "processes/geoid:CrossValidate/execution",
                    request.encode()).read()
                times.append(time.perf_counter() - start)
        finally:
            host.terminate()
    own = statistics.median(times[WARMING:])
    start = time.perf_counter()
    errors = []
    for i, point in enumerate(table):
        rest = np.delete(table, i, 0)
        surface = RBFInterpolator(rest[:, :2], rest[:, 2])
        errors.append(point[2] - surface(point[None, :2])[0])
    theirs = time.perf_counter() - start
    print(f"leave-one-out: SciPy {theirs:.1f} s, ours {own:.3f} s, "
          f"{theirs / own:.0f} times faster")
    result = read_columns(answer.decode())
    agree(1000 * np.abs(result["cv_error"] - errors).max(), 0.1, "mm")


def start_up(points: Path, model: Path, folder: Path) -> None:
    java = median(["java", "-version"], folder, 21)
    own = median(ours("correction-surface --points-columns lat,lon,value "
                      "--output out.tif")
                 + ["--points", str(points), "--geoid", str(model)],
                 folder, 9)
    print(f"start-up: java -version {java:.3f} s, ours {own:.2f} s, "
          f"{own / java:.0f} times as long")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    build()
    with tempfile.TemporaryDirectory() as temporary:
        start_up(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(),
                 Path(temporary))
        grid(Path(temporary))
        leave_one_out(Path(temporary))
