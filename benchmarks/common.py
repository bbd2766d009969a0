"""What the benchmarks share: running a program, and an alpine DEM."""
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple, Optional

import numpy as np
from numpy.typing import NDArray

LAUNCHER = Path(__file__).resolve().parent.parent / "plumbline"
GIB = 1 << 30
# A grid is one array, which must fit in the old generation.
ONE_ARRAY = "-XX:NewRatio=5"
SRTM_SIDE = 1201
SRTM_VOID = -32768
CELL = 30
# West and north in EPSG:32632, about where the tile N46E010 lies.
CORNER = (585_000, 5_200_000)

Array = NDArray[np.float64]


class Run(NamedTuple):
    seconds: float
    peak: float
    output: str


def run(command: list[str], heap: float = 0, folder: Optional[Path] = None,
        java: str = "") -> Run:
    """A whole process, with its peak memory in MiB. A failure ends all."""
    options = f"-Xmx{int(heap)} {java}" if heap else java
    start = time.perf_counter()
    process = subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
        cwd=folder,
        env={**os.environ, "JAVA_OPTS": options, "GDAL_PAM_ENABLED": "NO"})
    output = process.stdout.read() if process.stdout else ""
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(output)
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024, output)


def median(command: list[str], folder: Path, times: int = 3,
           heap: float = 0) -> float:
    """The seconds that a whole process takes."""
    return statistics.median(
        run(command, heap, folder).seconds for _ in range(times))


def ours(line: str) -> list[str]:
    return [str(LAUNCHER), *line.split()]


def build() -> None:
    """Lets the launcher build before anything is timed."""
    run(ours("--version"))


def agree(difference: float, allowed: float, unit: str) -> None:
    print(f"largest difference: {difference:.2g} {unit}")
    if not difference <= allowed:
        sys.exit("The answers differ, so the times mean nothing.")


def read_columns(text: str) -> dict[str, Array]:
    """Of a CSV table of numbers."""
    header, *rows = text.splitlines()
    return dict(zip(header.split(","),
                    np.genfromtxt(rows, delimiter=",", unpack=True)))


def srtm(path: Path) -> Array:
    """A tile at 3", with NaN for its voids."""
    heights = np.fromfile(path, ">i2").reshape(SRTM_SIDE, SRTM_SIDE)
    return np.where(heights == SRTM_VOID, np.nan, heights.astype(float))


def alps(path: Path, side: int) -> NDArray[np.float32]:
    """The tile at 30 m: filled, interpolated, and mirrored beyond its edge."""
    from scipy import ndimage  # type: ignore
    heights = srtm(path)
    nearest = ndimage.distance_transform_edt(
        np.isnan(heights), return_distances=False, return_indices=True)
    fine = ndimage.zoom(heights[tuple(nearest)].astype(np.float32),
                        (92.6 / CELL, 64 / CELL))[:side, :side]
    return np.pad(fine, [(0, side - count) for count in fine.shape], "reflect")


def write_dem(heights: NDArray[np.float32], path: Path) -> None:
    """As a tiled and deflated GeoTIFF, by GDAL."""
    raw = path.with_suffix(".bil")
    heights.astype("<f4").tofile(raw)
    raw.with_suffix(".hdr").write_text(
        f"NROWS {len(heights)}\nNCOLS {heights.shape[1]}\nNBITS 32\n"
        f"PIXELTYPE FLOAT\nBYTEORDER I\nXDIM {CELL}\nYDIM {CELL}\n"
        f"ULXMAP {CORNER[0] + CELL / 2}\nULYMAP {CORNER[1] - CELL / 2}\n")
    run("gdal_translate -a_srs EPSG:32632 -co TILED=YES -co COMPRESS=DEFLATE "
        "-co PREDICTOR=3 -co ZLEVEL=1".split() + [str(raw), str(path)])
    raw.unlink()


def read_band(path: Path, window: str = "") -> Array:
    """The first band, or the window column, row, width, height; by GDAL."""
    raw = path.with_name("band.raw")
    run(["gdal_translate", "-of", "ENVI", "-ot", "Float64", "-b", "1",
         *(["-srcwin", *window.split()] if window else []),
         str(path), str(raw)])
    lines = raw.with_suffix(".hdr").read_text().splitlines()
    width = next(line for line in lines if line.startswith("samples"))
    return np.fromfile(raw).reshape(-1, int(width.split("=")[1]))
