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
        List<Check> checks = IntStream.range(0, data.readings().size())
                .mapToObj(i -> {
                    int owner = data.owners()[i];
                    Check check = owner < 0 || result.checks().isEmpty()
                            ? Check.NONE
                            : result.checks().get(owner);
                    // Repeated observations share a prediction, and each has its own error.
                    return owner < 0
                            ? check
                            : new Check(
                                    check.error()
                                            + data.readings()
                                                    .get(i)
                                                    .observation()
                                                    .value()
                                            - data.observations().get(owner).value(),
                                    check.deviation(),
                                    check.suspect());
                })
                .toList();
        if (!result.checks().isEmpty()) {
            summarise(problem.observations(), result.checks(), findings);
            listSuspects(data.readings(), checks, findings);
        }
        return table(data, problem, checks, crs);
    }

    private static void summarise(List<Observation> observations, List<Check> checks, Findings findings) {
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

    private static void listSuspects(List<Reading> readings, List<Check> checks, Findings findings) {
        List<Integer> suspects = IntStream.range(0, checks.size())
                .filter(i -> checks.get(i).suspect())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(checks.get(i).standardized())))
                .toList();
        findings.result("suspectCount", suspects.size());
        findings.result(
                "suspects",
                suspects.stream()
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
                        .toList());
        Reading.warnAbout(
                suspects.stream().map(readings::get).toList(),
                "suspects of a gross error need checking, and count until they are taken out");
        findings.statistics(
                "standardized", checks.stream().mapToDouble(Check::standardized).toArray(), "");
    }

    private static SimpleFeatureCollection table(FieldData data, Collocation problem, List<Check> checks, Crs crs) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("observations");
        builder.add("geometry", org.locationtech.jts.geom.Point.class, crs.system());
        builder.add("quantity", String.class);
        builder.add("row", Integer.class);
        builder.add("id", String.class);
        Stream.of("value", "sigma", "used", "cv_error", "sd_cv", "standardized", "suspect")
                .forEach(name -> builder.add(name, Double.class));
        SimpleFeatureType type = builder.buildFeatureType();
        GeometryFactory geometries = new GeometryFactory();
        Map<Table, List<String>> ids = new HashMap<>();
        List<SimpleFeature> features = new ArrayList<>();
        for (Reading reading : data.readings()) {
            Check check = checks.get(features.size());
            int owner = data.owners()[features.size()];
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
                                    Stream.of(
                                                    reading.observation().value(),
                                                    owner < 0
                                                            ? Double.NaN
                                                            : problem.observations()
                                                                    .get(owner)
                                                                    .sigma(),
                                                    owner < 0 ? 0.0 : 1.0,
                                                    check.error(),
                                                    check.deviation(),
                                                    check.standardized(),
                                                    check.suspect() ? 1 : check.deviation() > 0 ? 0 : Double.NaN)
                                            .map(number -> number.isNaN() ? null : number))
                            .toArray(),
                    "observation." + (features.size() + 1)));
        }
        return new ListFeatureCollection(type, features);
    }
}
