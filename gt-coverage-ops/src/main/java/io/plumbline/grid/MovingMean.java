package io.plumbline.grid;

/** The mean of the known cells in a rectangle around each cell. Cells on its border count by the part that is within. */
public final class MovingMean {
    private MovingMean() {}

    /** For a rectangle of so many columns and rows; NaN where it holds no known cell. */
    public static Grid of(Grid grid, double columns, double rows) {
        Grid sums = both(grid.map(i -> Double.isNaN(grid.values()[i]) ? 0 : grid.values()[i]), columns, rows);
        Grid counts = both(grid.map(i -> Double.isNaN(grid.values()[i]) ? 0 : 1), columns, rows);
        return grid.map(i -> counts.values()[i] > 1e-6 ? sums.values()[i] / counts.values()[i] : Double.NaN);
    }

    private static Grid both(Grid grid, double columns, double rows) {
        for (int row = 0; row < grid.height(); row++) {
            sum(grid.values(), row * grid.width(), 1, grid.width(), columns);
        }
        for (int column = 0; column < grid.width(); column++) {
            sum(grid.values(), column, grid.width(), grid.height(), rows);
        }
        return grid;
    }

    private static void sum(double[] values, int start, int stride, int count, double width) {
        double[] running = new double[count + 1];
        for (int i = 0; i < count; i++) {
            running[i + 1] = running[i] + values[start + i * stride];
        }
        for (int i = 0; i < count; i++) {
            values[start + i * stride] = upTo(running, i + 0.5 + width / 2) - upTo(running, i + 0.5 - width / 2);
        }
    }

    private static double upTo(double[] running, double position) {
        double at = Math.max(0, Math.min(running.length - 1, position));
        int whole = Math.min((int) at, running.length - 2);
        return running[whole] + (at - whole) * (running[whole + 1] - running[whole]);
    }
}
