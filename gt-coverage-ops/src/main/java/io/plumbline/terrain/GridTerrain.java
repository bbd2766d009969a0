package io.plumbline.terrain;

import io.plumbline.earth.Horizon;
import io.plumbline.grid.Grid;
import io.plumbline.grid.MapField;
import io.plumbline.grid.Window;
import io.plumbline.job.Memory;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Terrain corrections at the centres of a window of a DEM's cells, each on the ground.
 *
 * @param bands the wanted quantities
 * @param checkedCells how many cells were computed a second time, as stations; none with method PRISM
 * @param checkDifference the largest difference between the two, in mGal or arcseconds
 */
public record GridTerrain(Map<TerrainQuantity, Grid> bands, Grid coverage, int checkedCells, double checkDifference) {
    private static final int CHECKS_ACROSS = 6;
    private static final double CHECK_SHARE = 0.03;

    public static GridTerrain compute(
            Dem dem, Window window, Set<TerrainQuantity> quantities, TerrainSettings settings, Progress progress) {
        Memory.require(
                (double) window.size(),
                16.0 * (quantities.size() + 1),
                "The result of " + window.width() + " x " + window.height() + " cells",
                "compute a part of it with `area`");
        Job job = new Job(dem, window, quantities, settings);
        if (settings.method() == TerrainMethod.PRISM) {
            job.asStations(window, progress);
            return new GridTerrain(job.bands, job.coverage, 0, 0);
        }
        job.byTiles(progress.part(0, 1 - CHECK_SHARE));
        int[] cells = job.cellsToCheck();
        double[] differences = new double[cells.length];
        Parallel.forEach(cells.length, progress.part(1 - CHECK_SHARE, 1), i -> differences[i] = job.check(cells[i]));
        return new GridTerrain(
                job.bands,
                job.coverage,
                cells.length,
                Arrays.stream(differences).max().orElse(0));
    }

    private static final class Job {
        private final Dem dem;
        private final Window window;
        private final TerrainSettings settings;
        private final StationTerrain stations;
        private final Map<TerrainQuantity, Grid> bands = new EnumMap<>(TerrainQuantity.class);
        private final Grid coverage;

        Job(Dem dem, Window window, Set<TerrainQuantity> quantities, TerrainSettings settings) {
            this.dem = dem;
            this.window = window;
            this.settings = settings;
            stations = new StationTerrain(dem, settings);
            quantities.forEach(quantity -> bands.put(quantity, emptyGrid()));
            coverage = emptyGrid();
        }

        private Grid emptyGrid() {
            double[] values = new double[(int) window.size()];
            Arrays.fill(values, Double.NaN);
            return new Grid(window.width(), window.height(), values);
        }

        void byTiles(Progress progress) {
            Relief relief = new Relief(dem.heights());
            boolean horizontal = bands.containsKey(TerrainQuantity.XI) || bands.containsKey(TerrainQuantity.ETA);
            double done = 0;
            for (Window large : window.split(RingTiling.WIDEST_TILE, RingTiling.WIDEST_TILE)) {
                for (MapField maps : MapField.cover(dem.georeference(), large, settings.radius())) {
                    double share = (double) maps.tile().size() / (double) window.size();
                    Progress part = progress.part(done, done + share);
                    done += share;
                    Tile tile = Tile.of(dem.heights(), maps, settings, horizontal);
                    if (new TilePlan(tile, relief).run(part.part(0, 0.97))) {
                        store(tile, part.part(0.97, 1));
                    } else {
                        asStations(maps.tile(), part);
                    }
                }
            }
        }

        void asStations(Window cells, Progress progress) {
            Parallel.forEach((int) cells.size(), progress, i -> {
                int column = cells.column() + i % cells.width();
                int row = cells.row() + i / cells.width();
                store(column, row, stations.at(column, row, Double.NaN, StationHeight.DEM, progress));
            });
        }

        private void store(Tile tile, Progress progress) {
            Window cells = tile.window();
            Parallel.forEach(cells.height(), progress, j -> {
                int row = cells.row() + j;
                IntFunction<Horizon> horizons = tile.maps().horizons(row);
                for (int column = cells.column(); column <= cells.lastColumn(); column++) {
                    if (!Double.isNaN(dem.heights().at(column, row))) {
                        store(column, row, tile.correction(column, row, horizons.apply(column)));
                    }
                }
            });
        }

        private void store(int column, int row, Correction correction) {
            int index = window.index(column, row);
            bands.forEach((quantity, band) -> band.values()[index] = correction.get(quantity));
            coverage.values()[index] = correction.coverage();
        }

        /** Cells where errors are likeliest: in each part of the window, the extremes of the first band. */
        int[] cellsToCheck() {
            double[] values = bands.values().iterator().next().values();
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

        double check(int index) {
            int column = window.column() + index % window.width();
            int row = window.row() + index / window.width();
            Correction station = stations.at(column, row, Double.NaN, StationHeight.DEM, Progress.NONE);
            return bands.entrySet().stream()
                    .mapToDouble(band -> Math.abs(band.getValue().values()[index] - station.get(band.getKey())))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
        }
    }
}
