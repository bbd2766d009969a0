package io.plumbline.coverage;

import io.plumbline.collocation.Check;
import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.DataKind;
import io.plumbline.collocation.Observation;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Role;
import io.plumbline.coverage.data.Table;
import io.plumbline.job.Findings;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** Reports how a collocation was solved, and how well its model suits the observations. */
final class CheckReport {
    private static final int MOST_LISTED = 100;

    /** The factor between real and predicted errors from which there is a warning. */
    private static final double MISMATCH = 1.5;

    private static final int ENOUGH_TO_TELL = 30;

    private CheckReport() {}

    /** Returns the table of the observations. */
    static SimpleFeatureCollection report(
            FieldData data, Collocation problem, Collocation.Result result, Crs crs, Findings findings) {
        if (!Double.isNaN(result.unitVariance())) {
            findings.result("varianceFactor", result.unitVariance());
        }
        findings.setting("algebra", problem.algebra().name());
        if (problem.isTiled()) {
            findings.result("tiles", result.tiles());
            findings.setting("tileSize", problem.tileSize());
            findings.guess("The observations are too many for one system, so the result is blended from "
                    + result.tiles() + " overlapping tiles of up to " + problem.tileSize()
                    + ". Each has its own trend; the one in the report is from a sample.");
        }
        CovarianceJob.reportTrend(result.parameters(), findings);
        List<Check> checks = byReading(data, result.checks());
        if (!result.checks().isEmpty()) {
            summarise(problem.observations(), result.checks(), findings);
            List<Map<String, Object>> suspects = list(
                    data.readings(),
                    checks,
                    "suspects of a gross error need checking, and count until they are taken out");
            findings.result(
                    "suspectCount", checks.stream().filter(Check::suspect).count());
            findings.result("suspects", suspects);
            findings.statistics(
                    "standardized",
                    checks.stream().mapToDouble(Check::standardized).toArray(),
                    "");
        }
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put(
                "sigma",
                i -> data.owners()[i] < 0
                        ? Double.NaN
                        : problem.observations().get(data.owners()[i]).sigma());
        columns.put("used", i -> data.owners()[i] < 0 ? 0 : 1);
        return table(data.readings(), columns, checks, crs);
    }

    /** From the checks of the observations, which may be none. Repeated ones share a prediction, and each has its own error. */
    static List<Check> byReading(FieldData data, List<Check> checks) {
        return IntStream.range(0, data.readings().size())
                .mapToObj(i -> {
                    int owner = data.owners()[i];
                    return owner < 0 || checks.isEmpty()
                            ? Check.NONE
                            : new Check(
                                    checks.get(owner).error()
                                            + data.readings()
                                                    .get(i)
                                                    .observation()
                                                    .value()
                                            - data.observations().get(owner).value(),
                                    checks.get(owner).deviation(),
                                    checks.get(owner).suspect());
                })
                .toList();
    }

    /** Reports the errors of observations left out, against those that the model predicts. */
    static void summarise(List<Observation> observations, List<Check> checks, Findings findings) {
        Map<String, List<Check>> groups = new LinkedHashMap<>();
        Map<String, String> units = new HashMap<>();
        IntStream.range(0, checks.size())
                .filter(i -> checks.get(i).deviation() > 0)
                .forEach(i -> {
                    groups.computeIfAbsent(name(observations.get(i)), name -> new ArrayList<>())
                            .add(checks.get(i));
                    units.put(
                            name(observations.get(i)),
                            observations.get(i).quantity().unit());
                });
        List<Map<String, Object>> rows = new ArrayList<>();
        groups.forEach((name, group) -> {
            double rms = Summary.rms(group.stream().mapToDouble(Check::error).toArray());
            double predicted =
                    Summary.rms(group.stream().mapToDouble(Check::deviation).toArray());
            double standardized =
                    Summary.rms(group.stream().mapToDouble(Check::standardized).toArray());
            rows.add(Findings.entry(
                    "quantity",
                    name,
                    "unit",
                    units.getOrDefault(name, ""),
                    "count",
                    group.size(),
                    "rms",
                    rms,
                    "predicted",
                    predicted,
                    "standardized",
                    standardized));
            if (group.size() >= ENOUGH_TO_TELL && Math.abs(Math.log(standardized)) > Math.log(MISMATCH)) {
                findings.warn(
                        "Leave-one-out errors of " + name + " are " + Text.number(standardized, 2)
                                + " times what the model predicts, and standard deviations may be off by as much; check the suspects, the sigmas, and that the covariance is one of these observations.");
            }
        });
        findings.result("leaveOneOut", rows);
    }

    private static String name(Observation observation) {
        return observation.kind() == DataKind.DIFFERENCE
                ? "difference"
                : observation.quantity().name().toLowerCase(Locale.ROOT);
    }

    /** Warns about the suspects, and lists the worst. */
    static List<Map<String, Object>> list(List<Reading> readings, List<Check> checks, String warning) {
        List<Integer> suspects = IntStream.range(0, checks.size())
                .filter(i -> checks.get(i).suspect())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(checks.get(i).standardized())))
                .toList();
        Reading.warnAbout(suspects.stream().map(readings::get).toList(), warning);
        return suspects.stream()
                .limit(MOST_LISTED)
                .map(i -> Findings.entry(
                        "point",
                        readings.get(i).table().label(readings.get(i).row()),
                        "quantity",
                        name(readings.get(i).observation()),
                        "error",
                        checks.get(i).error(),
                        "standardized",
                        checks.get(i).standardized()))
                .toList();
    }

    /** A row for each reading, with more columns by its index. */
    static SimpleFeatureCollection table(
            List<Reading> readings, Map<String, IntToDoubleFunction> more, List<Check> checks, Crs crs) {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("value", i -> readings.get(i).observation().value());
        columns.putAll(more);
        columns.put("cv_error", i -> checks.get(i).error());
        columns.put("sd_cv", i -> checks.get(i).deviation());
        columns.put("standardized", i -> checks.get(i).standardized());
        columns.put("suspect", i -> checks.get(i).suspect() ? 1 : checks.get(i).deviation() > 0 ? 0 : Double.NaN);
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("observations");
        builder.add("geometry", org.locationtech.jts.geom.Point.class, crs.system());
        builder.add("quantity", String.class);
        builder.add("row", Integer.class);
        builder.add("id", String.class);
        columns.keySet().forEach(name -> builder.add(name, Double.class));
        SimpleFeatureType type = builder.buildFeatureType();
        GeometryFactory geometries = new GeometryFactory();
        Map<Table, List<String>> ids = new HashMap<>();
        List<SimpleFeature> features = new ArrayList<>();
        for (Reading reading : readings) {
            double[] at = crs.ordered(reading.place()[0], reading.place()[1]);
            features.add(SimpleFeatureBuilder.build(
                    type,
                    Stream.concat(
                                    Stream.<Object>of(
                                            geometries.createPoint(new Coordinate(at[0], at[1])),
                                            name(reading.observation()),
                                            reading.row() + 1,
                                            ids.computeIfAbsent(reading.table(), table -> table.texts(Role.ID))
                                                    .get(reading.row())),
                                    columns.values().stream()
                                            .map(column -> column.applyAsDouble(features.size()))
                                            .map(number -> number.isNaN() ? null : number))
                            .toArray(),
                    "observation." + (features.size() + 1)));
        }
        return new ListFeatureCollection(type, features);
    }
}
