package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Memory;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Terrain corrections or effects at the centres of a window of a DEM's cells, each on the ground or the water.
 *
 * @param bands the wanted quantities
 * @param checkedCells how many cells were computed a second time, as stations; only with method EXACT
 * @param checkDifference the largest difference between the two, in the units of the tolerance
 */
public record GridTerrain(Map<EffectQuantity, Grid> bands, Grid coverage, int checkedCells, double checkDifference) {
    private static final int CHECKS_ACROSS = 6;
    private static final double CHECK_SHARE = 0.03;

    public static GridTerrain compute(
            TerrainModel model, Window window, Set<EffectQuantity> quantities, Progress progress) {
        Memory.require(
                (double) window.size(),
                16.0 * (quantities.size() + 1),
                "The result of " + window.width() + " x " + window.height() + " cells",
                "compute a part of it with `area`");
        Grid coverage = Grid.voids(window);
        Map<EffectQuantity, Grid> bands = new EnumMap<>(EffectQuantity.class);
        quantities.forEach(quantity -> bands.put(quantity, Grid.voids(window)));
        GridSum sum = new GridSum(model, quantities, (column, row, result) -> {
            int index = window.index(column, row);
            bands.forEach((quantity, band) -> band.values()[index] = result.get(quantity));
            coverage.values()[index] = result.coverage();
        });
        sum.compute(window, progress.part(0, 1 - CHECK_SHARE));
        int[] cells = model.settings().method() == TerrainMethod.EXACT
                ? cellsToCheck(bands.values().iterator().next())
                : new int[0];
        double[] differences = new double[cells.length];
        Parallel.forEach(cells.length, progress.part(1 - CHECK_SHARE, 1), i -> {
            Correction station = Station.onSurface(
                            window.column() + cells[i] % window.width(),
                            window.row() + Math.floorDiv(cells[i], window.width()))
                    .result(model, Progress.NONE);
            differences[i] = bands.entrySet().stream()
                    .mapToDouble(band -> Math.abs(band.getValue().values()[cells[i]] - station.get(band.getKey()))
                            / band.getKey().perTolerance())
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
        });
        return new GridTerrain(
                bands, coverage, cells.length, Arrays.stream(differences).max().orElse(0));
    }

    /** Cells where errors are likeliest: in each part of a band, its extremes. */
    private static int[] cellsToCheck(Grid band) {
        double[] values = band.values();
        Window window = band.bounds();
        IntStream.Builder cells = IntStream.builder();
        for (Window part :
                window.split((window.width() - 1) / CHECKS_ACROSS + 1, (window.height() - 1) / CHECKS_ACROSS + 1)) {
            int lowest = -1;
            int highest = -1;
            for (int row = part.row(); row <= part.lastRow(); row++) {
                for (int i = window.index(part.column(), row); i <= window.index(part.lastColumn(), row); i++) {
                    if (!Double.isNaN(values[i])) {
                        lowest = lowest < 0 || values[i] < values[lowest] ? i : lowest;
                        highest = highest < 0 || values[i] > values[highest] ? i : highest;
                    }
                }
            }
            cells.add(lowest).add(highest);
        }
        return cells.build().filter(index -> index >= 0).distinct().toArray();
    }
}
