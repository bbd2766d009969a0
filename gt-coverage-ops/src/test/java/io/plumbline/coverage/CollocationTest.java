package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.CovarianceModel;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import io.plumbline.testing.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of the operations of collocation, with a stored covariance. */
class CollocationTest {
    /** As version 1 of the format was written. It must go on being read. */
    private static final String MODEL = """
        {"format": "plumbline-covariance", "formatVersion": 1, "model": "TSCHERNING_RAPP", "A": 900.0, "s": 0.9975, "degree": 150, "errorSlope": 2.0,
         "trend": "MEAN", "anomalySigma": 1.0, "deflectionSigma": 0.2, "geoidHeightSigma": 0.005, "errorDegreeVariances": [0.0, 1.0E-4]}""";

    private final BuriedMasses field = new BuriedMasses(5);
    private final List<Object[]> rows = field.rows(300, 1);
    private final List<Object[]> targets = field.rows(20, 0);
    private final Call call = new Call(
            "Collocation",
            Map.of("anomalies", BuriedMasses.table(rows), "targets", BuriedMasses.table(targets), "covariance", MODEL));

    private static List<Object[]> plus(List<Object[]> rows, int column, ToDoubleFunction<Object[]> change) {
        return rows.stream()
                .map(row -> {
                    Object[] own = row.clone();
                    own[column] = (Double) row[column] + change.applyAsDouble(row);
                    return own;
                })
                .toList();
    }

    private static double[] observed(Call.Result result, String column) {
        return Fixtures.column((SimpleFeatureCollection) result.raster().getProperty("observations"), column);
    }

    @Test
    void leaveOneOutIsSolvingAgainAndOnlyGrossErrorsAreSuspects() {
        List<Object[]> spoilt = plus(rows, 4, row -> row[0].equals("P7") ? 300 : row[0].equals("P9") ? -40 : 0);
        Call.Result result = call.with("anomalies", BuriedMasses.table(spoilt)).run();
        assertThat(result.entries("suspects"))
                .extracting(entry -> entry.get("point").toString())
                .containsExactly("row 8 (\"P7\")", "row 10 (\"P9\")");
        assertThat(Arrays.stream(observed(result, "standardized"))
                        .filter(size -> Math.abs(size) > 5)
                        .count())
                .isGreaterThan(2);
        Call.Result without = call.with(Map.of(
                        "anomalies",
                        BuriedMasses.table(spoilt.subList(1, 300)),
                        "targets",
                        BuriedMasses.table(spoilt.subList(0, 1))))
                .run();
        assertThat(observed(result, "cv_error")[0]).isCloseTo(-BuriedMasses.errors(without, "g")[0], within(1e-7));
        assertThat(observed(result, "sd_cv")[0]).isCloseTo(Math.hypot(1, without.column("sd_g")[0]), within(1e-7));
    }

    @Test
    void aGrossErrorDoesNotSpoilTheFit() {
        Function<List<Object[]>, Double> noise =
                own -> (Double) new Call("FitCovariance", Map.of("anomalies", BuriedMasses.table(own)))
                        .run()
                        .setting("anomalySigma");
        assertThat(noise.apply(plus(rows, 4, row -> row[0].equals("P7") ? 300 : 0)))
                .isCloseTo(noise.apply(rows), within(0.3));
    }

    @Test
    void meansAndPlanesComeBackAndBiasesDoNot() {
        Call both = call.with(Map.of(
                "deflections",
                BuriedMasses.table(rows.subList(0, 30)),
                "quantities",
                List.of(FieldQuantity.GRAVITY, FieldQuantity.XI, FieldQuantity.ZETA)));
        Map<String, Object> shifted = Map.of(
                "anomalies",
                BuriedMasses.table(plus(rows, 4, row -> 10)),
                "deflections",
                BuriedMasses.table(plus(rows.subList(0, 30), 5, row -> 2)));
        BiFunction<TrendModel, String, double[]> change = (trend, column) -> {
            double[] after = both.with(shifted).with("trend", trend).run().column(column);
            Vectors.add(after, -1, both.with("trend", trend).run().column(column));
            return after;
        };
        assertThat(Summary.rms(change.apply(TrendModel.BIAS, "pred_g"))
                        + Summary.rms(change.apply(TrendModel.BIAS, "pred_zeta")))
                .isLessThan(1e-8);
        assertThat(Summary.rms(change.apply(TrendModel.MEAN, "pred_g"))).isCloseTo(10, within(0.001));
        assertThat(Summary.rms(change.apply(TrendModel.MEAN, "pred_xi"))).isCloseTo(2, within(0.001));
        // Two arcseconds to the north lower the geoid by 1.078 m in a degree.
        double[] tilt = change.apply(TrendModel.MEAN, "pred_zeta");
        assertThat(tilt[1] - tilt[0])
                .isCloseTo(-1.078 * ((Double) targets.get(1)[2] - (Double) targets.get(0)[2]), within(0.005));
        double[] sloped = call.with(Map.of(
                        "trend",
                        TrendModel.PLANE,
                        "anomalies",
                        BuriedMasses.table(plus(rows, 4, row -> 20 * ((Double) row[2] - 47)))))
                .run()
                .column("pred_g");
        Vectors.add(sloped, -1, call.with("trend", TrendModel.PLANE).run().column("pred_g"));
        assertThat(sloped)
                .containsExactly(
                        targets.stream()
                                .mapToDouble(row -> 20 * ((Double) row[2] - 47))
                                .toArray(),
                        within(0.1));
    }

