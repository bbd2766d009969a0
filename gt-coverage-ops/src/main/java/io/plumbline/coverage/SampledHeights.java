package io.plumbline.coverage;

import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.Role;
import io.plumbline.coverage.data.Table;
import io.plumbline.demaccuracy.Periodogram;
import io.plumbline.demaccuracy.PowerSpectrum;
import io.plumbline.demaccuracy.SmoothFill;
import io.plumbline.earth.Vector3;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Memory;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;

/**
 * The heights whose spectrum DemAccuracy takes: a DEM, or a profile as a grid of one row.
 *
 * @param placement empty for a profile
 * @param columnStep in metres, as the row step is
 */
record SampledHeights(Grid grid, Optional<Placement> placement, double columnStep, double rowStep) {

    static final PointInput PROFILE = PointInput.named("profile");
    static final Input<String> DISTANCE = Input.optional("distanceAttribute", String.class);
    static final List<Role> ROLES = List.of(Role.X, Role.Y, Role.HEIGHT);

    /** Along each axis. */
    private static final int FEWEST = 32;

    /** How far a point may be from its place in an even profile, in steps. */
    private static final double UNEVEN = 0.1;

    static SampledHeights of(ParameterValueGroup values, Findings findings) {
        DISTANCE.refuseWithout(PROFILE.table(), values);
        ROLES.forEach(role -> Input.attribute(role).refuseWithout(PROFILE.table(), values));
        if (PROFILE.isGiven(values) == FieldTables.DEM.find(values).isPresent()) {
            throw new BadInputException("The spectrum is that of `dem` or of `profile`; give one of them.");
        }
        SampledHeights heights = FieldTables.DEM
                .heights(values, findings)
                .map(dem -> ofDem(dem, findings))
                .orElseGet(() -> ofProfile(values, findings));
        Grid grid = heights.grid;
        if (grid.width() < FEWEST || (heights.placement.isPresent() && grid.height() < FEWEST)) {
            throw new BadInputException(heights.input() + " is too small for a spectrum; give at least " + FEWEST
                    + " heights along each axis.");
        }
        return heights;
    }

    /** As messages name it. */
    String input() {
        return placement.isPresent() ? "`dem`" : "`profile`";
    }

    private static SampledHeights ofDem(PlacedGrid whole, Findings findings) {
        Grid grid = whole.grid();
        IntPredicate hasRow =
                row -> IntStream.range(0, grid.width()).anyMatch(column -> !Double.isNaN(grid.at(column, row)));
        IntPredicate hasColumn =
                column -> IntStream.range(0, grid.height()).anyMatch(row -> !Double.isNaN(grid.at(column, row)));
        Window known = Window.between(
                first(0, 1, hasColumn),
                first(0, 1, hasRow),
                first(grid.width() - 1, -1, hasColumn),
                first(grid.height() - 1, -1, hasRow));
        Memory.require(
                (double) known.size(),
                32,
                "The spectrum of " + known.width() + " × " + known.height() + " cells",
                "cut a typical part from the DEM");
        PlacedGrid dem = known.equals(grid.bounds()) ? whole : whole.part(known);
        LocalMap.Cursor cell = dem.placement().middleCell();
        Summary steps = Summary.of(DoubleStream.of(0.5, known.height() - 1.5)
                .map(row -> LocalMap.around(dem.placement(), dem.grid().bounds().middleColumn(), row, 0)
                        .cursor()
                        .columnStep())
                .toArray());
        if (steps.max() > 1.1 * steps.min()) {
            findings.warn(
                    "The cells of `dem` are from " + Text.number(steps.min(), 3) + " to " + Text.number(steps.max(), 3)
                            + " m wide, and those in its middle stand for all; for closer figures, take narrower bands of latitude.");
        }
        return new SampledHeights(dem.grid(), Optional.of(dem.placement()), cell.columnStep(), cell.rowStep());
    }

    private static int first(int from, int step, IntPredicate test) {
        return IntStream.iterate(from, i -> i + step).filter(test).findFirst().orElseThrow();
    }

