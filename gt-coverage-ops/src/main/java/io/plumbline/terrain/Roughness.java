package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import java.util.HashMap;
import java.util.Map;

/** How much a sheet around a tile has that a coarse lattice cannot hold, and what that does at the border of a ring. */
final class Roughness {
    private static final int SAMPLES = 300;

    /** The worst cell of a tile against the RMS, with room for terrain that is rougher in places. */
    private static final double WORST = 8;

    /** What is left of the error across a soft border: its spectrum beyond the lattice's, and what the interpolation misses below. */
    private static final double SOFT = 0.02;

    private final Tile tile;
    private final double cellSize;

    /** By factor: the mean squares of the short waves of heights, and of weights with voids. */
    private final Map<Integer, double[]> squares = new HashMap<>();

    Roughness(Tile tile) {
        this.tile = tile;
        cellSize = tile.maps().middle().cursor().longStep();
    }

    /** The error, as an upward one, of taking a border at a distance on the lattice of a factor. */
    double error(double distance, boolean soft, int factor, Rises rises) {
        double[] own = squares.computeIfAbsent(factor, this::measure);
        double step = factor * cellSize;
        double relief = Math.min(distance, rises.greatest());
        // Short waves add as squares all around. A cliff, or the DEM's edge, adds up where it runs along the border.
        double volume = step
                * step
                * (WORST / 2 * Math.sqrt(2 * Math.PI * distance / step * (own[0] + relief * relief * own[1]))
                        + Math.sqrt(distance / step) * relief / 4);
        Attraction error = new Attraction();
        error.up = volume / (distance * distance) * Math.min(0.385, relief / distance);
        error.x = tile.wants(Tile.X) ? volume / (distance * distance) : 0;
        error.potential = tile.wants(Tile.POTENTIAL) ? volume / distance : 0;
        return Budget.size(error) * (soft ? SOFT : 1);
    }

    /** By second differences, which are four times a wave that is two nodes long. */
    private double[] measure(int factor) {
        Grid heights = tile.heights();
        double[] sums = new double[2];
        int known = 0;
        int all = 0;
        for (int row = factor; row < heights.height() - factor; row += 1 + heights.height() / SAMPLES) {
            for (int column = factor; column < heights.width() - factor; column += 1 + heights.width() / SAMPLES) {
                for (int du = 0, dv = factor; du <= factor; du += factor, dv -= factor) {
                    double bend = (heights.at(column - du, row - dv)
                                    + heights.at(column + du, row + dv)
                                    - 2 * heights.at(column, row))
                            / 4;
                    double change =
                            (weight(column - du, row - dv) + weight(column + du, row + dv) - 2 * weight(column, row))
                                    / 4;
                    sums[0] += Double.isNaN(bend) ? 0 : bend * bend;
                    known += Double.isNaN(bend) ? 0 : 1;
                    sums[1] += change * change;
                    all += change == 0 && Double.isNaN(bend) ? 0 : 1;
                }
            }
        }
        return new double[] {sums[0] / Math.max(1, known), sums[1] / Math.max(1, all)};
    }

    private double weight(int column, int row) {
        return Double.isNaN(tile.heights().at(column, row)) ? 0 : tile.sheet().weight(column, row);
    }
}
