package io.plumbline.terrain;

import io.plumbline.earth.Horizon;
import io.plumbline.grid.Grid;
import io.plumbline.grid.MapField;
import io.plumbline.grid.Window;

/**
 * One tile of a grid job with its running sums, which hold the tile row by row.
 *
 * @param sums the attraction over Gρ: upward, and along x and y if deflections are wanted
 * @param cells how many cells are within the radius
 * @param missing how many of them have no height
 */
record Tile(Grid heights, MapField maps, TerrainSettings settings, double[][] sums, double[] cells, double[] missing) {

    static Tile of(Grid heights, MapField maps, TerrainSettings settings, boolean horizontal) {
        int size = (int) maps.tile().size();
        return new Tile(
                heights, maps, settings, new double[horizontal ? 3 : 1][size], new double[size], new double[size]);
    }

    Window window() {
        return maps.tile();
    }

    boolean horizontal() {
        return sums.length > 1;
    }

    Budget budget() {
        return Budget.of(settings);
    }

    Correction correction(int column, int row, Horizon axes) {
        int index = window().index(column, row);
        Attraction sum = new Attraction();
        sum.up = sums[0][index];
        sum.x = horizontal() ? sums[1][index] : 0;
        sum.y = horizontal() ? sums[2][index] : 0;
        // Counts that came through the FFT are whole numbers but for rounding.
        return Correction.of(sum, axes, 1 - Math.max(0, Math.rint(missing[index])) / cells[index], settings);
    }
}
