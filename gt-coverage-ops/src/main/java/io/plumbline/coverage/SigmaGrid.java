package io.plumbline.coverage;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Placement;
import io.plumbline.earth.Vector3;
import io.plumbline.grid.Grid;
import io.plumbline.job.Memory;
import io.plumbline.job.Progress;
import io.plumbline.surface.Sample;
import io.plumbline.surface.Spread;
import io.plumbline.surface.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The uncertainty of a surface on its grid. It costs far more than the surface and is smooth, so where the cells are much
 * finer than the points' spacing it is computed on some rows and columns, and interpolated.
 */
final class SigmaGrid {
    /** Nodes along the points' spacing: for a few points, and for many. */
    private static final double[] DENSITY = {12, 4};

    private static final int FEW = 150;

    /** Beyond the points, the nodes are this share of their distance apart. */
    private static final double WIDENING = 0.15;

    private SigmaGrid() {}

    /** @param places east and north of the samples */
    static Grid of(
            SurfaceFit fit,
            List<Sample> samples,
            List<double[]> places,
            Placement placement,
            Grid correction,
            Progress progress) {
        Area known = Area.around(places.stream().map(placement::grid));
        double spacing = Spread.of(samples).evenSpacing(samples.size()) / DENSITY[samples.size() > FEW ? 1 : 0];
        double[] here = {placement.bounds().middleColumn(), placement.bounds().middleRow()};
        Vector3 middle = placement.position(here[0], here[1]);
        int[] columns = nodes(
                correction.width(),
                known.west(),
                known.east(),
                spacing / placement.position(here[0] + 1, here[1]).minus(middle).length());
        int[] rows = nodes(
                correction.height(),
                known.south(),
                known.north(),
                spacing / placement.position(here[0], here[1] + 1).minus(middle).length());
        Memory.require(
                (double) columns.length * rows.length,
                400,
                "The sigma of this grid",
                "raise `cellSize`, or shrink `area`");
        List<Vector3> positions = new ArrayList<>();
        double[] values = new double[columns.length * rows.length];
        for (int row : rows) {
            for (int column : columns) {
                values[positions.size()] = correction.at(column, row);
                positions.add(placement.position(column, row));
            }
        }
        Grid coarse = new Grid(columns.length, rows.length, Uncertainty.of(fit.model(), positions, values, progress));
        double[] across = fractions(columns);
        double[] down = fractions(rows);
        return correction.map(i -> coarse.bilinear(across[i % across.length], down[Math.floorDiv(i, across.length)]));
    }

    private static int[] nodes(int count, double from, double to, double step) {
        IntStream.Builder nodes = IntStream.builder();
        for (int at = 0;
                at < count - 1;
                at += (int) Math.max(1, Math.min(count, step + WIDENING * Math.max(0, Math.max(from - at, at - to))))) {
            nodes.add(at);
        }
        return nodes.add(count - 1).build().toArray();
    }

    /** For each cell, its place among the nodes. */
    private static double[] fractions(int[] nodes) {
        double[] places = new double[nodes[nodes.length - 1] + 1];
        for (int k = 1; k < nodes.length; k++) {
            for (int at = nodes[k - 1] + 1; at <= nodes[k]; at++) {
                places[at] = k - (double) (nodes[k] - at) / (nodes[k] - nodes[k - 1]);
            }
        }
        return places;
    }
}
