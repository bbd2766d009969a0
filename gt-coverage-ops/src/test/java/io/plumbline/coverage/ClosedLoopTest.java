package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Collocation with fitted covariances, against exact fields and real data. */
class ClosedLoopTest {
    private static final List<FieldQuantity> ALL = List.of(FieldQuantity.values());

    /** Without geoid heights, the errors of ζ in one field are much alike, so it takes many fields to count them. */
    @ParameterizedTest
    @CsvSource({
        "anomalies,200,100",
        "deflections,195,100",
        "geoidHeights,200,20",
        "anomalies deflections geoidHeights,50,20"
    })
    void eachQuantityIsPredictedFromEachWithHonestErrors(String inputs, int count, int fields) {

        double[][] sums = new double[5][3];
        for (int seed = 0; seed < fields; seed++) {
            BuriedMasses field = new BuriedMasses(seed);
            Call call = new Call(
                    "Collocation",
                    Map.of(
                            "targets",
                            field.points(150, 0),
                            "quantities",
                            ALL,
                            "trend",
                            TrendModel.NONE,
                            "leaveOneOut",
                            false));
            for (String input : inputs.split(" ")) {
                call = call.with(input, field.points(count, 1));
            }
            Call.Result result = call.run();
            for (int k = 0; k < 5; k++) {
                double[] errors = BuriedMasses.errors(result, BuriedMasses.COLUMNS[k]);
                double[] deviations = result.column("sd_" + BuriedMasses.COLUMNS[k]);
                sums[k][0] += IntStream.range(0, 150)
                                .filter(i -> Math.abs(errors[i]) <= 2 * deviations[i])
                                .count()
                        / 150.0
                        / fields;
                sums[k][1] += Summary.rms(errors) / fields;
                sums[k][2] += Summary.rms(result.column(k == 0 ? "anomaly" : BuriedMasses.COLUMNS[k])) / fields;
            }
        }
        for (int k = 0; k < 5; k++) {
            System.out.printf(
                    Locale.ROOT,
                    "## %s from %s: error %.3g of %.3g, within two deviations %.3f%n",
                    BuriedMasses.COLUMNS[k],
                    inputs,
                    sums[k][1],
                    sums[k][2],
                    sums[k][0]);
        }
        assertThat(Arrays.stream(sums)).allMatch(own -> own[0] >= 0.90 && own[0] <= 0.98 && own[1] < 0.8 * own[2]);
    }

    @Test
    void aPlantedGradientAndDensityAreRecoveredAndAGridTakesItsHeightsFromTheDem() {
        BuriedMasses field = new BuriedMasses(1);
        double gradient = 2 * Math.PI * 6.6743e-11 * 2400 * 1e5;
        List<Object[]> rows = field.rows(900, 1);
        rows.forEach(row -> row[4] = (Double) row[4] - 120 + gradient * (Double) row[3]);
        Call call = new Call(
                "CollocationGrid",
                Map.of(
                        "anomalies",
                        BuriedMasses.table(rows),
                        "trend",
                        TrendModel.HEIGHT,
                        "area",
                        new ReferencedEnvelope(13.3, 14.1, 46.7, 47.3, null),
                        "cellSize",
                        0.04));
        assertThat(call.refusal()).contains("`dem`");
        Call.Result result = call.with(
                        "dem",
                        Fixtures.coverage(DefaultGeographicCRS.WGS84, 13.7, 47, 0.005, 200, BuriedMasses::height))
                .run();
        Fixtures.measured(
                "density - planted, with a deviation of " + Math.round(result.number("sdDensity")),
                Math.abs(result.number("density") - 2400),
                Math.min(30, 3 * result.number("sdDensity")));
        Map<?, ?> a = result.entries("trend").get(0);
        assertThat((Double) a.get("value")).isCloseTo(-120, within(Math.min(4, 3 * (Double) a.get("sd"))));
        double[] errors = result.band(0);
        Arrays.setAll(errors, i -> {
            double[] at = {13.32 + 0.04 * (i % 20), 47.28 - 0.04 * Math.floorDiv(i, 20)};
            double height = BuriedMasses.height(at[0], at[1]);
            return errors[i] - field.at(at[0], at[1], height)[0] + 120 - gradient * height;
        });
        assertThat(Summary.rms(errors))
                .isLessThan(2)
                .isCloseTo(Summary.rms(result.output("sigma").band(0)), within(0.4 * Summary.rms(errors)));
    }

