package io.plumbline.coverage;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.PointResults;
import io.plumbline.coverage.data.Role;
import io.plumbline.coverage.data.Table;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.terrain.Correction;
import io.plumbline.terrain.Dem;
import io.plumbline.terrain.StationHeight;
import io.plumbline.terrain.StationTerrain;
import io.plumbline.terrain.TerrainQuantity;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geotools.api.coverage.Coverage;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.processing.AbstractOperation;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * The operation "TerrainCorrection": terrain corrections at stations. An operation must return a coverage, so this one
 * returns the DEM, with the stations and their new columns in the property {@code result}.
 */
public final class TerrainCorrectionOperation extends AbstractOperation {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "TerrainCorrection";
    private static final Input<SimpleFeatureCollection> STATIONS =
            Input.required("stations", SimpleFeatureCollection.class);
    private static final Input<CoordinateReferenceSystem> STATIONS_CRS =
            Input.optional("stationsCrs", CoordinateReferenceSystem.class);
    private static final Input<StationHeight> STATION_HEIGHT =
            Input.withDefault("stationHeight", StationHeight.class, StationHeight.MEASURED);
    private static final List<Role> ROLES = List.of(Role.X, Role.Y, Role.HEIGHT);

    /** Metres between a measured height and the DEM that suggest a wrong position, unit or kind of height. */
    private static final double FAR_OFF = 35;

    public TerrainCorrectionOperation() {
        super(Input.describe(NAME, TerrainJob.inputs(STATIONS, STATIONS_CRS, STATION_HEIGHT), ROLES));
    }

    @Override
    public Coverage doOperation(ParameterValueGroup parameters, @Nullable Hints hints) {
        TerrainJob job = TerrainJob.of(NAME, parameters);
        Findings findings = job.findings();
        Placement placement = job.placement();
        Table table =
                new Table(STATIONS.get(parameters), STATIONS.name(), Input.attributes(parameters, ROLES), findings);
        Locations locations =
                Locations.of(table, STATIONS_CRS.find(parameters), Optional.of(placement.crs()), findings);
        PositionMistakes.check(table, locations, placement, "dem");
        List<double[]> cells = locations.in(placement.crs(), findings).stream()
                .map(placement::grid)
                .toList();
        Optional<double[]> measured = STATION_HEIGHT.get(parameters) == StationHeight.DEM
                ? Optional.empty()
                : heights(table, locations, STATION_HEIGHT.get(parameters), findings);
        StationHeight mode = measured.isPresent() ? STATION_HEIGHT.get(parameters) : StationHeight.DEM;
        findings.setting(STATION_HEIGHT.name(), mode);

        StationTerrain terrain = new StationTerrain(job.dem(), job.settings());
        double[] ground = cells.stream()
                .mapToDouble(at -> terrain.groundHeight(at[0], at[1]))
                .toArray();
        double[] heights = measured.orElse(ground);
        measured.ifPresent(values -> check(table, values, ground, mode, findings));
        IntPredicate onDem = i -> locations.has(i)
                && placement.bounds().contains(Grid.cell(cells.get(i)[0]), Grid.cell(cells.get(i)[1]))
                && !Double.isNaN(cells.get(i)[0] + cells.get(i)[1]);
        table.warnAbout(i -> !locations.has(i), "stations without coordinates have empty results");
        table.warnAbout(
                i -> locations.has(i) && !onDem.test(i),
                "stations off the DEM, which covers " + placement.area() + " in "
                        + placement.crs().label() + ", have empty results");
        table.warnAbout(
                i -> onDem.test(i) && Double.isNaN(ground[i]), "stations on a void of the DEM have empty results");
        table.warnAbout(
                i -> !Double.isNaN(ground[i]) && Double.isNaN(heights[i]),
                "stations without a height have empty results");
        table.warnAbout(
                i -> mode == StationHeight.MEASURED && Math.abs(heights[i] - ground[i]) > FAR_OFF,
                "stations more than " + Text.number(FAR_OFF)
                        + " m above or below the DEM need their position and height checked");

        if (IntStream.range(0, table.size()).noneMatch(onDem)) {
            findings.warn("No station lies on the DEM; check the order of their coordinates, and `stationsCrs`.");
        }

        Progress progress = Input.progress(parameters);
        Correction[] corrections = new Correction[table.size()];
        Parallel.forEach(
                corrections.length,
                progress,
                i -> corrections[i] = terrain.at(cells.get(i)[0], cells.get(i)[1], heights[i], mode, progress));

        Map<TerrainQuantity, double[]> results = new EnumMap<>(TerrainQuantity.class);
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (TerrainQuantity quantity : TerrainQuantity.values()) {
            double[] values = Arrays.stream(corrections)
                    .mapToDouble(correction -> correction.get(quantity))
                    .toArray();
            results.put(quantity, values);
            columns.put(TerrainJob.name(quantity), values);
        }
        double[] coverage =
                Arrays.stream(corrections).mapToDouble(Correction::coverage).toArray();
        columns.put("dem_height", ground);
        columns.put("coverage", coverage);
        findings.result("stations", table.size());
        findings.result(
                "computed",
                Arrays.stream(corrections)
                        .filter(correction -> !Double.isNaN(correction.gravity()))
                        .count());
        job.summarise(results, coverage, "station");
        SimpleFeatureCollection result = PointResults.of(table, locations, columns, findings);
        return Coverages.withProperties(job.source(), Map.of("result", result, "report", findings.toMap()));
    }