    @Test
    void differencesAreGeoidHeightsWithAnUnknownDatum() {
        List<Object[]> steps = IntStream.range(1, 10)
                .mapToObj(i -> Fixtures.row(
                        "P" + (i - 1), "P" + i, (Double) targets.get(i)[7] - (Double) targets.get(i - 1)[7]))
                .toList();
        Call exact = call.with(Map.of("quantities", List.of(FieldQuantity.ZETA), "trend", TrendModel.BIAS));
        Call byDifferences =
                exact.with(Map.of("differences", Fixtures.table("from,to,value", steps), "differenceSigma", 0.0));
        Call.Result byHeights = exact.with(
                        Map.of("geoidHeights", BuriedMasses.table(targets.subList(0, 10)), "geoidHeightSigma", 0.0))
                .run();
        assertThat(byDifferences.run().column("pred_zeta"))
                .containsExactly(byHeights.column("pred_zeta"), within(1e-8));
        assertThat(byDifferences.run().column("sd_zeta")).containsExactly(byHeights.column("sd_zeta"), within(1e-8));
        List<?> matrix =
                (List<?>) byDifferences.with("errorMatrix", true).run().report().get("errorMatrix");
        BiFunction<Integer, Integer, Double> entry = (i, j) -> (Double) ((List<?>) matrix.get(i)).get(j);
        assertThat(entry.apply(15, 15)).isCloseTo(Math.pow(byHeights.column("sd_zeta")[15], 2), within(1e-10));
        assertThat(entry.apply(0, 0) + entry.apply(5, 5) - 2 * entry.apply(0, 5))
                .isCloseTo(0, within(1e-10));
        assertThat(byDifferences
                        .with("differences", Fixtures.table("from,to,value", Fixtures.row("P1", "Q", 0.1)))
                        .refusal())
                .contains("\"Q\"", "`targets`");
    }

    @Test
    void aBlockMeanIsThatOfItsPointsAndOfTheirErrors() {
        List<Object[]> nodes = IntStream.range(0, 900)
                .mapToObj(k ->
                        Fixtures.row(13.6 + (k % 30 + 0.5) / 150, 46.9 + (Math.floorDiv(k, 30) + 0.5) / 150, 1000))
                .toList();
        Call.Result points = call.with(Map.of("targets", Fixtures.table("lon,lat,H", nodes), "errorMatrix", true))
                .run();
        double variance = ((List<?>) points.report().get("errorMatrix"))
                .stream()
                        .flatMap(row -> ((List<?>) row).stream())
                        .mapToDouble(Double.class::cast)
                        .average()
                        .orElseThrow();
        Call.Result cell = new Call(
                        "CollocationGrid",
                        Map.of(
                                "anomalies",
                                BuriedMasses.table(rows),
                                "covariance",
                                MODEL,
                                "targetHeight",
                                1000.0,
                                "blockMeans",
                                true,
                                "area",
                                new ReferencedEnvelope(13.6, 13.8, 46.9, 47.1, null),
                                "cellSize",
                                0.2))
                .run();
        assertThat(cell.band(0))
                .containsExactly(
                        new double[] {Summary.of(points.column("pred_g")).mean()}, within(0.05));
        assertThat(cell.output("sigma").band(0)[0] / Math.sqrt(variance)).isCloseTo(1, within(0.03));
        double truth = IntStream.range(0, 400)
                .mapToDouble(k -> field.at(
                                13.7 + (k % 20 - 9.5) * 1000 / 76_056,
                                47 + (Math.floorDiv(k, 20) - 9.5) * 1000 / 111_171,
                                1000)[0])
                .average()
                .orElseThrow();
        Call.Result square = call.with(Map.of(
                        "targets", Fixtures.table("lon,lat,H", Fixtures.row(13.7, 47, 1000)), "blockSize", 20_000.0))
                .run();
        assertThat(square.column("pred_g")[0]).isCloseTo(truth, within(3 * square.column("sd_g")[0]));
        assertThat(square.column("sd_g")[0]).isLessThan(Summary.rms(points.column("sd_g")) / 2);
    }

