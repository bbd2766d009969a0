package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Bounds on the heights within a distance, from a pyramid of block minima and maxima. Immutable. */
final class Relief {
    private static final int FINEST_LEVEL = 2;
    private static final int LEVELS = 20;

    private final List<Grid> lows = new ArrayList<>();
    private final List<Grid> highs = new ArrayList<>();

    Relief(Grid heights) {
        lows.add(reduce(heights, 1 << FINEST_LEVEL, -1));
        highs.add(reduce(heights, 1 << FINEST_LEVEL, 1));
        for (int i = 1; i < LEVELS; i++) {
            lows.add(reduce(lows.get(i - 1), 2, -1));
            highs.add(reduce(highs.get(i - 1), 2, 1));
        }
    }

    /** How this surface lies, at some offsets from the cells of a tile, to another on them; level if they never meet. */
    Rises above(Relief stations, Window tile, Window offsets) {
        int reach = Math.max(offsets.width(), offsets.height()) / 2;
        int index = 0;
        while (index + 1 < LEVELS && 1 << (index + FINEST_LEVEL) < reach / 3) {
            index++;
        }
        int level = index + FINEST_LEVEL;
        Window around = Window.between(
                offsets.column() >> level,
                offsets.row() >> level,
                -(-offsets.lastColumn() >> level),
                -(-offsets.lastRow() >> level));
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int row = tile.row() >> level; row <= tile.lastRow() >> level; row++) {
            for (int column = tile.column() >> level; column <= tile.lastColumn() >> level; column++) {
                Window blocks = around.plus(new Window(column, row, 1, 1));
                double most = extreme(highs.get(index), blocks, 1)
                        - stations.lows.get(index).at(column, row);
                if (!Double.isNaN(most)) {
                    high = Math.max(high, most);
                    low = Math.min(
                            low,
                            extreme(lows.get(index), blocks, -1)
                                    - stations.highs.get(index).at(column, row));
                }
            }
        }
        return low <= high ? new Rises(low, high) : new Rises(0, 0);
    }

    private static Grid reduce(Grid grid, int factor, int sign) {
        int width = (grid.width() + factor - 1) / factor;
        int height = (grid.height() + factor - 1) / factor;
        double[] values = new double[width * height];
        Arrays.setAll(
                values, i -> extreme(grid, new Window(i % width * factor, i / width * factor, factor, factor), sign));
        return new Grid(width, height, values);
    }

    /** The maximum (sign 1) or minimum (-1) of the known cells in a window; NaN if there are none. */
    static double extreme(Grid grid, Window window, int sign) {
        Window cells = window.intersect(grid.bounds());
        double best = Double.NEGATIVE_INFINITY;
        for (int row = cells.row(); row <= cells.lastRow(); row++) {
            for (int column = cells.column(); column <= cells.lastColumn(); column++) {
                double value = sign * grid.values()[row * grid.width() + column];
                best = value > best ? value : best;
            }
        }
        return best == Double.NEGATIVE_INFINITY ? Double.NaN : sign * best;
    }
}
