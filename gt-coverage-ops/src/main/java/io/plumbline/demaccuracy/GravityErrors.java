package io.plumbline.demaccuracy;

import io.plumbline.earth.Earth;
import io.plumbline.grid.Bicubic;
import io.plumbline.grid.Grid;
import io.plumbline.job.Summary;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a coarser DEM does to terrain corrections and deflections: the experiment of Weber's tables 6 and 7, at sample stations on
 * the DEM. The coarse terrain is what TerrainCorrection makes of it: bicubic, and bent through the station's true height.
 */
final class GravityErrors {

    private static final int STATIONS = 400;

    /** In cells of the coarse DEM. The errors farther out all but cancel. */
    private static final int REACH = 5;

    private static final int RINGS = 14;
    private static final int RAYS = 12;
    private static final double BEND = 1.5;
    private static final double G_RHO = Earth.G * 2670;

    private GravityErrors() {}

    /**
     * The RMS errors of the terrain correction in mGal and of one component of the deflection in arcseconds; NaN if too few stations have terrain all around.
     *
     * @param own the DEM's cell
     * @param cell the coarse one, twice as large or more
     */
    static double[] of(Grid dem, SamplingErrors.Cell own, SamplingErrors.Cell cell) {
        double[] factors = {cell.across() / own.across(), cell.down() / own.down()};
        double[] margins = {(REACH + 3) * factors[0] + 2, (REACH + 3) * factors[1] + 2};
        if (dem.width() <= 2 * margins[0] || dem.height() <= 2 * margins[1]) {
            return new double[] {Double.NaN, Double.NaN};
        }
        List<double[]> errors = IntStream.range(0, 4 * STATIONS)
                .mapToObj(i -> {
                    // A sequence that covers the DEM, and the coarse cell, evenly however soon it ends.
                    DoubleUnaryOperator even = root -> (0.5 + i * Math.sqrt(root)) % 1;
                    return at(
                            dem,
                            Math.rint(margins[0] + even.applyAsDouble(2) * (dem.width() - 1 - 2 * margins[0])),
                            Math.rint(margins[1] + even.applyAsDouble(3) * (dem.height() - 1 - 2 * margins[1])),
                            new double[] {
                                Math.floor(even.applyAsDouble(5) * factors[0]) / factors[0],
                                Math.floor(even.applyAsDouble(7) * factors[1]) / factors[1]
                            },
                            factors,
                            cell);
                })
                .filter(error -> !Double.isNaN(error[0]))
                .limit(STATIONS)
                .toList();
        return errors.size() < STATIONS / 8
                ? new double[] {Double.NaN, Double.NaN}
                : new double[] {
                    G_RHO
                            / Earth.MILLIGAL
                            * Summary.rms(errors.stream()
                                    .mapToDouble(error -> error[0])
                                    .toArray()),
                    G_RHO
                            / Earth.normalGravity(Math.sqrt(0.5))
                            / Earth.ARCSECOND
                            * Summary.rms(errors.stream()
                                    .flatMapToDouble(error -> DoubleStream.of(error[1], error[2]))
                                    .toArray())
                };
    }

    /** @param offset of the station from a coarse node, in coarse cells */
    private static double[] at(
            Grid dem, double column, double row, double[] offset, double[] factors, SamplingErrors.Cell cell) {
        int middle = REACH + 1;
        int side = 2 * middle + 2;
        Grid coarse = new Grid(side, side, new double[side * side])
                .map(k -> cubic(
                        dem,
                        column + (k % side - middle - offset[0]) * factors[0],
                        row + (Math.floorDiv(k, side) - middle - offset[1]) * factors[1]));
        double level = dem.at((int) column, (int) row);
        double bend = level - cubic(coarse, middle + offset[0], middle + offset[1]);
        double[] sum = new double[3];
        for (int ring = 0; ring < RINGS; ring++) {
            double radius = REACH * Math.pow((ring + 0.5) / RINGS, 2);
            double area = radius
                    * 2
                    * REACH
                    * (ring + 0.5)
                    / (RINGS * RINGS)
                    * 2
                    * Math.PI
                    / RAYS
                    * cell.across()
                    * cell.down();
            double fade = Math.pow(Math.max(0, 1 - radius * radius / (BEND * BEND)), 2);
            for (int ray = 0; ray < RAYS; ray++) {
                double turn = 2 * Math.PI * (ray + ring % 2 / 2.0) / RAYS;
                double u = radius * Math.cos(turn);
                double v = radius * Math.sin(turn);
                double square = Math.pow(u * cell.across(), 2) + Math.pow(v * cell.down(), 2);
                double truth = cubic(dem, column + u * factors[0], row + v * factors[1]) - level;
                double made = cubic(coarse, middle + offset[0] + u, middle + offset[1] + v) + bend * fade - level;
                double toTruth = 1 / Math.sqrt(square + truth * truth);
                double toMade = 1 / Math.sqrt(square + made * made);
                double aside = area * (made * toMade - truth * toTruth) / square;
                sum[0] += area * (toTruth - toMade);
                sum[1] += aside * u * cell.across();
                sum[2] += aside * v * cell.down();
            }
        }
        return sum;
    }

    /** NaN beside a void. */
    private static double cubic(Grid grid, double column, double row) {
        int left = (int) Math.floor(column);
        int top = (int) Math.floor(row);
        double sum = 0;
        for (int j = -1; j <= 2; j++) {
            double along = 0;
            for (int i = -1; i <= 2; i++) {
                along += Bicubic.weight(i, column - left) * grid.at(left + i, top + j);
            }
            sum += Bicubic.weight(j, row - top) * along;
        }
        return sum;
    }
}