    /** The stations' heights; empty if the table has nothing that could be one, so that the DEM's must do. */
    private static Optional<double[]> heights(Table table, Locations locations, StationHeight mode, Findings findings) {
        Optional<String> column =
                table.has(Role.HEIGHT) ? Optional.of(table.column(Role.HEIGHT)) : table.onlyData(Role.HEIGHT);
        if (column.isEmpty() && table.lowerCaseH().isPresent()) {
            column = table.lowerCaseH();
            findings.guess("`stations`: the column \"h\" was taken as the height in the DEM's own system.");
        }
        Optional<double[]> heights = column.map(table::metres);
        if (heights.filter(values -> Summary.of(values).count() == 0).isPresent() && table.size() > 1) {
            throw new BadInputException(
                    "In `stations`, the column " + Text.quote(column.orElseThrow())
                            + " is empty; name one with heights above sea level with `heightAttribute`, or set `stationHeight` to DEM.");
        }
        if (heights.isEmpty() && Arrays.stream(locations.heights()).anyMatch(z -> !Double.isNaN(z) && z != 0)) {
            heights = Optional.of(locations.heights());
            findings.guess("`stations`: the points' third coordinate was taken as height.");
        }
        if (heights.isPresent()) {

            return heights;
        }
        List<String> spare = table.spareNumbers();
        if (mode == StationHeight.FIXED || table.has(Role.ELLIPSOIDAL_HEIGHT) || !spare.isEmpty()) {
            throw new BadInputException("`stations` has no column that is recognised as the height above sea level;"
                    + " name it with `heightAttribute`" + (spare.isEmpty() ? "" : " (perhaps " + Text.list(spare) + ")")
                    + ", or set `stationHeight` to DEM.");
        }
        findings.warn("`stations` has no heights, so the stations were put on the DEM.");
        return heights;
    }

    private static void check(Table table, double[] heights, double[] ground, StationHeight mode, Findings findings) {
        HeightMistakes mistakes = new HeightMistakes(heights, ground);
        mistakes.wrongUnit(STATIONS.name(), "dem").ifPresent(sentence -> {
            // A station that is meant to be off the ground can be at any multiple of its height.
            if (mode == StationHeight.MEASURED) {
                throw new BadInputException(sentence);
            }
            findings.warn(sentence);
        });
        mistakes.commonShift()
                .ifPresent(
                        shift -> findings.warn(
                                "The heights of `stations` lie about " + Math.round(Math.abs(shift)) + " m "
                                        + (shift > 0 ? "above" : "below")
                                        + " `dem` throughout, as ellipsoidal heights do against a DEM above sea level; if they are, subtract the geoid from them, or set `stationHeight` to DEM."));
        for (int i = 0; i < heights.length; i++) {
            // Aircraft fly higher than mountains stand.
            if (!Double.isNaN(heights[i]) && !Dem.isOnEarth(heights[i] > 0 ? heights[i] / 3 : heights[i])) {
                throw new BadInputException("In `stations`, " + table.label(i) + " has the height "
                        + Text.number(heights[i]) + "; give heights in metres, and leave unknown ones empty.");
            }
        }
    }
}
