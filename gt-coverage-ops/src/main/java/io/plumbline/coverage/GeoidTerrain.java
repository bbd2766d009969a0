package io.plumbline.coverage;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.PlacedSource;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.Resampling;
import io.plumbline.earth.Earth;
import io.plumbline.geoid.FieldValue;
import io.plumbline.geoid.GeoidReduction;
import io.plumbline.geoid.SmoothTerrain;
import io.plumbline.geoid.Spot;
import io.plumbline.grid.Bicubic;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Lookup;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.terrain.Correction;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.EffectQuantity;
import io.plumbline.terrain.GridTerrain;
import io.plumbline.terrain.LevelSource;
import io.plumbline.terrain.MassModel;
import io.plumbline.terrain.Reduction;
import io.plumbline.terrain.Station;
import io.plumbline.terrain.StationHeight;
import io.plumbline.terrain.Terrain;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainModel;
import io.plumbline.terrain.TerrainSettings;
import io.plumbline.terrain.TerrainSurface;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;

/** The terrain of ComputeGeoid: one fixed body, less the waves that the global model holds. For one thread, but for the heights. */
final class GeoidTerrain {

    static final Input<GeoidReduction> REDUCTION =
            Input.withDefault("reduction", GeoidReduction.class, GeoidReduction.RTM);

    static final List<Input<?>> INPUTS = List.of(
            REDUCTION,
            TerrainJob.DENSITY,
            TerrainJob.WATER_DENSITY,
            EffectInputs.CRUST_DEPTH,
            EffectInputs.DENSITY_CONTRAST,
            TerrainJob.OUTER.raster(),
            TerrainJob.OUTER.crs());

    /** In mGal and arcseconds, and a tenth of it in metres. It is a bound: the errors are a tenth of it at worst, and below a millimetre. */
    private static final double TOLERANCE = 0.3;

    /** The size of terrain, in metres, at which a cell of a grid costs as much as a station. A cell's cost goes with its square. */
    private static final double EVEN_COST = 800_000;

    private static final int MOST_CELLS_PER_STATION = 30;

    /** In metres: a spot that is closer to the DEM is on it. */
    private static final double ON_GROUND = 0.01;

    /** The places within a cell that are told apart on the ground. */
    private static final double STEPS = 4096;

    /** In metres. Terrain that is nowhere lower is as likely land, and water would double the work. */
    private static final double SHALLOW = 10;

    /** Of normal gravity, in mGal/m. */
    private static final double FREE_AIR = 0.3086;

    private record Masses(
            TerrainModel model,
            Grid ground,
            boolean plain,
            SmoothTerrain smooth,
            Placement placement,
            UnaryOperator<double[]> toReference,
            double cellSize) {}

    private record Computed(Window window, GridTerrain terrain) {}

    private final PlacedGrid dem;
    private final UnaryOperator<double[]> toDem;
    private final double density;

    /** The least height of the ground or the water. */
    private final double floor;

    private final Optional<Masses> masses;
    private Optional<Computed> computed = Optional.empty();

    /** Gridded anomalies and the result often share their places. */
    private final Map<Station, Correction> onGround = new ConcurrentHashMap<>();

    /** @param degree of the global model; 0 without one */
    GeoidTerrain(PlacedGrid dem, int degree, ParameterValueGroup values, Findings findings) {
        this.dem = dem;
        toDem = Crs.WGS84.to(dem.placement().crs(), findings);
        GeoidReduction reduction = REDUCTION.get(values);
        for (Input<?> input :
                List.of(EffectInputs.CRUST_DEPTH, EffectInputs.DENSITY_CONTRAST, TerrainJob.OUTER.raster())) {
            if (input.find(values) != null
                    && (input.type() == Double.class
                            ? reduction != GeoidReduction.AIRY
                            : reduction == GeoidReduction.NONE)) {
                throw new BadInputException("`" + input.name() + "` means nothing with `reduction` " + reduction
                        + "; change that, or leave it out.");
            }
        }
        MassModel model = new MassModel(
                reduction == GeoidReduction.AIRY ? Reduction.AIRY : Reduction.RTM,
                TerrainJob.DENSITY.get(values),
                TerrainJob.WATER_DENSITY.get(values),
                Objects.requireNonNullElse(EffectInputs.CRUST_DEPTH.find(values), EffectInputs.USUAL_CRUST_DEPTH),
                Objects.requireNonNullElse(EffectInputs.DENSITY_CONTRAST.find(values), EffectInputs.USUAL_CONTRAST));
        if (model.density() <= model.waterDensity()) {
            throw new BadInputException(
                    "`density` must be above `waterDensity`; give that of the rock in kg/m3, such as 2670.");
        }
        density = model.density();
        Stream.<Input<?>>of(REDUCTION, TerrainJob.DENSITY, TerrainJob.WATER_DENSITY)
                .forEach(input -> findings.setting(input.name(), input.get(values)));
        if (reduction == GeoidReduction.AIRY) {
            findings.setting(EffectInputs.CRUST_DEPTH.name(), model.crustDepth());
            findings.setting(EffectInputs.DENSITY_CONTRAST.name(), model.densityContrast());
        }
        Optional<PlacedGrid> outer = TerrainJob.OUTER.heights(values, findings);
        double lowest = Stream.concat(Stream.of(dem), outer.stream())
                .mapToDouble(own -> Summary.of(own.grid().values()).min())
                .min()
                .orElseThrow();
        boolean wet = lowest < -SHALLOW && model.waterDensity() > 0;
        floor = wet ? 0 : Double.NEGATIVE_INFINITY;
        if (lowest < 0 && model.waterDensity() > 0) {
            findings.guess("Terrain below sea level was taken to be "
                    + (wet
                            ? "under water; `waterDensity` 0 makes it dry."
                            : "dry, since it is nowhere deeper than " + Text.number(SHALLOW) + " m."));
        }
        masses = reduction == GeoidReduction.NONE
                ? Optional.empty()
                : Optional.of(masses(
                        dem,
                        outer,
                        wet
                                ? model
                                : new MassModel(
                                        model.reduction(), density, 0, model.crustDepth(), model.densityContrast()),
                        degree,
                        findings));
    }

