package io.plumbline.terrain;

import io.plumbline.earth.Earth;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A square of cells, reduced to six vertical lines that have the same mean and covariance in column, row and height.
 * What is lost is of third order in size over distance, and {@link #error} estimates it from the true third moments.
 * Immutable.
 */
final class CellGroup {
    /** The lines' squared offsets in deviations; the horizontal one also gives a square's mean fourth power of distance. */
    private static final double ACROSS = 2.8;

    private static final double DIAGONAL = Math.sqrt(0.5);
    private static final double UP = 1 / (1 - 2 / ACROSS);

    // Where the sums of powers of column and height stand in an array.
    private static final int ONE = 0;
    private static final int U = 1;
    private static final int H = 2;
    private static final int UU = 3;
    private static final int UH = 4;
    private static final int HH = 5;
    private static final int UUU = 6;
    private static final int UUH = 7;
    private static final int UHH = 8;
    private static final int HHH = 9;
    private static final int HHHH = 10;

    /** The sum of the cells' weights, and whether all have the same. */
    private final double mass;

    private final boolean even;
    private final double column;
    private final double row;
    private final double height;
    private final double range;

    /** From the centroid to the farthest side, in cells. */
    private final double reach;

    /** The covariance's Cholesky factor, whose columns are (uu, vu, hu), (0, vv, hv) and (0, 0, hh). */
    private final double uu;

    private final double vu;
    private final double hu;
    private final double vv;
    private final double hv;
    private final double hh;

    /** The standard deviation of height. */
    private final double vertical;

    /** The sizes of the third central moments that hold height 0, 1, 2 and 3 times, and the fourth of height. */
    private final double third0;

    private final double third1;
    private final double third2;
    private final double third3;
    private final double fourth;

    static double[][] scratch() {
        return new double[5][HHHH + 1];
    }

    /** @param m from {@link #scratch} */
    CellGroup(Grid heights, @Nullable Grid weights, Window cells, double[][] m) {
        for (double[] part : m) {
            Arrays.fill(part, 0);
        }
        double[] first = m[4];
        double heaviest = 0;
        for (int v = cells.row(); v <= cells.lastRow(); v++) {
            for (int u = cells.column(); u <= cells.lastColumn(); u++) {
                double value = heights.at(u, v);
                if (!Double.isNaN(value)) {
                    double weight = weights == null ? 1 : weights.at(u, v);
                    heaviest = Math.max(heaviest, weight);
                    first[0] += weight;
                    first[1] += weight * u;
                    first[2] += weight * v;
                    first[3] += weight * value;
                }
            }
        }
        mass = first[0];
        even = mass > (1 - 1e-9) * heaviest * (double) cells.size();
        column = first[1] / mass;
        row = first[2] / mass;
        height = first[3] / mass;
        reach = Math.max(
                cells.width() / 2.0 + Math.abs(column - cells.middleColumn()),
                cells.height() / 2.0 + Math.abs(row - cells.middleRow()));
        // Row by row, the sums of uᵃ hᶜ about the centroid; m holds their means with v⁰, v¹, v² and v³.
        double[] sums = m[4];
        double farthest = 0;
        for (int v = cells.row(); v <= cells.lastRow(); v++) {
            Arrays.fill(sums, 0);
            for (int u = cells.column(); u <= cells.lastColumn(); u++) {
                double h = heights.at(u, v) - height;
                if (!Double.isNaN(h)) {
                    farthest = Math.max(farthest, Math.abs(h));
                    accumulate(sums, u - column, h, weights == null ? 1 : weights.at(u, v));
                }
            }
            double power = 1 / mass;
            for (int b = 0; b < 4; b++, power *= v - row) {
                Vectors.add(m[b], power, sums);
            }
        }
        range = farthest;
        // A cell is no point: it has a variance of 1/12 of its own.
        uu = Math.sqrt(m[0][UU] + 1.0 / 12);
        vu = m[1][U] / uu;
        hu = m[0][UH] / uu;
        vv = Math.sqrt(m[2][ONE] + 1.0 / 12 - vu * vu);
        hv = (m[1][H] - hu * vu) / vv;
        hh = Math.sqrt(Math.max(0, m[0][HH] - hu * hu - hv * hv));
        vertical = Math.sqrt(m[0][HH]);
        third0 = Math.sqrt(square(m[0][UUU]) + 3 * square(m[1][UU]) + 3 * square(m[2][U]) + square(m[3][ONE]));
        third1 = Math.sqrt(square(m[0][UUH]) + 2 * square(m[1][UH]) + square(m[2][H]));
        third2 = Math.sqrt(square(m[0][UHH]) + square(m[1][HH]));
        third3 = Math.abs(m[0][HHH]);
        fourth = m[0][HHHH];
    }

    private static void accumulate(double[] sums, double u, double h, double weight) {
        double inU = weight * u;
        double inH = weight * h;
        sums[ONE] += weight;
        sums[U] += inU;
        sums[H] += inH;
        sums[UU] += inU * u;
        sums[UH] += inU * h;
        sums[HH] += inH * h;
        sums[UUU] += inU * u * u;
        sums[UUH] += inU * u * h;
        sums[UHH] += inU * h * h;
        sums[HHH] += inH * h * h;
        sums[HHHH] += inH * h * h * h;
    }

    double column() {
        return column;
    }

    double reach() {
        return reach;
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
     * @param lever how much a horizontal error counts beside an upward one
     */
    double error(double distance, double cellSize, double level, double lever) {
        double over = 1 / distance;
        // Far above or below the station, as a root is, the kernel changes with height only over the slant distance.
        double gap = most(0, Math.abs(height - level) - range) * over;
        double flatter = gap < 0.3 ? 1 : 1 / (1 + gap * gap);
        if (range * range * flatter > distance * distance / 4) {
            return Double.POSITIVE_INFINITY;
        }
        double sideways = cellSize * most(uu, Math.abs(vu) + vv);
        double t = slope(over, distance, level);
        double xxx = third0 * cellSize * cellSize * cellSize;
        double xxz = third1 * cellSize * cellSize * flatter;
        double xzz = third2 * cellSize * flatter * flatter;
        double zzz = third3 * flatter * flatter;
        double zzzz = fourth * flatter * flatter;
        double z = vertical * flatter;
        double up = xxx * least(2, 5 * t * t) + xxz * least(3, 6 * t) + 1.5 * xzz + zzz * 1.5 * t;
        double across = 4 * t * xxx + 3 * xxz + least(3, 6 * t) * xzz + 0.5 * zzz;
        double upFourth = square(sideways * (3 * least(t, 0.6) * sideways + 2 * z)) + 0.4 * zzzz;
        double acrossFourth = (6 * t * sideways + 5 * z) * sideways * sideways * sideways + zzzz;
        return most(up + upFourth * over, lever * (across + acrossFourth * over)) * over * over;
    }

    /** The same for a part of the group that is taken as one line on its mean plane. */
    double partError(double distance, double cellSize, double level, double lever) {
        return even ? evenPartError(distance, cellSize, level, lever) : Double.POSITIVE_INFINITY;
    }

    /** The sum of its cells' weights. */
    double mass() {
        return mass;
    }

    double height() {
        return height;
    }

    boolean isEven() {
        return even;
    }

    /** As if all its cells had one weight. */
    double evenPartError(double distance, double cellSize, double level, double lever) {
        double over = 1 / distance;
        double t = slope(over, distance, level);
        double sideways = cellSize * most(uu, vv);
        // What the plane misses has either sign, and so grows only with the root of the number of such parts.
        double rough = hh * Math.sqrt(3.5 * sideways * over);
        double up = t * rough + (square(t * sideways + vertical) + 2 * t * t * sideways * sideways) * over;
        double across = rough + (2 * t * sideways + 2 * vertical) * sideways * over;
        return most(up, lever * across);
    }

    private double slope(double over, double distance, double level) {
        return least(1, (Math.abs(height - level) + vertical) * over + distance * (1 / Earth.RADIUS));
    }

    /** Adds the group, given the map at its centroid. */
    void add(LocalMap.Cursor at, double level, TerrainSettings settings, Column line, Attraction sum) {
        double area = at.area() * mass / 2;
        double rise = height - level;
        // On the diagonals, lines come nearer to a square's fourth moments than on its axes.
        for (int sign = -1; sign <= 1; sign += 2) {
            double u = DIAGONAL * uu;
            double v = DIAGONAL * (vu + sign * vv);
            addPair(
                    at,
                    u * at.xu() + v * at.xv(),
                    u * at.yu() + v * at.yv(),
                    DIAGONAL * (hu + sign * hv),
                    ACROSS,
                    rise,
                    area,
                    settings,
                    line,
                    sum);
        }
        addPair(at, 0, 0, hh, UP, rise, area, settings, line, sum);
    }

    private static void addPair(
            LocalMap.Cursor at,
            double dx,
            double dy,
            double dh,
            double spread2,
            double rise,
            double area,
            TerrainSettings settings,
            Column line,
            Attraction sum) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double side = sign * Math.sqrt(spread2);
            double x = at.x() + side * dx;
            double y = at.y() + side * dy;
            line.addLine(x, y, area * (1 / spread2), settings.drop(x * x + y * y), rise + side * dh, sum);
        }
    }

    /** Adds a part of it, given the map at the middle of that part. */
    void addPart(
            LocalMap.Cursor at,
            Viewpoint.Part part,
            double level,
            TerrainSettings settings,
            Column line,
            Attraction sum) {
        double onPlane = height + hu * (part.column() - column) / uu + hv * (part.row() - row) / vv;
        line.addLine(
                at.x(), at.y(), at.area() * mass * part.share(), settings.drop(at.distance2()), onPlane - level, sum);
    }

    // Math's own also order zeros and pass on NaN, which is slow.
    private static double least(double a, double b) {
        return a < b ? a : b;
    }

    private static double most(double a, double b) {
        return a > b ? a : b;
    }

    private static double square(double value) {
        return value * value;
    }
}
