package io.plumbline.grid;

import java.util.Arrays;

/** Gives every void the value of the nearest known cell, by Danielsson's sweeps, which miss it by less than a cell. */
public final class NearestFill {
    private final Grid grid;
    private final double aspect;

    /** For each cell, the index of the nearest known one so far; -1 for none. */
    private final int[] nearest;

    private NearestFill(Grid grid, double aspect) {
        this.grid = grid;
        this.aspect = aspect;
        nearest = new int[grid.values().length];
        Arrays.setAll(nearest, i -> Double.isNaN(grid.values()[i]) ? -1 : i);
    }

    /** The filled grid.
     *
     * @param aspect a cell's height over its width, on the ground */
    public static Grid of(Grid grid, double aspect) {
        NearestFill fill = new NearestFill(grid, aspect);
        for (int row = 0; row < grid.height(); row++) {
            fill.sweep(row, -1);
        }
        for (int row = grid.height() - 1; row >= 0; row--) {
            fill.sweep(row, 1);
        }
        return grid.map(i -> fill.nearest[i] < 0 ? Double.NaN : grid.values()[fill.nearest[i]]);
    }

    private void sweep(int row, int before) {
        for (int column = 0; column < grid.width(); column++) {
            offer(column, row, column, row + before);
            offer(column, row, column - 1, row);
        }
        for (int column = grid.width() - 1; column >= 0; column--) {
            offer(column, row, column + 1, row);
        }
    }

    private void offer(int column, int row, int fromColumn, int fromRow) {
        int index = row * grid.width() + column;
        if (nearest[index] != index && grid.bounds().contains(fromColumn, fromRow)) {
            int candidate = nearest[fromRow * grid.width() + fromColumn];
            if (candidate >= 0
                    && (nearest[index] < 0
                            || distance2(column, row, candidate) < distance2(column, row, nearest[index]))) {
                nearest[index] = candidate;
            }
        }
    }

    private double distance2(int column, int row, int cell) {
        double across = cell % grid.width() - column;
        double down = (Math.floorDiv(cell, grid.width()) - row) * aspect;
        return across * across + down * down;
    }
}
