package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Bounds on the height differences within a distance, from a pyramid of block minima and maxima. Immutable. */
final class Relief {
    private static final int FINEST_LEVEL = 2;

    private final List<Grid> lows = new ArrayList<>();
    private final List<Grid> highs = new ArrayList<>();

    Relief(Grid heights) {
        Grid low = reduce(heights, 1 << FINEST_LEVEL, -1);
        Grid high = reduce(heights, 1 << FINEST_LEVEL, 1);
        lows.add(low);
        highs.add(high);
        while (low.values().length > 1) {
            low = reduce(low, 2, -1);
            high = reduce(high, 2, 1);
            lows.add(low);
            highs.add(high);
        }
    }

    /** No cell at these offsets from a cell of the tile is higher or lower than it by more than this. */
    double within(Window tile, Window offsets) {
        int reach = Math.max(offsets.width(), offsets.height()) / 2;
        int index = 0;
        while (index + 1 < lows.size() && 1 << (index + FINEST_LEVEL) < reach / 3) {
            index++;
        }
        int level = index + FINEST_LEVEL;
        Grid low = lows.get(index);
        Grid high = highs.get(index);
        Window around = Window.between(
                offsets.column() >> level,
                offsets.row() >> level,
                -(-offsets.lastColumn() >> level),
                -(-offsets.lastRow() >> level));
        double greatest = 0;
        for (int row = tile.row() >> level; row <= tile.lastRow() >> level; row++) {
            for (int column = tile.column() >> level; column <= tile.lastColumn() >> level; column++) {
                Window blocks = around.plus(new Window(column, row, 1, 1));
                double above = extreme(high, blocks, 1) - low.at(column, row);
                double below = high.at(column, row) - extreme(low, blocks, -1);
                if (!Double.isNaN(above)) {
                    greatest = Math.max(greatest, Math.max(above, below));
                }
            }
        }
        return greatest;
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
    private static double extreme(Grid grid, Window window, int sign) {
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
