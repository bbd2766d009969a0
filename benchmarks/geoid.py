#!/usr/bin/env python3
"""Times the geoids of New Mexico and Auvergne against a bare factorisation.

The peer is LAPACK's dpotrf of order 8000 from the OpenBLAS that Plumbline
loads, timed before and after each whole process. All settings are defaults.

Usage: geoid.py DATA
DATA holds the folders new-mexico, auvergne and global-models, with the files
that docs/validation.md names. Needs NumPy and Linux.
"""
import json
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from collocation import cholesky
from common import LAUNCHER, build, run

ORDER = 8000
NEW_MEXICO = (
    "--anomalies @new-mexico/nmfa --dem @new-mexico/nmdtm "
    "--anomalies-columns id,lat,lon,height,anomaly "
    "--points @new-mexico/nmzeta.dat "
    "--points-columns id,lat,lon,height,value,- --global-model @global-models/"
)
AUVERGNE = (
    "--anomalies @auvergne/anomaly.xyz --points @auvergne/gnss.dat "
    "--global-model @global-models/ITU_GGC16.gfc --dem @auvergne/"
)
JOBS = {
    "New Mexico, EGM96": NEW_MEXICO + "egm96_to360.ascii.gz",
    "New Mexico, ITU_GGC16": NEW_MEXICO + "ITU_GGC16.gfc",
    "New Mexico, EIGEN-6S": NEW_MEXICO + "eigen-6s.gfc",
    "Auvergne": AUVERGNE + "elevation.xyz",
    "Auvergne, wider DEM": AUVERGNE + "elevation_lsmssoft.xyz",
}


def peer(folder: Path) -> float:
    with ProcessPoolExecutor(1) as apart:
        return apart.submit(cholesky, folder / "blas", ORDER).result()


def main(data: Path, folder: Path) -> None:
    report = folder / "report.json"
    for name, options in JOBS.items():
        words = [str(data / word[1:]) if word.startswith("@") else word
                 for word in options.split()]
        before = peer(folder)
        ours = run([str(LAUNCHER), "compute-geoid", *words, "--report",
                    str(report), "--output", str(folder / "geoid.tif")])
        theirs = (before + peer(folder)) / 2
        found = json.loads(report.read_text())
        print(f"{name}: {100 * found['validation']['std']:.2f} cm, mean sigma "
              f"{100 * found['statistics']['sigma']['mean']:.1f} cm; "
              f"{ours.seconds:.0f} s, {ours.seconds / theirs:.1f} times "
              f"dpotrf's {theirs:.1f} s; peak {ours.peak:.0f} MiB")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build()
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(temporary))
