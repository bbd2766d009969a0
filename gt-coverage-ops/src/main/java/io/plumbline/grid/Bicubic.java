package io.plumbline.grid;

/**
 * The bicubic surface through the cell centres of part of a grid, with slopes from central differences (Keys 1981). It
 * has a continuous slope and reproduces quadratics.
 *
 * <p>A known cell beside a void or the edge still needs neighbours to give it a shape. They are extrapolated, for that
 * purpose alone, so that a plane stays a plane to the last known cell.
 */
public final class Bicubic {
    /** How many cells away a centre can be and still shape the surface within a cell. */
    public static final int REACH = 2;

    private final Window window;
    private final double[] knots;

    /** The surface over the known cells of a window. */
    public Bicubic(Grid grid, Window cells) {
        window = cells.plus(Window.around(REACH, REACH));
        knots = new double[(int) window.size()];
        for (int row = window.row(); row <= window.lastRow(); row++) {
            for (int column = window.column(); column <= window.lastColumn(); column++) {
                double value = grid.at(column, row);
                knots[window.index(column, row)] = Double.isNaN(value) ? extrapolate(grid, column, row) : value;
            }
        }
    }

    /** The surface at one place; NaN on a void and off the grid. */
    public static double once(Grid grid, double column, double row) {
        return Double.isNaN(column + row) || Double.isNaN(grid.at(Grid.cell(column), Grid.cell(row)))
                ? Double.NaN
                : new Bicubic(grid, new Window(Grid.cell(column), Grid.cell(row), 1, 1)).at(column, row);
    }

    /** The weight of the centre -1, 0, 1 or 2 at a fraction of the way from centre 0 to centre 1. */
    public static double weight(int knot, double t) {
        return switch (knot) {
            case -1 -> -0.5 * t * (1 - t) * (1 - t);
            case 0 -> 1 + t * t * (1.5 * t - 2.5);
            case 1 -> t * (0.5 + t * (2 - 1.5 * t));
            default -> -0.5 * t * t * (1 - t);
        };
    }

    public double at(double column, double row) {
        int left = (int) Math.floor(column);
        int top = (int) Math.floor(row);
        int index = window.index(left, top);
        int stride = window.width();
        double t = column - left;
        return cubic(
                alongRow(index - stride, t),
                alongRow(index, t),
                alongRow(index + stride, t),
                alongRow(index + 2 * stride, t),
                row - top);
    }

    /** The value at a centre, which may be extrapolated. */
    public double knot(int column, int row) {
        return knots[window.index(column, row)];
    }

    /** The steepest slope between neighbouring centres, up to those next to the cells, for cells of a given size. */
    public double steepest(double columnStep, double rowStep) {
        Window cells = new Window(window.column() + 1, window.row() + 1, window.width() - 2, window.height() - 2);
        double largest = 0;
        for (int row = cells.row(); row < cells.lastRow(); row++) {
            for (int i = window.index(cells.column(), row); i < window.index(cells.lastColumn(), row); i++) {
                double across = (knots[i + 1] - knots[i]) / columnStep;
                double down = (knots[i + window.width()] - knots[i]) / rowStep;
                double square = across * across + down * down;
                largest = square > largest ? square : largest; // passes over NaN
            }
        }
        return Math.sqrt(largest);
    }

    /** The same for the square of so many cells around each cell that is that far within, row by row. */
    public double[] steepest(double columnStep, double rowStep, int around) {
        int stride = window.width();
        int span = 2 * around + 2;
        int width = stride - 2 * (around + REACH);
        double[] squares = new double[stride];
        double[][] alongRows = new double[window.height() - 3][width];
        for (int row = 0; row < alongRows.length; row++) {
            for (int column = 0; column < stride - 3; column++) {
                int i = (row + 1) * stride + column + 1;
                double across = (knots[i + 1] - knots[i]) / columnStep;
                double down = (knots[i + stride] - knots[i]) / rowStep;
                squares[column] = Double.isNaN(across + down) ? 0 : across * across + down * down;
            }
            double[] shifted = new double[width];
            for (int shift = 0; shift < span; shift++) {
                System.arraycopy(squares, shift, shifted, 0, width);
                raise(alongRows[row], shifted);
            }
        }
        double[] slopes = new double[width * (alongRows.length - span + 1)];
        for (int row = 0; row + span <= alongRows.length; row++) {
            for (int next = 1; next < span; next++) {
                raise(alongRows[row], alongRows[row + next]);
            }
            for (int column = 0; column < width; column++) {
                slopes[row * width + column] = Math.sqrt(alongRows[row][column]);
            }
        }
        return slopes;
    }

    private static void raise(double[] values, double[] others) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(values[i], others[i]);
        }
    }

    private double alongRow(int index, double t) {
        return cubic(knots[index - 1], knots[index], knots[index + 1], knots[index + 2], t);
    }

    /** Written in differences, so that level ground stays level to the last bit. */
    private static double cubic(double before, double from, double to, double after, double t) {
        return from + weight(-1, t) * (before - from) + weight(1, t) * (to - from) + weight(2, t) * (after - from);
    }

    /** The mean of the straight continuations from the nearest known cells, else of those cells; NaN if none. */
    private static double extrapolate(Grid grid, int column, int row) {
        double nearest = Double.NaN;
        for (int distance = 1; distance <= REACH; distance++) {
            double lines = 0;
            int lineCount = 0;
            double values = 0;
            int valueCount = 0;
            for (int dv = -distance; dv <= distance; dv++) {
                for (int du = -distance; du <= distance; du++) {
                    double value = grid.at(column + du, row + dv);
                    if (Double.isNaN(value) || Math.max(Math.abs(du), Math.abs(dv)) < distance) {
                        continue;
                    }
                    values += value;
                    valueCount++;
                    double line = 2 * value - grid.at(column + 2 * du, row + 2 * dv);
                    if (!Double.isNaN(line)) {
                        lines += line;
                        lineCount++;
                    }
                }
            }
            if (lineCount > 0) {
                return lines / lineCount;
            }
            nearest = Double.isNaN(nearest) ? values / valueCount : nearest;
        }
        return nearest;
    }
}
