#!/usr/bin/env python3
"""Times collocation against a bare Cholesky factorisation, and in tiles.

The first problem has the size of Austria's geoid. The peer is LAPACK's dpotrf
from the very OpenBLAS that Plumbline loads, on all cores and on a matrix that
is already in memory. Ours is a whole process; its start-up and reading are the
time of the same command with the anomalies thinned to a few. The second
problem has 250,000 observations, and a heap of 2 GiB.

Usage: collocation.py
Needs NumPy, Linux and 6 GiB of memory.
"""
import ctypes
import json
import tempfile
import time
import zipfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from common import LAUNCHER, Run, build, run

AUSTRIA = {"anomalies": 13_689, "deflections": 672, "geoid-heights": 192}
ORDER = sum(AUSTRIA.values()) + AUSTRIA["deflections"]
MANY = 250_000
MIB = 1 << 20


def write(folder: Path, name: str, count: int) -> list[str]:
    """A table of a field of plane waves that fade upward, with noise."""
    waves = np.random.default_rng(1)
    points = np.random.default_rng(count)
    lat, lon = points.uniform(46.4, 49, count), points.uniform(9.5, 17, count)
    height = points.uniform(150, 2500, count)
    north = np.radians(lat - 47.7) * 6.371e6
    east = np.radians(lon - 13.2) * 6.389e6 * np.cos(np.radians(lat))
    field = points.normal(0, [1, 0.3, 0.3, 0.01], (count, 4))
    for number in 2 * np.pi / np.geomspace(8e3, 2e5, 200):
        turn, phase = waves.uniform(0, 2 * np.pi, 2)
        angle = number * (east * np.sin(turn) + north * np.cos(turn)) + phase
        size = 1.5 * np.exp(-number * (height + 1000))
        slope = 0.2103 * size * np.sin(angle)
        field += np.stack([size * np.cos(angle), slope * np.cos(turn),
                           slope * np.sin(turn),
                           size * np.cos(angle) / number / 980_800], -1)
    np.savetxt(folder / f"{name}.csv", np.c_[lat, lon, height, field], "%.6f",
               ",", header="lat,lon,H,anomaly,xi,eta,zeta", comments="")
    return [f"--{name}", str(folder / f"{name}.csv")]


def cholesky(folder: Path, order: int = ORDER) -> float:
    """The seconds that dpotrf takes."""
    libraries = LAUNCHER.parent / "standalone" / "target" / "lib"
    with zipfile.ZipFile(next(libraries.glob("openblas-*linux*.jar"))) as jar:
        jar.extractall(folder)
    for name in ("libquadmath", "libgfortran"):
        for path in folder.rglob(name + ".so*"):
            ctypes.CDLL(str(path), ctypes.RTLD_GLOBAL)
    blas = ctypes.CDLL(str(next(folder.rglob("libopenblas.so*"))))
    matrix = np.random.default_rng(1).random((order, order))
    np.fill_diagonal(matrix, order)
    start = time.perf_counter()
    status = blas.LAPACKE_dpotrf_work(
        102, ord("L"), order, ctypes.c_void_p(matrix.ctypes.data), order)
    seconds = time.perf_counter() - start
    if status:
        raise SystemExit("dpotrf failed.")
    return seconds


def collocate(folder: Path, options: list[str], heap: float = 0) -> Run:
    return run([str(LAUNCHER), "collocation", *write(folder, "targets", 5),
                "--output", str(folder / "out.csv"),
                "--report", str(folder / "out.json"), *options], heap)


def checks(folder: Path) -> str:
    report = json.loads((folder / "out.json").read_text())
    return f"{report.get('tiles', 1)} system(s); leave-one-out " + ", ".join(
        f"{row['quantity']} {row['rms']:.3g} for {row['predicted']:.3g}"
        for row in report["leaveOneOut"])


def main(folder: Path) -> None:
    tables = [word for name, count in AUSTRIA.items()
              for word in write(folder, name, count)]
    model = str(folder / "model.json")
    whole = collocate(folder, tables + ["--covariance-output", model])
    print(checks(folder))
    bare = tables + ["--covariance", model, "--no-leave-one-out"]
    # A child's peak memory would start from this process's.
    with ProcessPoolExecutor(1) as apart:
        rounds = [(apart.submit(cholesky, folder / str(i)).result(),
                   collocate(folder, bare),
                   collocate(folder, bare + ["--thinning", "1e6"]))
                  for i in range(3)]
    theirs, ours, start = np.median(
        [(peer, own.seconds, few.seconds) for peer, own, few in rounds], 0)
    peak = max(own.peak for _, own, _ in rounds)
    print(f"dpotrf of order {ORDER}: {theirs:.1f} s")
    for label, seconds, most in (
            ("assembled and solved", ours - start, peak),
            ("with start-up and reading", ours, peak),
            ("also fitted and checked", whole.seconds, whole.peak)):
        print(f"{label}: {seconds:.1f} s, {seconds / theirs:.2f} times; peak "
              f"{most:.0f} MiB, {most * MIB / 8 / ORDER ** 2:.2f} x 8 n^2")
    tiled = collocate(folder, write(folder, "anomalies", MANY), 2048 * MIB)
    print(f"{MANY} observations, fitted and checked: {tiled.seconds:.0f} s, "
          f"peak {tiled.peak:.0f} MiB; {checks(folder)}")


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
