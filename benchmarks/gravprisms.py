"""GMT's sum of prisms, as the peer at single stations."""
from pathlib import Path

import numpy as np

from common import Array, run

DENSITY = 2670
EARTH_RADIUS = 6371000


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


def gravprisms(table: Array, folder: Path) -> tuple[float, float]:
    """Seconds for one station, and its terrain correction.

    GMT's start-up and reading are measured apart and left out, in its favour.
    """
    np.savetxt(folder / "prisms.txt", table, fmt="%.4f")
    repeats = int(2e7 / len(table))
    runs = []
    for count in (1, 1 + repeats):
        (folder / "track.txt").write_text("0 0 0\n" * count)
        runs.append(run("gmt gravprisms prisms.txt -A -Ff -Ntrack.txt".split(),
                        folder=folder))
    return ((runs[1].seconds - runs[0].seconds) / repeats,
            -float(runs[0].output.split()[-1]))
