package io.plumbline.grid;

import java.util.Arrays;

/**
 * Gives every void the value of the nearest known cell: first the nearest in each column, and then the lower envelope of their
 * parabolas along each row (Felzenszwalb and Huttenlocher 2012). Of equally near cells the upper and the left one win, so a
 * value does not depend on the window in which it is asked for.
 *
 * @param aspect a cell's height over its width, on the ground
 * @param reach in columns; a void with no known cell that near gets a farther one's value or none
 */
public record NearestFill(GridSource source, double aspect, double reach) {
    private static final int BLOCK = 1024;
    private static final int FIRST_MARGIN = 16;

    /** The window may reach beyond the source. */
    public Grid read(Window window) {
        Grid own = source.read(window);
        if (!own.hasVoids()) {
            return own;
        }
        Grid filled = Grid.voids(window);
        for (Window block : window.split(BLOCK, BLOCK)) {
            Grid part = own.part(block.from(window));
            double margin = FIRST_MARGIN;
            for (boolean done = !part.hasVoids(); !done; margin *= 4) {
                double columns = Math.min(margin, reach);
                Window searched = block.clampedTo(source.bounds())
                        .plus(Window.around((int) Math.ceil(columns), (int) Math.ceil(columns / aspect)))
                        .intersect(source.bounds());
                done = new Search(block, searched).fill(part) || margin >= reach;
            }
            filled.paste(part, block.from(window));
        }
        return filled;
    }

    /** For each row of a block and each searched column, the nearest known cell of that column. */
    private final class Search {
        private final Window block;
        private final Window searched;

        /** The rows of the block, and then the nearest known cells above and below it. */
        private final double[][] values;

        private final int[][] gaps;

        Search(Window block, Window searched) {
            this.block = block;
            this.searched = searched;
            int height = block.height();
            values = new double[height + 2][searched.width()];
            gaps = new int[height + 2][searched.width()];
            Arrays.stream(gaps).forEach(row -> Arrays.fill(row, Integer.MAX_VALUE / 2));
            Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
            for (Window strip : searched.strips()) {
                double[] read = source.read(strip).values();
                for (int row = strip.row(); row <= strip.lastRow(); row++) {
                    int gap = Math.max(0, Math.max(block.row() - row, row - block.lastRow()));
                    int slot = gap == 0 ? row - block.row() : row < block.row() ? height : height + 1;
                    for (int i = 0; i < strip.width(); i++) {
                        double value = read[strip.index(strip.column() + i, row)];
                        if (!Double.isNaN(value) && gap < gaps[slot][i]) {
                            gaps[slot][i] = gap;
                            values[slot][i] = value;
                        }
                    }
                }
            }
            for (int row = 0; row < height; row++) {
                offer(row, row == 0 ? height : row - 1, row == 0 ? 0 : 1);
            }
            for (int row = height - 1; row >= 0; row--) {
                offer(row, row == height - 1 ? height + 1 : row + 1, row == height - 1 ? 0 : 1);
            }
        }

        private void offer(int row, int from, int step) {
            for (int i = 0; i < searched.width(); i++) {
                if (gaps[from][i] + step < gaps[row][i]) {
                    gaps[row][i] = gaps[from][i] + step;
                    values[row][i] = values[from][i];
                }
            }
        }

        /** Tells whether no cell that was not searched could be nearer. */
        boolean fill(Grid part) {
            int[] sites = new int[searched.width()];
            double[] starts = new double[searched.width()];
            boolean certain = true;
            for (int row = 0; row < block.height(); row++) {
                int count = envelope(row, sites, starts);
                certain &= count > 0;
                for (int i = 0, k = 0; i < block.width() && count > 0; i++) {
                    int column = block.column() + i;
                    while (k + 1 < count && starts[k + 1] < column) {
                        k++;
                    }
                    part.values()[row * block.width() + i] = values[row][sites[k]];
                    certain &= square(searched.column() + sites[k] - column) + square(aspect * gaps[row][sites[k]])
                            < unsearched(column, block.row() + row);
                }
            }
            return certain || searched.equals(source.bounds());
        }

        private int envelope(int row, int[] sites, double[] starts) {
            int count = 0;
            for (int i = 0; i < searched.width(); i++) {
                if (!Double.isNaN(values[row][i])) {
                    while (count > 0 && crossing(row, sites[count - 1], i) <= starts[count - 1]) {
                        count--;
                    }
                    starts[count] = count == 0 ? Double.NEGATIVE_INFINITY : crossing(row, sites[count - 1], i);
                    sites[count++] = i;
                }
            }
            return count;
        }

        /** The column beyond which the second site is the nearer. */
        private double crossing(int row, int first, int second) {
            return (searched.column() + (first + second) / 2.0)
                    + (square(aspect * gaps[row][second]) - square(aspect * gaps[row][first]))
                            / (2.0 * (second - first));
        }

        /** The squared distance to the nearest cell of the source that was not searched. */
        private double unsearched(int column, int row) {
            Window all = source.bounds();
            double none = Double.POSITIVE_INFINITY;
            double across = Math.min(
                    searched.column() > 0 ? column - searched.column() + 1 : none,
                    searched.lastColumn() < all.lastColumn() ? searched.lastColumn() + 1 - column : none);
            double down = Math.min(
                    searched.row() > 0 ? row - searched.row() + 1 : none,
                    searched.lastRow() < all.lastRow() ? searched.lastRow() + 1 - row : none);
            return Math.min(
                    square(across) + square(aspect * Math.max(0, Math.max(-row, row - all.lastRow()))),
                    square(aspect * down) + square(Math.max(0, Math.max(-column, column - all.lastColumn()))));
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
