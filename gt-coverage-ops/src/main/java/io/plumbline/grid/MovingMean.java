package io.plumbline.grid;

import java.util.Arrays;

/** The mean of the known cells in a rectangle around each cell. Cells on its border count by the part that is within. */
public final class MovingMean {
    private MovingMean() {}

    /** For a rectangle of so many columns and rows; NaN where it holds no known cell. */
    public static GridSource of(GridSource source, double columns, double rows) {
        return new GridSource(
                source.bounds().width(), source.bounds().height(), window -> read(source, window, columns, rows));
    }

    private static Grid read(GridSource source, Window window, double columns, double rows) {
        Window wide = window.plus(Window.around((int) (columns / 2 + 1), (int) (rows / 2 + 1)))
                .intersect(source.bounds());
        Window tall = new Window(window.column(), wide.row(), window.width(), wide.height());
        // The sums of values and of known cells along each row, added up down the rows.
        double[][] down = {
            new double[(tall.height() + 1) * tall.width()], new double[(tall.height() + 1) * tall.width()]
        };
        double[][] along = new double[2][wide.width() + 1];
        for (Window strip : wide.strips()) {
            double[] values = source.read(strip).values();
            for (int row = strip.row(); row <= strip.lastRow(); row++) {
                for (int i = 0; i < wide.width(); i++) {
                    double value = values[strip.index(wide.column() + i, row)];
                    along[0][i + 1] = along[0][i] + (Double.isNaN(value) ? 0 : value);
                    along[1][i + 1] = along[1][i] + (Double.isNaN(value) ? 0 : 1);
                }
                int start = tall.index(tall.column(), row);
                for (int k = 0; k < 2; k++) {
                    for (int i = 0; i < tall.width(); i++) {
                        down[k][start + tall.width() + i] = down[k][start + i]
                                + around(along[k], 0, 1, wide.width(), window.column() - wide.column() + i, columns);
                    }
                }
            }
        }
        Grid means = Grid.voids(window);
        Arrays.setAll(means.values(), i -> {
            int row = window.row() - wide.row() + i / window.width();
            double count = around(down[1], i % window.width(), window.width(), tall.height(), row, rows);
            return count > 1e-6
                    ? around(down[0], i % window.width(), window.width(), tall.height(), row, rows) / count
                    : Double.NaN;
        });
        return means;
    }

    /** The sum over a width around a cell, from running sums that lie a stride apart. */
    private static double around(double[] running, int start, int stride, int count, int cell, double width) {
        double sum = 0;
        for (int side = -1; side <= 1; side += 2) {
            double at = Math.max(0, Math.min(count, cell + 0.5 + side * width / 2));
            int whole = Math.min((int) at, count - 1);
            double before = running[start + whole * stride];
            sum += side * (before + (at - whole) * (running[start + (whole + 1) * stride] - before));
        }
        return sum;
    }
}
