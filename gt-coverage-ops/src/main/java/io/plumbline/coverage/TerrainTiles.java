package io.plumbline.coverage;

import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.TileTasks;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import io.plumbline.terrain.EffectQuantity;
import io.plumbline.terrain.GridTerrain;
import io.plumbline.terrain.Station;
import io.plumbline.terrain.TerrainModel;
import io.plumbline.terrain.TerrainSettings;
import io.plumbline.terrain.WeberChecks;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tiles of a terrain job on a window of its DEM. They wind through it, so that each follows a neighbour. */
final class TerrainTiles implements TileTasks {
    private final TerrainJob job;
    private final Window area;
    private final Set<EffectQuantity> quantities;
    private final List<Window> windows;
    private final TerrainSettings settings;

    TerrainTiles(TerrainJob job, Window area, Set<EffectQuantity> quantities, Progress progress) {
        this.job = job;
        this.area = area;
        this.quantities = quantities;
        int side = job.terrain().tileSide();
        List<Window> rows = area.from(area).split(area.width(), side);
        windows = IntStream.range(0, rows.size())
                .boxed()
                .flatMap(j -> rows.get(j).split(side, side).stream()
                        .sorted(Comparator.comparingInt(tile -> j % 2 == 0 ? tile.column() : -tile.column())))
                .toList();
        settings = job.fitted(() -> sample(job.terrain().settings(), progress), progress);
    }

    /** From the last tile that has terrain, whose masses may still be at hand. */
    private TerrainJob.Sample sample(TerrainSettings own, Progress progress) {
        Window window = IntStream.range(0, windows.size())
                .mapToObj(i -> windows.get(windows.size() - 1 - i).at(area))
                .filter(job.terrain()::hasGround)
                .findFirst()
                .orElse(windows.get(0).at(area));
        TerrainModel model = job.around(window, quantities.contains(EffectQuantity.ZETA), own, progress);
        int size = (int) window.size();
        // Chance can miss all known cells of a tile that is nearly void.
        return new TerrainJob.Sample(
                model,
                IntStream.concat(new Random(1).ints(100L * StationJob.SAMPLE, 0, size), IntStream.range(0, size))
                        .mapToObj(i -> cell(window, i))
                        .filter(station -> model.isKnown(station.column(), station.row()))
                        .limit(StationJob.SAMPLE)
                        .toList());
    }

    TerrainJob.Sample sample(Progress progress) {
        return sample(settings, progress);
    }

    private static Station cell(Window window, int index) {
        return Station.onSurface(
                window.column() + index % window.width(), window.row() + Math.floorDiv(index, window.width()));
    }

    @Override
    public Placement placement() {
        return job.placement().part(area);
    }

    @Override
    public List<String> bands() {
        return Stream.concat(quantities.stream().map(job::name), Stream.of(GridJob.COVERAGE))
                .toList();
    }

    @Override
    public List<Window> windows() {
        return windows;
    }

    @Override
    public synchronized Result compute(int tile, Progress progress) {
        Window window = windows.get(tile).at(area);
        if (!job.terrain().hasGround(window)) {
            return new Result(Collections.nCopies(quantities.size() + 1, Grid.voids(window)), Map.of());
        }
        TerrainModel model =
                job.around(window, quantities.contains(EffectQuantity.ZETA), settings, progress.part(0, 0.05));
        GridTerrain terrain = GridTerrain.compute(model, window, quantities, progress.part(0.05, 1));
        TerrainTally tally = job.tally();
        job.countFilled(window, model);
        tally.add(TerrainTally.Item.CHECKED_CELLS, terrain.checkedCells());
        tally.add(TerrainTally.Item.CHECK_DIFFERENCE, terrain.checkDifference());
        tally.add(TerrainTally.Item.PARTLY_COVERED, (double)
                Arrays.stream(terrain.coverage().values())
                        .filter(share -> share < 1)
                        .count());
        if (settings.method().isSeries()) {
            tally.add(TerrainTally.Item.STEEP_CELLS, (double) IntStream.range(0, (int) window.size())
                    .parallel()
                    .mapToObj(i -> cell(window, i))
                    .filter(WeberChecks.diverges(model))
                    .count());
        }
        return new Result(
                Stream.concat(quantities.stream().map(terrain.bands()::get), Stream.of(terrain.coverage()))
                        .toList(),
                tally.take());
    }
}
