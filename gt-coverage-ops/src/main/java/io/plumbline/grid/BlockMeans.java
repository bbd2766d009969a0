package io.plumbline.grid;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A coarser grid of means. */
public final class BlockMeans {

    private BlockMeans() {}

    /** Of a function of the known values in each square of so many cells; NaN where there are none. */
    public static Grid of(Grid grid, int factor, DoubleUnaryOperator value) {
        int width = (grid.width() + factor - 1) / factor;
        double[] means = new double[width * ((grid.height() + factor - 1) / factor)];
        Parallel.forEach(means.length / width, Progress.NONE, block -> {
            int[] counts = new int[width];
            for (int row = block * factor; row < Math.min(grid.height(), (block + 1) * factor); row++) {
                for (int column = 0; column < grid.width(); column++) {
                    double own = grid.values()[row * grid.width() + column];
                    if (!Double.isNaN(own)) {
                        means[block * width + column / factor] += value.applyAsDouble(own);
                        counts[column / factor]++;
                    }
                }
            }
            IntStream.range(0, width).forEach(i -> means[block * width + i] /= counts[i]);
        });
        return new Grid(width, means.length / width, means);
    }
}
