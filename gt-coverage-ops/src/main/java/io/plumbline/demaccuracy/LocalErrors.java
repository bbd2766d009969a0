package io.plumbline.demaccuracy;

import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.MovingMean;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;

/** Where a DEM's sampling error is large and where it is small, from thinning it and interpolating bilinearly. */
public final class LocalErrors {

    /** The cells of the result along the side of a window. */
    public static final int BLOCKS = 4;

    private LocalErrors() {}

    /**
     * The mean square of that error in a moving window, over that of the whole. Each cell is predicted from the four that are half a spacing away
     * along its diagonals, so the result does not depend on where a thinned grid would start.
     *
     * @param columns with rows, the half of that spacing in cells
     * @param block the side of the result's cells, in those of the DEM
     * @param noise the variance of the DEM's own, which is left out
     */
    public static Grid shares(Grid dem, int columns, int rows, int block, double noise, Progress progress) {
        int width = (dem.width() + block - 1) / block;
        double[] sums = new double[width * ((dem.height() + block - 1) / block)];
        double[] counts = new double[sums.length];
        Parallel.forEach(sums.length / width, progress, band -> {
            for (int row = Math.max(rows, band * block);
                    row < Math.min(dem.height() - rows, (band + 1) * block);
                    row++) {
                for (int column = columns; column < dem.width() - columns; column++) {
                    int i = row * dem.width() + column;
                    int up = rows * dem.width();
                    double[] at = dem.values();
                    double error = at[i]
                            - (at[i - up - columns]
                                            + at[i - up + columns]
                                            + at[i + up - columns]
                                            + at[i + up + columns])
                                    / 4;
                    if (!Double.isNaN(error)) {
                        sums[band * width + column / block] += error * error - 1.25 * noise;
                        counts[band * width + column / block]++;
                    }
                }
            }
        });
        Grid squares = MovingMean.of(GridSource.of(new Grid(width, sums.length / width, sums)), BLOCKS, BLOCKS)
                .whole();
        Grid known = MovingMean.of(GridSource.of(new Grid(width, sums.length / width, counts)), BLOCKS, BLOCKS)
                .whole();
        Grid local =
                squares.map(i -> counts[i] > 0 ? Math.max(0, squares.values()[i] / known.values()[i]) : Double.NaN);
        double mean = Summary.of(local.values()).mean();
        return local.map(i -> mean > 0 ? local.values()[i] / mean : local.values()[i]);
    }
}
