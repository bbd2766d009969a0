package io.plumbline.surface;

import io.plumbline.earth.Vector3;
import io.plumbline.grid.Georeference;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;

/** A function on the ellipsoid. Thread-safe. */
@FunctionalInterface
public interface SurfaceValues {
    /** The value at a point. */
    double at(Vector3 position);

    /** The values at the centres of a grid's cells, which start at 0, 0. */
    default Grid on(Georeference grid, Window cells, Progress progress) {
        return Grid.of(cells, (column, row) -> at(grid.position(column, row)), progress);
    }
}