    private static Masses masses(
            PlacedGrid dem, Optional<PlacedGrid> outer, MassModel masses, int degree, Findings findings) {
        double radius = TerrainJob.span(dem.placement(), outer.orElse(dem).placement());
        if (!(radius <= TerrainSettings.WIDEST_RESIDUAL)) {
            throw new BadInputException("All terrain counts as one body, which may span "
                    + Text.number(TerrainSettings.WIDEST_RESIDUAL / 1000) + " km from corner to corner; cut `dem`"
                    + (outer.isPresent() ? " and `outerDem`" : "") + " to the region, or set `reduction` to NONE.");
        }
        try {
            IntStream.range(0, 4)
                    .forEach(k -> LocalMap.around(
                            dem.placement(),
                            k % 2 * dem.grid().width(),
                            k < 2 ? 0 : dem.grid().height(),
                            radius));
        } catch (BadInputException e) {
            throw new BadInputException(
                    "The terrain is too wide for how near it is to a pole or the end of its map projection; cut it, or reproject it, near a pole to polar stereographic.",
                    e);
        }
        DemNest nest = outer.map(
                        around -> DemNest.of(PlacedSource.of(dem), PlacedSource.of(around), radius, false, findings))
                .orElseGet(() -> DemNest.of(PlacedSource.of(dem), radius, false));
        PlacedGrid known = nest.known().whole();
        Grid ground = nest.ground().whole();
        long filled = Summary.of(ground.values()).count()
                - Summary.of(dem.grid().values()).count();
        if (filled > 0) {
            findings.warn(DemNest.filled(filled));
        }
        LocalMap.Cursor cell = known.placement().middleCell();
        SmoothTerrain smooth = SmoothTerrain.of(known.grid(), cell.columnStep(), cell.rowStep(), degree, masses);
        PlacedGrid reference =
                new PlacedGrid(smooth.heights(), known.placement().coarser(smooth.factor()));
        List<LevelSource> levels = nest.parts().stream()
                .map(part -> {
                    Placement own = part.dem().placement();
                    UnaryOperator<double[]> convert =
                            own.crs().to(reference.placement().crs(), findings);
                    return new LevelSource(
                            own,
                            part.place(),
                            part.dem().grid(),
                            part.share(),
                            null,
                            null,
                            new Resampling(PlacedSource.of(reference), own, convert, Lookup.HELD).all());
                })
                .toList();
        if (Arrays.stream(known.grid().values()).anyMatch(Double::isNaN)) {
            findings.warn(
                    "Voids of the terrain count as no residual mass. Among the observations, a void in the mountains can put the geoid off by decimetres beside it and by centimetres 100 km away, which sigma does not hold; fill them, as an outer DEM without voids does.");
        }
        Terrain terrain = new Terrain(
                GridSource.of(ground),
                levels,
                GridSource.of(known.grid()),
                masses,
                new TerrainSettings(
                        radius, TerrainSurface.SMOOTH, true, Edges.IGNORE, TerrainMethod.EXACT, TOLERANCE, 0),
                true);
        return new Masses(
                terrain.everywhere(),
                ground,
                !terrain.isNested() && !terrain.isWet(),
                smooth,
                reference.placement(),
                Crs.WGS84.to(reference.placement().crs(), findings),
                reference.placement().cellSize());
    }

    double density() {
        return density;
    }

    /** Whether any masses are removed. */
    boolean counts() {
        return masses.isPresent();
    }

    private double[] cell(double longitude, double latitude) {
        return dem.placement().grid(toDem.apply(new double[] {longitude, latitude}));
    }

