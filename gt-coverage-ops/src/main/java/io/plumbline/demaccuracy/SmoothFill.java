package io.plumbline.demaccuracy;

import io.plumbline.grid.BlockMeans;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Lookup;
import java.util.stream.IntStream;

/** Fills the voids of a grid with a surface that is nearly of least curvature, and so adds as little roughness as can be. */
public final class SmoothFill {

    private static final int SWEEPS = 30;

    private SmoothFill() {}

    /** Of a grid that has some value. It starts from the same at half the resolution. */
    public static Grid of(Grid grid) {
        int[] voids = IntStream.range(0, grid.values().length)
                .filter(i -> Double.isNaN(grid.values()[i]))
                .toArray();
        if (voids.length == 0) {
            return grid;
        }
        Grid coarse = of(BlockMeans.of(grid, 2, height -> height));
        int width = grid.width();
        double[] values = grid.values().clone();
        for (int i : voids) {
            values[i] = Lookup.HELD.at(coarse, i % width / 2.0 - 0.25, Math.floorDiv(i, width) / 2.0 - 0.25);
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i : voids) {
                double around = 0;
                for (int next : neighbours(grid, i)) {
                    around += bulge(grid, values, next);
                }
                // The Laplacian of the Laplacian is to vanish.
                values[i] += (around - 4 * bulge(grid, values, i)) / 20;
            }
        }
        return new Grid(width, grid.height(), values);
    }

    /** At the edge, the cell itself stands for the one that is missing. */
    private static int[] neighbours(Grid grid, int i) {
        int width = grid.width();
        return new int[] {
            i % width > 0 ? i - 1 : i,
            i % width < width - 1 ? i + 1 : i,
            i >= width ? i - width : i,
            i + width < grid.values().length ? i + width : i
        };
    }

    private static double bulge(Grid grid, double[] values, int i) {
        double sum = 4 * values[i];
        for (int next : neighbours(grid, i)) {
            sum -= values[next];
        }
        return sum;
    }
}
