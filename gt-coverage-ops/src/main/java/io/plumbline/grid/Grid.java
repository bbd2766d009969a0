package io.plumbline.grid;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/** Values at cell centres, row by row, with NaN for voids. The array is shared, not copied. */
public record Grid(int width, int height, double[] values) {
    /** How far, in cells, rounding may carry a point beyond the outermost centres. */
    private static final double ROUNDING = 1e-6;

    public Window bounds() {
        return new Window(0, 0, width, height);
    }

    /** A cell's value; NaN on a void and off the grid. */
    public double at(int column, int row) {
        return column < 0 || column >= width || row < 0 || row >= height ? Double.NaN : values[row * width + column];
    }

    /** The cell that a grid coordinate falls in. */
    public static int cell(double coordinate) {
        return (int) Math.floor(coordinate + 0.5);
    }

    /** Copies part of a row, with NaN off the grid. */
    public void copyRow(int column, int row, int count, double[] target) {
        int from = Math.min(count, Math.max(0, -column));
        int to = row < 0 || row >= height ? from : Math.max(from, Math.min(count, width - column));
        Arrays.fill(target, 0, from, Double.NaN);
        if (to > from) {
            System.arraycopy(values, row * width + column + from, target, from, to - from);
        }
        Arrays.fill(target, to, count, Double.NaN);
    }

    /** Bilinear interpolation; NaN beyond the outermost cell centres, and where a void would have any weight. */
    public double bilinear(double column, double row) {
        if (!(column > -1 && column < width && row > -1 && row < height)) {
            return Double.NaN;
        }
        int left = (int) Math.floor(column + ROUNDING);
        int top = (int) Math.floor(row + ROUNDING);
        double upper = alongRow(left, top, column - left);
        return row - top < ROUNDING ? upper : upper + (row - top) * (alongRow(left, top + 1, column - left) - upper);
    }

    private double alongRow(int left, int row, double fraction) {
        double first = at(left, row);
        return fraction < ROUNDING ? first : first + fraction * (at(left + 1, row) - first);
    }

    /** A grid of this size, with a value for each index. */
    public Grid map(IntToDoubleFunction value) {
        double[] mapped = new double[values.length];
        Arrays.setAll(mapped, value);
        return new Grid(width, height, mapped);
    }

    /** A function of column and row over a window. It is called from many threads. */
    public static Grid of(Window window, DoubleBinaryOperator value, Progress progress) {
        double[] values = new double[(int) window.size()];
        Parallel.forEach(window.height(), progress, row -> {
            for (int column = 0; column < window.width(); column++) {
                values[row * window.width() + column] =
                        value.applyAsDouble(window.column() + column, window.row() + row);
            }
        });
        return new Grid(window.width(), window.height(), values);
    }

    /** A grid of a window's size that is all voids. */
    public static Grid voids(Window window) {
        double[] values = new double[(int) window.size()];
        Arrays.fill(values, Double.NaN);
        return new Grid(window.width(), window.height(), values);
    }

    /** A copy of a window, with voids where that is off this grid. */
    public Grid part(Window window) {
        Grid part = voids(window);
        Window own = window.intersect(bounds());
        for (int row = own.row(); row <= own.lastRow() && !own.isEmpty(); row++) {
            System.arraycopy(
                    values, row * width + own.column(), part.values, window.index(own.column(), row), own.width());
        }
        return part;
    }

    /** Writes another grid over a window of this one, as far as that is on this one. */
    public void paste(Grid other, Window window) {
        Window own = window.intersect(bounds());
        for (int row = own.row(); row <= own.lastRow() && !own.isEmpty(); row++) {
            System.arraycopy(
                    other.values, window.index(own.column(), row), values, row * width + own.column(), own.width());
        }
    }

    public boolean hasVoids() {
        return Arrays.stream(values).anyMatch(Double::isNaN);
    }

    public boolean hasValues() {
        return !Arrays.stream(values).allMatch(Double::isNaN);
    }
}