    @Test
    void deflectionsAloneTellTheCovarianceOfGravity() {
        BuriedMasses field = new BuriedMasses(2);
        Call.Result result = new Call("FitCovariance", Map.of("deflections", field.points(200, 1))).run();
        double truth = Math.pow(
                Summary.of(Fixtures.column(field.points(3000, 0), "anomaly")).deviation(), 2);
        assertThat((Double) result.entries("essentials").get(0).get("variance")).isCloseTo(truth, within(0.25 * truth));
        assertThat((Double) result.setting("deflectionSigma")).isCloseTo(0.2, within(0.08));
    }

    @Test
    void allEmpiricalFunctionsFollowTheModelsInSignAndSize() {
        BuriedMasses field = new BuriedMasses(3);
        SimpleFeatureCollection points = field.points(700, 1);
        List<Map<?, ?>> functions = new Call(
                        "FitCovariance",
                        Map.of("anomalies", points, "deflections", points, "points", points, "classWidth", 2000.0))
                .run()
                .entries("functions");
        assertThat(functions).hasSize(7).allSatisfy(function -> {
            double[] empirical = numbers(function, "empirical", 8);
            double[] model = numbers(function, "model", 8);
            assertThat(Vectors.dot(empirical, model)
                            / Math.sqrt(Vectors.dot(empirical, empirical) * Vectors.dot(model, model)))
                    .as("%s", function)
                    .isGreaterThan(0.9);
            assertThat(Summary.rms(empirical) / Summary.rms(model))
                    .as("%s", function)
                    .isBetween(0.5, 2.0);
        });
    }

    private static double[] numbers(Map<?, ?> entry, String key, int count) {
        return ((List<?>) entry.get(key))
                .stream().limit(count).mapToDouble(Double.class::cast).toArray();
    }

    static List<Object[]> newMexico(String file) throws IOException {
        return Files.readAllLines(Needs.shared("data/new-mexico/" + file)).stream()
                .filter(line -> !line.isBlank())
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .map(Double::valueOf)
                        .toArray())
                .toList();
    }

    @Test
    void newMexicoHasGravsoftsEmpiricalFunctionAndHonestErrors() throws IOException {
        SimpleFeatureCollection anomalies =
                Fixtures.table("id,lat,lon,H,observed,anomaly", newMexico("nmfa-egm96-tc.dat"));
        Call.Result fit = new Call(
                        "FitCovariance",
                        Map.of("anomalies", anomalies, "classWidth", Math.toRadians(2.0 / 60) * 6_371_000))
                .run();
        Fixtures.measured(
                "New Mexico, empirical function - GRAVSOFT's, mGal²",
                Fixtures.worst(
                        numbers(fit.entries("functions").get(0), "empirical", 16),
                        newMexico("covtable_nmfa.txt").stream()
                                .limit(16)
                                .mapToDouble(row -> (Double) row[1])
                                .toArray()),
                0.5);
        Map<?, ?> check = new Call(
                        "Collocation",
                        Map.of(
                                "anomalies",
                                anomalies,
                                "covariance",
                                fit.raster().getProperty("result"),
                                "targets",
                                Fixtures.table("lat,lon,H", Fixtures.row(33, -106, 1500))))
                .run()
                .entries("leaveOneOut")
                .get(0);
        Fixtures.measured(
                "New Mexico, leave-one-out " + check + ", off by",
                Math.abs((Double) check.get("rms") / (Double) check.get("predicted") - 1),
                0.25);
    }
}
