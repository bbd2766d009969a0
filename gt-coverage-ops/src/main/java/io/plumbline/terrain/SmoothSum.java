package io.plumbline.terrain;

import io.plumbline.grid.Bicubic;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Adds the bicubic surface around every cell of a tile. Steep places need many more lines than gentle ones, so the cells of a band of rows are
 * sorted by their slope, and each class is summed in batches, with its own rule.
 */
final class SmoothSum {
    private static final int BAND = 48;
    private static final int CELLS = CellQuadrature.SMOOTH_CELLS;

    /** The gentlest class. Each is steeper than the last by √2. */
    private static final int GENTLEST = -4;

    private final Tile tile;
    private final List<DirectSum.Offset> offsets;
    private final double gap;
    private final boolean potential;

    /** By class: for each offset, u, v and share of its lines. */
    private final Map<Integer, double[][]> rules = new ConcurrentHashMap<>();

    /** The parameters are as for {@link DirectSum}. */
    SmoothSum(Tile tile, List<DirectSum.Offset> offsets, double gap, boolean potential) {
        this.tile = tile;
        this.offsets = offsets;
        this.gap = gap;
        this.potential = potential;
    }

    void add(Progress progress) {
        // An even number of bands keeps two cores busy on a small grid.
        List<Window> bands = tile.window()
                .split(
                        tile.window().width(),
                        Math.min(
                                (tile.window().height() + 1) / 2,
                                BAND * RingTiling.WIDEST_TILE / tile.window().width()));
        Parallel.withWorkers(bands.size(), progress, () -> {
            SmoothBatch batch = new SmoothBatch(tile, offsets, potential);
            return i -> add(bands.get(i), batch, progress.part(0, 0));
        });
    }

    private void add(Window band, SmoothBatch batch, Progress progress) {
        Bicubic surface = new Bicubic(tile.heights(), band.plus(Window.around(CELLS, CELLS)));
        LocalMap.Cursor cell =
                tile.maps().at(band.middleColumn(), band.middleRow()).cursor();
        double[] slopes = surface.steepest(cell.columnStep(), cell.rowStep(), CELLS);
        SortedMap<Integer, IntStream.Builder> classes = new TreeMap<>();
        for (int i = 0; i < slopes.length; i++) {
            if (!Double.isNaN(tile.levels().at(band.column() + i % band.width(), band.row() + i / band.width()))) {
                classes.computeIfAbsent(
                                Math.max(GENTLEST, Math.getExponent(slopes[i] * slopes[i]) + 1),
                                key -> IntStream.builder())
                        .add(i);
            }
        }
        batch.setBand(band, surface);
        for (int slope : classes.keySet()) {
            int[] cells = Objects.requireNonNull(classes.get(slope)).build().toArray();
            for (int from = 0; from < cells.length; from += SmoothBatch.LONGEST) {
                progress.report(0);
                batch.add(
                        Arrays.copyOfRange(cells, from, Math.min(cells.length, from + SmoothBatch.LONGEST)),
                        rules.computeIfAbsent(slope, this::rule));
            }
        }
    }

    private double[][] rule(int slopeClass) {
        CellQuadrature onSurface = CellQuadrature.of(
                tile.maps().middle().cursor(), tile.nearBudget(potential).share(0.2), Math.pow(2, slopeClass / 2.0));
        CellQuadrature sloping = tile.sheet().kind() == Sheet.Kind.GROUND ? onSurface : onSurface.clearing(gap);
        return offsets.stream()
                .map(offset -> CellQuadrature.packed(lines -> sloping.smoothCell(offset.u(), offset.v(), lines)))
                .toArray(double[][]::new);
    }
}
