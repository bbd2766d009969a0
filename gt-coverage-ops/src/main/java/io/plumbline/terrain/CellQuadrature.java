package io.plumbline.terrain;

import io.plumbline.grid.LocalMap;
import io.plumbline.linalg.GaussLegendre;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Places the vertical lines that stand for a cell near the station. Coordinates are in cells from the station.
 *
 * <p>A rectangle is halved until it is no larger than twice its distance, and then gets a Gauss rule whose order follows
 * from how near the integrand's singularity is; slopes bring that nearer. A rectangle with the station on its corner is
 * cut into two triangles in polar form (Duffy 1982), which takes the 1/r out.
 *
 * @param columnStep a cell's size in metres
 * @param budget the error allowed to the whole near zone
 * @param slope the steepest slope of the surface; 0 for flat-topped cells
 * @param innermost the largest rectangle, in metres, that may touch the station
 * @param largest the largest rectangle anywhere, in metres
 */
record CellQuadrature(
        double columnStep, double rowStep, Budget budget, double slope, double innermost, double largest) {

    /** With SMOOTH, the cells up to this many columns and rows from the station's carry the bicubic surface. */
    static final int SMOOTH_CELLS = 4;

    /** The rectangles' errors differ in sign, and together come to about this many times the largest. */
    private static final double TOGETHER = 8;

    private static final int HIGHEST_ORDER = 40;

    /** Takes a line and the share of a cell that it stands for. */
    @FunctionalInterface
    interface Lines {
        void accept(double u, double v, double share);
    }

    /** For a station on a surface that the DEM alone defines. */
    static CellQuadrature of(LocalMap.Cursor cell, Budget budget, double slope) {
        return new CellQuadrature(
                cell.columnStep(), cell.rowStep(), budget, slope, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The lines that a source hands out, as u, v and share in turn. */
    static double[] packed(Consumer<Lines> source) {
        DoubleStream.Builder lines = DoubleStream.builder();
        source.accept((u, v, share) -> lines.add(u).add(v).add(share));
        return lines.build().toArray();
    }

    static boolean isSmooth(int column, int row) {
        return Math.max(Math.abs(column), Math.abs(row)) <= SMOOTH_CELLS;
    }

    /** The same for stations that are at least so far above or below the surface, and perhaps not on it. */
    CellQuadrature clearing(double gap) {
        return new CellQuadrature(
                columnStep, rowStep, budget, slope, Math.max(gap / (1 + slope), 5 * budget.metres()), largest);
    }

    /** The lines for a flat-topped cell. */
    void flatCell(double u, double v, Lines lines) {
        rectangle(u - 0.5, u + 0.5, v - 0.5, v + 0.5, lines);
    }

    /** The lines for a cell of the bicubic surface, which is one polynomial only within each quarter of the cell. */
    void smoothCell(double u, double v, Lines lines) {
        // The joints are smooth enough to matter only where a whole cell would need a high order, or beside cliffs.
        if (Math.max(Math.abs(u), Math.abs(v)) > 1.5
                && digits(Math.max(1, slope) * columnStep * rowStep / gap(u, v)) < 7) {
            flatCell(u, v, lines);
            return;
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            double left = quarter % 2 == 0 ? u - 0.5 : u;
            double top = quarter < 2 ? v - 0.5 : v;
            rectangle(left, left + 0.5, top, top + 0.5, lines);
        }
    }

    private double gap(double u, double v) {
        return Math.hypot(u * columnStep, v * rowStep);
    }

    private void rectangle(double u0, double u1, double v0, double v1, Lines lines) {
        double width = (u1 - u0) * columnStep;
        double height = (v1 - v0) * rowStep;
        double size = Math.max(width, height);
        if (Math.min(width, height) < budget.metres() * 1e-3) {
            return;
        }
        double gapU = Math.max(0, Math.max(u0, -u1)) * columnStep;
        double gapV = Math.max(0, Math.max(v0, -v1)) * rowStep;
        double distance = Math.sqrt(gapU * gapU + gapV * gapV);
        if (distance == 0 && u0 * u1 < 0) {
            rectangle(u0, 0, v0, v1, lines);
            rectangle(0, u1, v0, v1, lines);
        } else if (distance == 0 && v0 * v1 < 0) {
            rectangle(u0, u1, v0, 0, lines);
            rectangle(u0, u1, 0, v1, lines);
        } else if (distance == 0 && size <= Math.min(Math.min(innermost, largest), 2 * Math.min(width, height))) {
            polar(u0 + u1, v0 + v1, size, lines);
        } else if (size <= Math.min(2.001 * distance, largest)) {
            double digits = digits(width * height / distance);
            GaussLegendre across = rule(digits, (u0 + u1) / (u1 - u0), 2 * gapV / width);
            GaussLegendre down = rule(digits, (v0 + v1) / (v1 - v0), 2 * gapU / height);
            for (int j = 0; j < down.nodes().length; j++) {
                for (int i = 0; i < across.nodes().length; i++) {
                    lines.accept(
                            u0 + (u1 - u0) * across.nodes()[i],
                            v0 + (v1 - v0) * down.nodes()[j],
                            (u1 - u0) * (v1 - v0) * across.weights()[i] * down.weights()[j]);
                }
            }
        } else if (width >= height) {
            rectangle(u0, (u0 + u1) / 2, v0, v1, lines);
            rectangle((u0 + u1) / 2, u1, v0, v1, lines);
        } else {
            rectangle(u0, u1, v0, (v0 + v1) / 2, lines);
            rectangle(u0, u1, (v0 + v1) / 2, v1, lines);
        }
    }

    /** The rectangle between the station and a far corner. */
    private void polar(double u, double v, double size, Lines lines) {
        GaussLegendre rule = rule(digits(size), 1, 1.5);
        double[] nodes = rule.nodes();
        for (int out = 0; out < nodes.length; out++) {
            for (int around = 0; around < nodes.length; around++) {
                double share = Math.abs(u * v) * nodes[out] * rule.weights()[out] * rule.weights()[around];
                lines.accept(u * nodes[out], v * nodes[out] * nodes[around], share);
                lines.accept(u * nodes[out] * nodes[around], v * nodes[out], share);
            }
        }
    }

    /** The natural logarithm of the factor by which the error must stay below an integral of this size. */
    private double digits(double magnitude) {
        return Math.log(TOGETHER * magnitude / budget.metres());
    }

    /** The rule for an interval [-1, 1] with a singularity at along + i across, by Bernstein's ellipse. */
    private GaussLegendre rule(double digits, double along, double across) {
        double square = along * along + across * across + 1;
        double axis = (Math.sqrt(square - 2 * along) + Math.sqrt(square + 2 * along)) / 2;
        axis = 1 + (axis - 1) / (1 + slope * slope);
        double gain = 2 * Math.log(axis + Math.sqrt(axis * axis - 1));
        return GaussLegendre.of((int) Math.max(2, Math.min(HIGHEST_ORDER, Math.ceil(digits / gain))));
    }
}