    @Test
    void tilesGiveNearlyTheSameWithoutSeams() {
        List<Object[]> line = IntStream.range(0, 1400)
                .mapToObj(k ->
                        Fixtures.row("", 13.05 + k / 1000.0, 46.6 + k / 1800.0, 1000, null, null, null, null, null))
                .collect(Collectors.toCollection(ArrayList::new));
        line.addAll(field.rows(600, 0));
        Call many = new Call(
                "Collocation",
                Map.of(
                        "anomalies",
                        field.points(4000, 1),
                        "geoidHeights",
                        field.points(30, 1),
                        "targets",
                        BuriedMasses.table(line)));
        Call.Result whole = many.run();
        Call.Result tiled = many.with(
                        Map.of("tileSize", 1000, "covariance", whole.raster().getProperty("covariance")))
                .run();
        assertThat(tiled.number("tiles")).isGreaterThan(10);
        assertThat(tiled.report().get("guesses").toString()).contains("overlapping tiles");
        for (String quantity : List.of("g", "zeta")) {
            double[] apart = tiled.column("pred_" + quantity);
            Vectors.add(apart, -1, whole.column("pred_" + quantity));
            double deviation = Summary.rms(tiled.column("sd_" + quantity));
            double[] errors = Arrays.copyOfRange(BuriedMasses.errors(tiled, quantity), 1400, 2000);
            Fixtures.measured(
                    "tiles over one system, true errors of " + quantity,
                    Summary.rms(errors)
                            / Summary.rms(Arrays.copyOfRange(BuriedMasses.errors(whole, quantity), 1400, 2000)),
                    1.5);
            assertThat(deviation / Summary.rms(whole.column("sd_" + quantity))).isBetween(1.0, 1.5);
            Fixtures.measured(
                    "their greatest second difference over 100 m, " + quantity,
                    IntStream.range(2, 1400)
                                    .mapToDouble(k -> Math.abs(apart[k] - 2 * apart[k - 1] + apart[k - 2]))
                                    .max()
                                    .orElseThrow()
                            / deviation,
                    0.01);
        }
        assertThat(Summary.rms(observed(tiled, "cv_error")) / Summary.rms(observed(whole, "cv_error")))
                .isCloseTo(1, within(0.01));
    }

    @Test
    void repeatsAreMergedAndNearRepeatsWithoutNoiseAreNamed() {
        List<Object[]> twice = new ArrayList<>(plus(rows, 4, row -> 1));
        twice.addAll(plus(rows, 4, row -> -1));
        Call.Result result = call.with(Map.of("anomalies", BuriedMasses.table(twice), "anomalySigma", Math.sqrt(2)))
                .run();
        assertThat(result.column("pred_g")).containsExactly(call.run().column("pred_g"), within(1e-8));
        assertThat(result.warnings()).contains("merged", "up to 1 ");
        List<Object[]> close = new ArrayList<>(rows.subList(0, 20));
        close.addAll(plus(rows.subList(4, 5), 2, row -> 2e-7));
        assertThat(call.with(Map.of("anomalies", BuriedMasses.table(close), "anomalySigma", 0.0))
                        .refusal())
                .contains(
                        "not positive definite",
                        "`anomalies` follows",
                        "row 21 (\"P4\")",
                        "row 5 (\"P4\")",
                        "`anomalySigma`");
    }

