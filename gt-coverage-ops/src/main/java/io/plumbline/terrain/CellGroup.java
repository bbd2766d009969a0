package io.plumbline.terrain;

import io.plumbline.earth.Earth;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;

/**
 * A square of cells, reduced to six vertical lines that have the same mean and covariance in column, row and height.
 * What is lost is of third order in size over distance, and {@link #error} estimates it from the true third moments.
 * Immutable.
 */
final class CellGroup {
    private static final double SPREAD = Math.sqrt(3);

    private final int count;
    private final double column;
    private final double row;
    private final double height;
    private final double range;
    /** The three columns of the covariance's Cholesky factor, each as column, row and height. */
    private final double[] axes;
    /** The sizes of the third central moments that hold height 0, 1, 2 and 3 times, and the fourth of height. */
    private final double[] moments;

    CellGroup(Grid heights, Window cells) {
        int known = 0;
        double sumU = 0;
        double sumV = 0;
        double sumH = 0;
        for (int v = cells.row(); v <= cells.lastRow(); v++) {
            for (int u = cells.column(); u <= cells.lastColumn(); u++) {
                double value = heights.at(u, v);
                if (!Double.isNaN(value)) {
                    known++;
                    sumU += u;
                    sumV += v;
                    sumH += value;
                }
            }
        }
        count = known;
        column = sumU / known;
        row = sumV / known;
        height = sumH / known;

        // m[a][b][c] is the mean of uᵃ vᵇ hᶜ about the centroid.
        double[][][] m = new double[4][4][5];
        double farthest = 0;
        for (int v = cells.row(); v <= cells.lastRow(); v++) {
            for (int u = cells.column(); u <= cells.lastColumn(); u++) {
                double h = heights.at(u, v) - height;
                if (!Double.isNaN(h)) {
                    farthest = Math.max(farthest, Math.abs(h));
                    accumulate(m, u - column, v - row, h, 1.0 / known);
                }
            }
        }
        range = farthest;
        // A cell is no point: it has a variance of 1/12 of its own.
        double uu = Math.sqrt(m[2][0][0] + 1.0 / 12);
        double vu = m[1][1][0] / uu;
        double hu = m[1][0][1] / uu;
        double vv = Math.sqrt(m[0][2][0] + 1.0 / 12 - vu * vu);
        double hv = (m[0][1][1] - hu * vu) / vv;
        double hh = Math.sqrt(Math.max(0, m[0][0][2] - hu * hu - hv * hv));
        axes = new double[] {uu, vu, hu, 0, vv, hv, 0, 0, hh};
        moments = new double[] {
            Math.sqrt(square(m[3][0][0]) + 3 * square(m[2][1][0]) + 3 * square(m[1][2][0]) + square(m[0][3][0])),
            Math.sqrt(square(m[2][0][1]) + 2 * square(m[1][1][1]) + square(m[0][2][1])),
            Math.sqrt(square(m[1][0][2]) + square(m[0][1][2])),
            Math.abs(m[0][0][3]),
            m[0][0][4]
        };
    }

    private static void accumulate(double[][][] m, double u, double v, double h, double weight) {
        double inU = weight;
        for (int a = 0; a <= 3; a++, inU *= u) {
            double inV = inU;
            for (int b = 0; a + b <= 3; b++, inV *= v) {
                double term = inV;
                for (int c = 0; a + b + c <= 3; c++, term *= h) {
                    m[a][b][c] += term;
                }
            }
        }
        m[0][0][4] += weight * square(h * h);
    }

    /** How many of the cells have a height. */
    int count() {
        return count;
    }

    double column() {
        return column;
    }

    double row() {
        return row;
    }

    /**
     * The error per unit area, times the squared distance, from the kernel's largest third and fourth derivatives;
     * infinite where the expansion is not to be trusted.
     *
     * @param distance from the station to the nearest part of the group, in metres
     * @param cellSize the longer side of a cell
     */
    double error(double distance, double cellSize, double level) {
        if (range > distance / 2) {
            return Double.POSITIVE_INFINITY;
        }
        double sideways = cellSize * Math.max(axes[0], Math.abs(axes[1]) + axes[4]);
        double vertical = Math.sqrt(square(axes[2]) + square(axes[5]) + square(axes[8]));
        double t = Math.min(1, (Math.abs(height - level) + vertical) / distance + distance / Earth.RADIUS);
        double xxx = moments[0] * cellSize * cellSize * cellSize;
        double xxz = moments[1] * cellSize * cellSize;
        double xzz = moments[2] * cellSize;
        double up = xxx * Math.min(2, 5 * t * t) + xxz * Math.min(3, 6 * t) + 1.5 * xzz + moments[3] * 1.5 * t;
        double across = 4 * t * xxx + 3 * xxz + Math.min(3, 6 * t) * xzz + 0.5 * moments[3];
        double upFourth = square(sideways * (3 * Math.min(t, 0.6) * sideways + 2 * vertical)) + 0.4 * moments[4];
        double acrossFourth = (6 * t * sideways + 5 * vertical) * sideways * sideways * sideways + moments[4];
        return Math.max(up + upFourth / distance, (across + acrossFourth / distance) / Budget.HORIZONTAL)
                / (distance * distance);
    }

    /** Adds the group, given the map at its centroid. */
    void add(LocalMap.Cursor at, double level, TerrainSettings settings, Attraction sum) {
        double area = at.area() * count / 6;
        for (int axis = 0; axis < axes.length; axis += 3) {
            double dx = SPREAD * (axes[axis] * at.xu() + axes[axis + 1] * at.xv());
            double dy = SPREAD * (axes[axis] * at.yu() + axes[axis + 1] * at.yv());
            for (int side = -1; side <= 1; side += 2) {
                double x = at.x() + side * dx;
                double y = at.y() + side * dy;
                double rise = height - level + side * SPREAD * axes[axis + 2];
                Column.addLine(x, y, area, settings.drop(x * x + y * y), rise, sum);
            }
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
