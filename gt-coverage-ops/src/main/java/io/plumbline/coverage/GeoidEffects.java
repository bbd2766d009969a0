package io.plumbline.coverage;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.earth.Earth;
import io.plumbline.geoid.FieldValue;
import io.plumbline.geoid.Spot;
import io.plumbline.grid.Bicubic;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.terrain.Correction;
import io.plumbline.terrain.EffectQuantity;
import io.plumbline.terrain.GridTerrain;
import io.plumbline.terrain.Station;
import io.plumbline.terrain.StationHeight;
import io.plumbline.terrain.TerrainModel;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The field of {@link GeoidMasses}, with gravity as an anomaly. Where many stations are on the ground, it is computed at the DEM's cells and
 * interpolated. For one thread.
 */
final class GeoidEffects {

    /** The size of terrain, in metres, at which a cell of a grid costs as much as a station. A cell's cost goes with its square. */
    private static final double EVEN_COST = 800_000;

    private static final int MOST_CELLS_PER_STATION = 30;

    private record Computed(Window window, GridTerrain terrain) {}

    private final GeoidMasses masses;
    private final double density;
    private final double floor;
    private Optional<Computed> computed = Optional.empty();

    /** Gridded anomalies and the result often share their places. */
    private final Map<Station, Correction> onGround = new ConcurrentHashMap<>();

    /** @param floor the least height of the ground or the water */
    GeoidEffects(GeoidMasses masses, double density, double floor) {
        this.masses = masses;
        this.density = density;
        this.floor = floor;
    }

    /** @param stations the same spots, on the DEM's grid */
    List<FieldValue> at(List<Spot> spots, List<Station> stations, Progress progress) {
        TerrainModel model = masses.model();
        List<Station> standing = stations.stream()
                .filter(station -> station.mode() == StationHeight.DEM)
                .toList();
        double share = (double) standing.size() / Math.max(1, stations.size());
        Optional<Computed> grid = grid(model, standing, progress.part(0, share));
        FieldValue[] values = new FieldValue[spots.size()];
        int[] order = Station.byPlace(stations);
        Parallel.forEach(order.length, progress.part(grid.isPresent() ? share : 0, 1), turn -> {
            int i = order[turn];
            Station station = stations.get(i);
            ToDoubleFunction<EffectQuantity> effect = station.mode() == StationHeight.DEM && grid.isPresent()
                    ? quantity -> Bicubic.once(
                            Objects.requireNonNull(grid.get().terrain.bands().get(quantity)),
                            station.column() - grid.get().window.column(),
                            station.row() - grid.get().window.row())
                    : (station.mode() == StationHeight.DEM
                                    ? onGround.computeIfAbsent(station, own -> own.result(model, progress.part(0, 0)))
                                    : station.result(model, progress.part(0, 0)))::get;
            double zeta = effect.applyAsDouble(EffectQuantity.ZETA);
            values[i] = Double.isNaN(zeta)
                    ? FieldValue.UNKNOWN
                    : new FieldValue(
                                    effect.applyAsDouble(EffectQuantity.GRAVITY) - Earth.FREE_AIR * zeta,
                                    effect.applyAsDouble(EffectQuantity.XI),
                                    effect.applyAsDouble(EffectQuantity.ETA),
                                    zeta)
                            .plus(ofReference(spots.get(i)));
        });
        return List.of(values);
    }

    private Optional<Computed> grid(TerrainModel model, List<Station> stations, Progress progress) {
        if (stations.isEmpty()) {
            return Optional.empty();
        }
        Area cells = Area.around(stations.stream().map(station -> new double[] {station.column(), station.row()}));
        Window needed = Window.between(
                        Grid.cell(cells.west()),
                        Grid.cell(cells.south()),
                        Grid.cell(cells.east()),
                        Grid.cell(cells.north()))
                .plus(Window.around(2, 2))
                .intersect(masses.ground().bounds());
        if (computed.filter(own -> own.window.intersect(needed).equals(needed)).isEmpty()) {
            if (needed.size()
                    > Math.min(
                                    MOST_CELLS_PER_STATION,
                                    Math.pow(EVEN_COST / model.settings().radius(), 2))
                            / (masses.plain() ? 1 : 2)
                            * stations.size()) {
                return Optional.empty();
            }
            computed = Optional.of(new Computed(
                    needed, GridTerrain.compute(model, needed, EnumSet.allOf(EffectQuantity.class), progress)));
        }
        return computed;
    }

    /** Takes out the long waves that are left, and adds the slope of the harmonic correction -2πGρd² below the reference surface. */
    private FieldValue ofReference(Spot spot) {
        double north = Math.toDegrees(masses.cellSize() / 2 / Earth.RADIUS);
        double east = north / Math.cos(Math.toRadians(spot.latitude()));
        List<double[]> places = Stream.of(
                        new double[2],
                        new double[] {0, north},
                        new double[] {0, -north},
                        new double[] {east, 0},
                        new double[] {-east, 0})
                .map(step -> masses.toReference()
                        .apply(new double[] {spot.longitude() + step[0], spot.latitude() + step[1]}))
                .toList();
        Function<Grid, double[]> around = grid -> places.stream()
                .mapToDouble(new PlacedGrid(grid, masses.placement())::held)
                .toArray();
        double[] heights = around.apply(masses.smooth().heights());
        double[] waves = around.apply(masses.smooth().potential());
        double gamma = Earth.normalGravity(Math.sin(Math.toRadians(spot.latitude())));
        double pull = 4 * Math.PI * Earth.G * density * Math.max(0, heights[0] - Math.max(floor, spot.height()));
        IntToDoubleFunction slope = k -> (pull * (heights[k] - heights[k + 1]) + waves[k] - waves[k + 1])
                / (masses.cellSize() * gamma * Earth.ARCSECOND);
        return new FieldValue(
                Earth.FREE_AIR * waves[0] / gamma - around.apply(masses.smooth().attraction())[0] / Earth.MILLIGAL,
                slope.applyAsDouble(1),
                slope.applyAsDouble(3),
                -waves[0] / gamma);
    }
}