    private static SampledHeights ofProfile(ParameterValueGroup values, Findings findings) {
        Table table = Input.table(PROFILE.table(), ROLES, values, findings);
        String named = DISTANCE.find(values);
        if (named != null && !table.names().contains(named)) {
            throw new BadInputException(
                    "`profile` has no column " + Text.quote(named) + "; correct `distanceAttribute`.");
        }
        Optional<String> along = Optional.ofNullable(named)
                .or(() -> Stream.of("distance", "chainage", "dist")
                        .flatMap(name -> table.spareNamed(name).stream())
                        .findFirst())
                .or(() ->
                        table.has(Role.X) && !table.has(Role.Y) ? Optional.of(table.column(Role.X)) : Optional.empty());
        Optional<Locations> locations = along.isPresent()
                ? Optional.empty()
                : Optional.of(Locations.of(table, PROFILE.crs().find(values), Optional.empty(), findings));
        double[] distances = along.map(table::metres).orElseGet(() -> distances(locations.orElseThrow()));
        double[] heights = Stream.of(Role.HEIGHT, Role.ELLIPSOIDAL_HEIGHT, Role.VALUE)
                .filter(table::has)
                .findFirst()
                .map(table::column)
                .or(() -> table.onlyData(Role.HEIGHT))
                .map(table::metres)
                .or(() -> locations.flatMap(own -> StationHeights.ofGeometry(table, own, Role.HEIGHT, findings)))
                .filter(own -> Summary.of(own).count() > 0)
                .orElseThrow(() -> new BadInputException(
                        "`profile` has no column that is recognised as heights; name it with `heightAttribute`."));
        StationHeights.checkRange(table, heights);
        IntStream.range(0, distances.length)
                .filter(i -> Double.isNaN(distances[i]))
                .findFirst()
                .ifPresent(row -> {
                    throw new BadInputException(
                            "In `profile`, " + table.label(row) + " has no distance or position; give it one.");
                });
        double step = (distances[distances.length - 1] - distances[0]) / (distances.length - 1);
        IntStream.range(0, distances.length)
                .filter(i -> distances.length > 1
                        && !(Math.abs(distances[i] - distances[0] - i * step) < UNEVEN * Math.abs(step)))
                .findFirst()
                .ifPresent(row -> {
                    throw new BadInputException(
                            "In `profile`, " + table.label(row)
                                    + " is not where equal steps from the first row to the last would put it; give the points in their order and at equal distances, with an empty height for each that is missing.");
                });
        return new SampledHeights(
                new Grid(heights.length, 1, heights), Optional.empty(), Math.abs(step), Math.abs(step));
    }

    private static double[] distances(Locations locations) {
        List<Vector3> positions = locations.points().stream()
                .map(point -> locations.crs().position(point[0], point[1]))
                .toList();
        double[] distances = new double[positions.size()];
        Arrays.setAll(
                distances,
                i -> i == 0
                        ? 0
                        : distances[i - 1]
                                + positions.get(i).minus(positions.get(i - 1)).length());
        return distances;
    }

    /** With voids filled, and the power scaled to the cells that are known. */
    PowerSpectrum spectrum(Findings findings, Progress progress) {
        long voids =
                Arrays.stream(grid.values()).parallel().filter(Double::isNaN).count();
        if (voids > 0) {
            findings.warn(
                    "For the spectrum, " + voids + " voids among the " + grid.values().length + " heights of " + input()
                            + " were filled smoothly. The errors are those of the known ground; voids are often where it is steeper.");
        }
        return Periodogram.of(
                voids > 0 ? SmoothFill.of(grid) : grid,
                1 - (double) voids / grid.values().length,
                columnStep,
                rowStep,
                progress);
    }

    /** In metres, of its shorter side. */
    double length() {
        return placement.isPresent()
                ? Math.min(grid.width() * columnStep, grid.height() * rowStep)
                : grid.width() * columnStep;
    }
}
