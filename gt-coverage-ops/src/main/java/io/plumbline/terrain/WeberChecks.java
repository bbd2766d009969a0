package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;

/** What Weber's methods need to know about the terrain: Comer's constant, and where the series diverge. */
public final class WeberChecks {
    /** The constant matters only near the station, so it is fitted within this many cells. */
    private static final int FIT_CELLS = 40;

    private static final int SLOPE_CELLS = 3;
    private static final int SEARCH_STEPS = 20;

    private WeberChecks() {}

    /** The constant with which COMER's gravity comes nearest to EXACT's at some points, by least squares. */
    public static double comerConstant(TerrainModel model, List<Station> points, Progress progress) {
        double cell = model.cellSize();
        TerrainSettings near = model.settings()
                .withRadius(Math.min(model.settings().radius(), FIT_CELLS * cell))
                .with(Edges.IGNORE);
        double[] exact = gravity(model.with(near.with(TerrainMethod.EXACT)), points, progress);
        DoubleUnaryOperator misfit = constant -> {
            double[] differences = gravity(model.with(near.withComerConstant(constant)), points, progress);
            Vectors.add(differences, -1, exact);
            return Arrays.stream(differences)
                    .filter(Double::isFinite)
                    .map(difference -> difference * difference)
                    .sum();
        };
        double low = 0;
        double high = 10 * cell + 300;
        for (int step = 0; step < SEARCH_STEPS; step++) {
            double third = (high - low) / 3;
            if (misfit.applyAsDouble(low + third) <= misfit.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return Math.rint(10 * low) / 10;
    }

    private static double[] gravity(TerrainModel model, List<Station> points, Progress progress) {
        double[] values = new double[points.size()];
        Parallel.forEach(
                values.length,
                progress.part(0, 0),
                i -> values[i] = points.get(i).result(model, Progress.NONE).gravity());
        return values;
    }

    /** Tells whether a cell within three of a station is more than 45° above or below it. */
    public static Predicate<Station> diverges(TerrainModel model) {
        LocalMap.Cursor cell = model.inner().dem().middleCell();
        double columnStep = cell.columnStep();
        double rowStep = cell.rowStep();
        return station -> {
            Grid heights = model.sheets(0).get(0).heights();
            double[] at = model.place(station.column(), station.row());
            double level = station.level(model);
            for (int v = Grid.cell(at[1]) - SLOPE_CELLS; v <= Grid.cell(at[1]) + SLOPE_CELLS; v++) {
                for (int u = Grid.cell(at[0]) - SLOPE_CELLS; u <= Grid.cell(at[0]) + SLOPE_CELLS; u++) {
                    double rise = heights.at(u, v) - level;
                    double x = (u - at[0]) * columnStep;
                    double y = (v - at[1]) * rowStep;
                    if (rise * rise > x * x + y * y && (u != Grid.cell(at[0]) || v != Grid.cell(at[1]))) {
                        return true;
                    }
                }
            }
            return false;
        };
    }
}
