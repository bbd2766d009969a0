package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Lookup;
import io.plumbline.grid.Window;
import io.plumbline.job.Findings;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** The values of a raster input, and where they lie. */
public record PlacedGrid(Grid grid, Placement placement) {

    /** Reads the first band of an input, with the CRS that the user gave for it, if any. */
    public static PlacedGrid of(
            GridCoverage2D coverage, @Nullable CoordinateReferenceSystem override, String input, Findings findings) {
        return PlacedSource.of(coverage, override, input, findings).whole();
    }

    /** The bilinear value at east and north; NaN beyond the outermost cell centres and beside voids. */
    public double bilinear(double[] world) {
        double[] at = placement.grid(world);
        int last = grid.width() - 1;
        if (placement.isClosed() && (at[0] < 0 || at[0] > last)) {
            double beyond = at[0] < 0 ? at[0] + 1 : at[0] - last;
            return (1 - beyond) * grid.bilinear(last, at[1]) + beyond * grid.bilinear(0, at[1]);
        }
        return grid.bilinear(at[0], at[1]);
    }

    /** The value of the cell that holds a point; NaN off the grid. */
    private double nearest(double[] world) {
        double[] at = placement.grid(world);
        return Lookup.NEAREST.at(grid, at[0], at[1]);
    }

    /** The bilinear value, or the cell's where there is none. */
    public double interpolated(double[] world) {
        double value = bilinear(world);
        return Double.isNaN(value) ? nearest(world) : value;
    }

    /** The bilinear value, held constant beyond the outermost cell centres. */
    public double held(double[] world) {
        double[] at = placement.grid(world);
        return placement.isClosed() && at[1] >= 0 && at[1] <= grid.height() - 1
                ? bilinear(world)
                : Lookup.HELD.at(grid, at[0], at[1]);
    }

    /** A window of it, with voids where that reaches beyond. */
    public PlacedGrid part(Window window) {
        return new PlacedGrid(grid.part(window), placement.part(window));
    }
}