    /** On the ground or the sea, at longitude and latitude; without a height off the DEM and on its voids. */
    Spot ground(double[] degrees) {
        double[] at = Math.abs(degrees[1]) <= 90 ? cell(degrees[0], degrees[1]) : new double[] {Double.NaN, Double.NaN};
        return new Spot(
                degrees[0],
                degrees[1],
                Math.max(floor, interpolated(masses.map(Masses::ground).orElse(dem.grid()), at[0], at[1])));
    }

    private static double interpolated(Grid grid, double column, double row) {
        return Double.isNaN(column + row) || Double.isNaN(grid.at(Grid.cell(column), Grid.cell(row)))
                ? Double.NaN
                : new Bicubic(grid, new Window(Grid.cell(column), Grid.cell(row), 1, 1)).at(column, row);
    }

    /** The range of the DEM's heights in the nine cells around a spot. */
    double relief(Spot spot) {
        double[] at = cell(spot.longitude(), spot.latitude());
        Summary around = Summary.of(IntStream.range(0, 9)
                .mapToDouble(k -> dem.grid().at(Grid.cell(at[0]) + k % 3 - 1, Grid.cell(at[1]) + k / 3 - 1))
                .map(height -> Math.max(floor, height))
                .toArray());
        return around.count() == 0 ? 0 : around.max() - around.min();
    }

    /**
     * The terrain's part of the field, with gravity as an anomaly. Where many spots are on the ground, it is computed at the DEM's cells and interpolated.
     *
     * @param mode for those that are not on the ground
     */
    List<FieldValue> at(List<Spot> spots, StationHeight mode, Progress progress) {
        if (masses.isEmpty()) {
            return Collections.nCopies(spots.size(), FieldValue.ZERO);
        }
        TerrainModel model = masses.get().model;
        List<Station> stations = spots.stream()
                .parallel()
                .map(spot -> {
                    double[] at = spot.isKnown()
                            ? cell(spot.longitude(), spot.latitude())
                            : new double[] {Double.NaN, Double.NaN};
                    boolean stands = Math.abs(spot.height()
                                    - ground(new double[] {spot.longitude(), spot.latitude()})
                                            .height())
                            < ON_GROUND;
                    return stands
                            ? Station.onSurface(Math.rint(at[0] * STEPS) / STEPS, Math.rint(at[1] * STEPS) / STEPS)
                            : new Station(at[0], at[1], spot.height(), mode);
                })
                .toList();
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
                    ? quantity -> interpolated(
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
                                    effect.applyAsDouble(EffectQuantity.GRAVITY) - FREE_AIR * zeta,
                                    effect.applyAsDouble(EffectQuantity.XI),
                                    effect.applyAsDouble(EffectQuantity.ETA),
                                    zeta)
                            .plus(ofReference(masses.get(), spots.get(i)));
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
                .intersect(dem.grid().bounds());
        if (computed.filter(own -> own.window.intersect(needed).equals(needed)).isEmpty()) {
            if (needed.size()
                    > Math.min(
                                    MOST_CELLS_PER_STATION,
                                    Math.pow(EVEN_COST / model.settings().radius(), 2))
                            / (masses.orElseThrow().plain ? 1 : 2)
                            * stations.size()) {
                return Optional.empty();
            }
            computed = Optional.of(new Computed(
                    needed, GridTerrain.compute(model, needed, EnumSet.allOf(EffectQuantity.class), progress)));
        }
        return computed;
    }

    /** Takes out the long waves that are left, and adds the slope of the harmonic correction -2πGρd² below the reference surface. */
    private FieldValue ofReference(Masses own, Spot spot) {
        double north = Math.toDegrees(own.cellSize / 2 / Earth.RADIUS);
        double east = north / Math.cos(Math.toRadians(spot.latitude()));
        List<double[]> places = Stream.of(
                        new double[2],
                        new double[] {0, north},
                        new double[] {0, -north},
                        new double[] {east, 0},
                        new double[] {-east, 0})
                .map(step ->
                        own.toReference.apply(new double[] {spot.longitude() + step[0], spot.latitude() + step[1]}))
                .toList();
        Function<Grid, double[]> around = grid -> places.stream()
                .mapToDouble(new PlacedGrid(grid, own.placement)::held)
                .toArray();
        double[] heights = around.apply(own.smooth.heights());
        double[] waves = around.apply(own.smooth.potential());
        double gamma = Earth.normalGravity(Math.sin(Math.toRadians(spot.latitude())));
        double pull = 4 * Math.PI * Earth.G * density * Math.max(0, heights[0] - Math.max(floor, spot.height()));
        IntToDoubleFunction slope = k -> (pull * (heights[k] - heights[k + 1]) + waves[k] - waves[k + 1])
                / (own.cellSize * gamma * Earth.ARCSECOND);
        return new FieldValue(
                FREE_AIR * waves[0] / gamma - around.apply(own.smooth.attraction())[0] / Earth.MILLIGAL,
                slope.applyAsDouble(1),
                slope.applyAsDouble(3),
                -waves[0] / gamma);
    }
}