    @Test
    void thinningKeepsOneInACellAndEveryRow() {
        Call.Result result = call.with("thinning", 30_000.0).run();
        assertThat(result.number("observations"))
                .isBetween(16.0, 20.0)
                .isEqualTo(Arrays.stream(observed(result, "used")).sum());
        assertThat(observed(result, "used")).hasSize(300);
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.EnumSource(CovarianceModel.class)
    void aFittedModelPredictsAndIsStoredWhole(CovarianceModel model) {
        Call bare =
                new Call("Collocation", Map.of("anomalies", BuriedMasses.table(rows), "targets", field.points(300, 0)));
        Call.Result fitted = bare.with("covarianceModel", model).run();
        assertThat(Summary.rms(BuriedMasses.errors(fitted, "g")))
                .isLessThan(0.4 * Summary.rms(fitted.column("anomaly")))
                .isBetween(Summary.rms(fitted.column("sd_g")) / 2, 2 * Summary.rms(fitted.column("sd_g")));
        Call.Result again = bare.with("covariance", fitted.raster().getProperty("covariance"))
                .run();
        assertThat(again.column("pred_g")).containsExactly(fitted.column("pred_g"));
        assertThat(again.raster().getProperty("covariance"))
                .isEqualTo(fitted.raster().getProperty("covariance"));
    }

    @Test
    void unitsAndProjectionsChangeNothing() {
        UnaryOperator<double[]> project = Fixtures.converter(DefaultGeographicCRS.WGS84, Fixtures.crs("EPSG:32632"));
        SimpleFeatureCollection projected = Fixtures.table(
                "x,y,H (ft),anomaly (µGal),xi (cc),eta (cc)",
                rows.stream()
                        .map(row -> {
                            double[] at = project.apply(new double[] {(Double) row[1], (Double) row[2]});
                            return Fixtures.row(
                                    at[0],
                                    at[1],
                                    (Double) row[3] / 0.3048,
                                    1000 * (Double) row[4],
                                    (Double) row[5] / 0.324,
                                    (Double) row[6] / 0.324);
                        })
                        .toList());
        assertThat(call.with(Map.of(
                                "anomalies",
                                projected,
                                "deflections",
                                projected,
                                "anomaliesCrs",
                                Fixtures.crs("EPSG:32632")))
                        .run()
                        .column("pred_xi"))
                .containsExactly(
                        call.with("deflections", BuriedMasses.table(rows)).run().column("pred_xi"), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Version\": 1|Version\": 2|newer release",
                "0.9975|0.5|\"s\" is missing or wrong",
                "150|1.5|\"degree\"",
                "\"A\"|\"a\"|\"A\" is missing",
                "trend|trends|the key \"trends\"",
                "plumbline|other|no whole covariance",
                "]}|]|no whole covariance",
                "1.0E-4|-1|errorDegreeVariances",
                "0.9975|1.001|holds only above"
            })
    void aDamagedModelIsRefusedByName(String from, String to, String message) {
        assertThat(call.with("covariance", MODEL.replace(from, to)).refusal()).contains(message);
    }

    @Test
    void errorDegreeVariancesAddToAModelFromEssentials() {
        Call essentials = new Call("FitCovariance", Map.of("variance", 200.0, "halfDistance", 15_000.0));
        assertThat(essentials.refusal()).contains("`gradientVariance` or `degree`");
        String list = "0.1 ".repeat(199);
        Call.Result result = essentials.with("errorDegreeVariances", list).run();
        assertThat((Double) result.entries("essentials").get(0).get("variance")).isCloseTo(200, within(0.01));
        assertThat((Double) result.entries("essentials").get(0).get("halfDistance"))
                .isCloseTo(15_000, within(1.0));
        assertThat(result.raster().getProperty("result"))
                .asString()
                .contains("\"degree\": 200")
                .isEqualTo(essentials
                        .with(
                                "errorDegreeVariances",
                                IntStream.rangeClosed(0, 200)
                                        .mapToObj(n -> n + " 1.0D-01\r\n")
                                        .collect(Collectors.joining()))
                        .run()
                        .raster()
                        .getProperty("result"));
        assertThat(essentials.with("errorDegreeVariances", "2 0.1\n4 0.1").refusal())
                .contains("cannot be read");
        assertThat(essentials.with("degree", 2000).refusal()).contains("No TSCHERNING_RAPP model");
    }

    @Test
    void aStrayPointIsNamedAndLeavesTheFitAlone() {
        Function<Double, Call> moved = degrees -> new Call(
                "FitCovariance",
                Map.of("anomalies", BuriedMasses.table(plus(rows, 1, row -> row[0].equals("P7") ? degrees : 0))));
        Call.Result stray = moved.apply(-27.0).run();
        assertThat(stray.warnings()).contains("far from all others", "P7");
        assertThat(stray.number("gradientVariance") / moved.apply(0.0).run().number("gradientVariance"))
                .isCloseTo(1, within(0.05));
        assertThat(moved.apply(170.0).refusal()).contains("P7", "60°");
    }

    @Test
    void aProfileTellsNoPlane() {
        assertThat(call.with(Map.of(
                                "trend",
                                TrendModel.PLANE,
                                "anomalies",
                                BuriedMasses.table(plus(rows, 2, row -> 47 - (Double) row[2]))))
                        .refusal())
                .contains("on one line");
    }

    @Test
    void aSigmaHasItsValuesUnit() {
        SimpleFeatureCollection micro = Fixtures.table(
                "lon,lat,H,anomaly (µGal),sigma",
                rows.stream()
                        .map(row -> Fixtures.row(row[1], row[2], row[3], 1000 * (Double) row[4], 1000))
                        .toList());
        assertThat(call.with("anomalies", micro).run().column("sd_g"))
                .containsExactly(call.run().column("sd_g"), within(1e-9));
    }
}
