package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.DataKind;
import io.plumbline.collocation.Design;
import io.plumbline.collocation.Observation;
import io.plumbline.collocation.Region;
import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.Covariance;
import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Functional;
import io.plumbline.geoid.GeoidFit;
import io.plumbline.geoid.GeoidMethod;
import io.plumbline.geoid.GeoidReduction;
import io.plumbline.geoid.GeoidSolver;
import io.plumbline.geoid.HeightSystem;
import io.plumbline.geoid.JointFit;
import io.plumbline.geoid.Lattice;
import io.plumbline.geoid.PointWeights;
import io.plumbline.geoid.ReferenceSurface;
import io.plumbline.geoid.Spot;
import io.plumbline.globalmodel.ModelFiles;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.linalg.Vectors;
import io.plumbline.surface.DatumFit;
import io.plumbline.surface.DatumSurface;
import io.plumbline.surface.Sample;
import io.plumbline.surface.Surface;
import io.plumbline.surface.SurfaceKernel;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.SyntheticCountry;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.util.InternationalString;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** ComputeGeoid in a country whose field is known. */
class GeoidTest {

    private static final String HEADER = "id,lat,lon,H,anomaly,xi,eta,zeta";
    private static final SyntheticCountry COUNTRY = new SyntheticCountry(7);
    private static final List<Object[]> SURVEY = COUNTRY.survey(45, 0.8, 1);
    private static final List<Object[]> TRUTH = COUNTRY.survey(8, 0.5, 0);

    @TempDir
    private static Path folder;

    private static Call.Result run(Call call) {
        return ModelFiles.allowingPaths(call::run);
    }

    private static String refusal(Call call) {
        return ModelFiles.allowingPaths(call::refusal);
    }

    private static GridCoverage2D dem() {
        return Fixtures.coverage(
                DefaultGeographicCRS.WGS84,
                new AffineTransform(0.025, 0, 0, -0.02, 8.6, 48.6),
                193,
                161,
                COUNTRY::height);
    }

    private static Call call(Map<String, ?> inputs) throws IOException {
        return new Call(
                        "ComputeGeoid",
                        Map.of(
                                "dem",
                                dem(),
                                "globalModel",
                                Files.writeString(folder.resolve("model.gfc"), COUNTRY.model())
                                        .toString(),
                                "points",
                                Fixtures.table(HEADER, TRUTH),
                                "area",
                                new ReferencedEnvelope(10, 12, 46.4, 47.6, null),
                                "cellSize",
                                0.2))
                .with(inputs);
    }

    private static SimpleFeatureCollection changed(List<Object[]> rows, ObjIntConsumer<Object[]> change) {
        return Fixtures.table(
                HEADER,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> {
                            Object[] row = rows.get(i).clone();
                            change.accept(row, i);
                            return row;
                        })
                        .toList());
    }

    private static double figure(Call.Result result, String section, String key) {
        return ((Number) ((Map<?, ?>) result.report().get(section)).get(key)).doubleValue();
    }

    /** A band less the truth at the centres of the cells. */
    private static double[] errors(Call.Result raster, int band, ToDoubleBiFunction<double[], Double> truth) {
        double[] errors = raster.band(band);
        Arrays.setAll(errors, i -> {
            double[] at = {10.1 + 0.2 * (i % 10), 47.5 - 0.2 * Math.floorDiv(i, 10)};
            return errors[i] - truth.applyAsDouble(COUNTRY.at(at[0], at[1]), COUNTRY.height(at[0], at[1]));
        });
        return errors;
    }

    @ParameterizedTest
    @EnumSource(names = {"COLLOCATION", "STOKES"})
    void theClosedLoopClosesWithEitherReduction(GeoidMethod method) throws IOException {
        Call call = call(Map.of("anomalies", Fixtures.table(HEADER, SURVEY), "method", method));
        Call.Result rtm = run(call);
        Call.Result airy = run(call.with("reduction", GeoidReduction.AIRY));
        double[] errors = errors(rtm, 0, (truth, height) -> truth[3]);
        Fixtures.measured(method + ", RTM - truth, m", Summary.rms(errors), 0.01);
        Fixtures.measured(
                method + ", AIRY - truth, m", Summary.rms(errors(airy, 0, (truth, height) -> truth[3])), 0.01);
        double[] apart = rtm.band(0);
        Vectors.add(apart, -1, airy.band(0));
        Fixtures.measured(method + ", RTM - AIRY, m", Summary.rms(apart), 0.01);
        Fixtures.measured(
                method + ", errors over a sigma of "
                        + Text.number(Summary.rms(rtm.output("sigma").band(0)), 2),
                Summary.of(errors).deviation() / Summary.rms(rtm.output("sigma").band(0)),
                1.3);
        for (int band = 0; band < 2; band++) {
            int own = band;
            Fixtures.measured(
                    method + ", deflections - truth, arcseconds",
                    Summary.rms(errors(rtm.output("deflectionGrid"), band, (truth, height) -> truth[1 + own])),
                    0.3);
        }
        assertThat(figure(rtm, "validation", "points")).isEqualTo(TRUTH.size());
        assertThat(Math.hypot(figure(rtm, "validation", "mean"), figure(rtm, "validation", "std")))
                .isLessThan(0.01);
        assertThat(rtm.report().get("misfit")).isNull();
        assertThat(rtm.warnings()).isEqualTo("[]");
        Call.Result parts = rtm.output("parts");
        assertThat(IntStream.range(0, errors.length)
                        .mapToDouble(i -> parts.band(0)[i] + parts.band(1)[i] + parts.band(2)[i])
                        .toArray())
                .containsExactly(rtm.band(0), within(2e-5));
    }

    @Test
    void aGridOfAnomaliesGivesTheGeoidForOrthometricHeightsInAnyCrs() throws IOException {
        GridCoverage2D anomalies = Fixtures.coverage(
                DefaultGeographicCRS.WGS84,
                new AffineTransform(0.1, 0, 0, -0.06, 9.1, 48.26),
                39,
                43,
                (x, y) -> COUNTRY.at(x, y)[0]);
        Call call = call(Map.of(
                "anomalyGrid",
                anomalies,
                "referenceSurface",
                ReferenceSurface.GEOID,
                "pointHeights",
                HeightSystem.NORMAL));
        Call.Result result = run(call);
        Fixtures.measured(
                "Geoid from a grid - truth, m",
                Summary.rms(errors(
                        result, 0, (truth, height) -> truth[3] + (truth[0] - 0.1119688 * height) * height / 980_300)),
                0.01);
        assertThat(result.number("anomalyBias")).isZero();
        assertThat(result.report().get("guesses").toString()).contains("taken from `dem`");
        assertThat(Summary.rms(result.column("residual"))).isLessThan(0.01);
        double[] at = Fixtures.convert(Fixtures.crs("EPSG:4326"), Fixtures.crs("EPSG:32632"), 11.1, 47.1);
        Call.Result projected = run(call.with(Map.of(
                "outputCrs",
                Fixtures.crs("EPSG:32632"),
                "cellSize",
                1000.0,
                "area",
                new ReferencedEnvelope(at[0] - 1500, at[0] + 1500, at[1] - 1500, at[1] + 1500, null))));
        assertThat(projected.band(0)[4]).isCloseTo(result.band(0)[25], within(0.001));
    }

    @Test
    void anOldGravityDatumIsFoundAndLeavesTheShape() throws IOException {
        Call.Result result = run(call(Map.of(
                "anomalies",
                changed(SURVEY, (row, i) -> row[4] = (Double) row[4] + 14),
                "method",
                GeoidMethod.STOKES)));
        assertThat(result.number("anomalyBias")).isCloseTo(14, within(0.3));
        assertThat(result.warnings()).contains("leave a mean of");
        assertThat(figure(result, "validation", "std")).isLessThan(0.01);
    }

    @Test
    void deflectionsInALocalDatumDoNotTiltTheGeoid() throws IOException {
        Call.Result result = run(call(Map.of(
                "anomalies",
                Fixtures.table(HEADER, SURVEY),
                "method",
                GeoidMethod.STOKES,
                "deflections",
                changed(TRUTH, (row, i) -> row[6] = (Double) row[6] + 2))));
        assertThat(new double[] {result.number("xiBias"), result.number("etaBias")})
                .containsExactly(new double[] {0, 2}, within(0.1));
        assertThat(result.warnings()).contains("eta is off by");
        assertThat(figure(result, "validation", "std")).isLessThan(0.01);
    }

    @Test
    void deflectionsAloneGiveAGeoidRelativeToAPoint() throws IOException {
        SimpleFeatureCollection deflections = Fixtures.table(HEADER, COUNTRY.survey(22, 0.55, 1));
        Map<String, Object> inputs = new HashMap<>(call(Map.of(
                        "deflections", deflections, "origin", "11.1,47.1", "originValue", COUNTRY.at(11.1, 47.1)[3]))
                .inputs());
        for (String name : List.of("with a model", "without")) {
            Call.Result result = run(new Call("ComputeGeoid", inputs));
            double[] errors = errors(result, 0, (truth, height) -> truth[3]);
            double[] sigmas = result.output("sigma").band(0);
            Fixtures.measured(
                    "Astrogeodetic geoid " + name + ": errors of " + Text.number(Summary.rms(errors), 2)
                            + " m over sigma",
                    Summary.rms(errors) / Summary.rms(sigmas),
                    1.3);
            assertThat(Summary.rms(errors)).isLessThan(0.03);
            assertThat(new double[] {errors[25], sigmas[25]}).containsExactly(new double[2], within(0.001));
            inputs.remove("globalModel");
        }
        inputs.keySet().removeAll(List.of("origin", "originValue"));
        Call.Result byId = run(new Call("ComputeGeoid", inputs).with(Map.of("origin", "S200", "points", deflections)));
        assertThat(byId.column("geoid_n")[199]).isCloseTo(0, within(1e-4));
    }

    private static double datum(Object[] row) {
        return -0.4 + 0.06 * ((Double) row[2] - 11) + 0.05 * Math.sin(3 * (Double) row[1]);
    }

    @ParameterizedTest
    @CsvSource({"AFTER,,", "JOINT,UNIFORM,", "JOINT,CLASSIC,", "JOINT,LEAVE_ONE_OUT,", "JOINT,,0.02"})
    void aFitLeadsToTheHeightsOfThePointsAndIsJudgedByOthers(GeoidFit fit, PointWeights weights, Double greedy)
            throws IOException {
        Random noise = new Random(3);
        Map<String, Object> inputs = new HashMap<>(Map.of(
                "anomalies",
                Fixtures.table(HEADER, COUNTRY.survey(20, 0.8, 1)),
                "fit",
                fit,
                "pointHeights",
                HeightSystem.LEGACY,
                "points",
                changed(TRUTH, (row, i) -> row[7] = (Double) row[7] + datum(row) + 0.01 * noise.nextGaussian())));
        Optional.ofNullable(weights).ifPresent(own -> inputs.put("weights", own));
        Optional.ofNullable(greedy).ifPresent(own -> inputs.put("greedyTolerance", own));
        Call.Result result = run(call(inputs));
        double[] errors = errors(result, 0, (truth, height) -> truth[3]);
        Arrays.setAll(
                errors,
                i -> errors[i] - datum(new Object[] {"", 47.5 - 0.2 * Math.floorDiv(i, 10), 10.1 + 0.2 * (i % 10)}));
        double sigma = Summary.rms(result.output("sigma").band(0));
        Fixtures.measured(
                fit + " " + weights + " - truth, m, with sigma " + Text.number(sigma, 2) + ", "
                        + result.report().get("validation") + ", "
                        + result.report().get("misfit"),
                Summary.rms(errors),
                0.025);
        assertThat(sigma / Summary.rms(errors)).isBetween(0.6, 1.6);
        double selected = Arrays.stream(result.column("selected")).sum();
        assertThat(figure(result, "misfit", "points")).isEqualTo(selected);
        assertThat(figure(result, "validation", "points"))
                .isEqualTo(greedy == null ? TRUTH.size() : TRUTH.size() - selected);
        assertThat(figure(result, "validation", "std")).isGreaterThan(Math.max(0.008, figure(result, "misfit", "std")));
    }

    @Test
    void aJointFitIsOneCollocationOfAllTogether() {
        List<Spot> spots = SURVEY.stream()
                .filter(row -> Math.hypot((Double) row[1] - 47, (Double) row[2] - 11) < 0.4)
                .map(row -> new Spot((Double) row[2], (Double) row[1], (Double) row[3]))
                .toList();
        List<Observation> zeros = spots.stream()
                .map(spot -> new Observation(DataKind.ANOMALY, Functional.at(FieldQuantity.GRAVITY, spot.site()), 0, 1))
                .toList();
        Region region = Region.of(zeros);
        Covariance covariance = CovarianceParameters.tscherningRapp(100, 3000, 200, List.of(), 2)
                .function();
        Design design = Design.of(TrendModel.MEAN, zeros, region);
        List<Spot> points =
                spots.stream().filter(spot -> spots.indexOf(spot) % 7 == 0).toList();
        List<Sample> samples = points.stream()
                .map(spot -> new Sample(spot.site().position(), 0.05 * Math.sin(9 * spot.longitude()), 1))
                .toList();
        Surface surface = new DatumSurface(samples, DatumFit.BIAS);
        List<Observation> all = Stream.concat(
                        zeros.stream(),
                        IntStream.range(0, points.size())
                                .mapToObj(i -> new Observation(
                                        DataKind.GEOID_HEIGHT,
                                        Functional.at(
                                                FieldQuantity.ZETA,
                                                points.get(i).site()),
                                        samples.get(i).value()
                                                - surface.at(samples.get(i).position()),
                                        0.005)))
                .toList();
        Spot target = new Spot(11.03, 47.02, 1500);
        try (GeoidSolver solver = new GeoidSolver(
                new Collocation(zeros, covariance, design, region, 1000),
                Lattice.Extent.of(spots),
                spot -> 1500,
                Progress.NONE)) {
            assertThat(new JointFit(solver, points, samples, surface, PointWeights.UNIFORM, 0.005, Progress.NONE)
                            .update(Progress.NONE)
                            .applyAsDouble(target))
                    .isCloseTo(
                            new Collocation(all, covariance, design, region, 1000)
                                    .solve(
                                            1,
                                            i -> Functional.at(FieldQuantity.ZETA, target.site()),
                                            OptionalDouble.empty(),
                                            Progress.NONE)
                                    .values()[0],
                            within(1e-5))
                    .isNotCloseTo(0, within(0.005));
        }
    }

    @Test
    void whatIsSetAsideIsNamedAndStagesAreShown() throws IOException {
        List<String> stages = new ArrayList<>();
        Call.Result result = run(call(Map.of(
                "maxDegree",
                30,
                "progress",
                new NullProgressListener() {
                    @Override
                    public void setTask(InternationalString task) {
                        stages.add(task.toString());
                    }
                },
                "anomalies",
                changed(SURVEY, (row, i) -> {
                    row[2] = i == 5 ? 20.0 : row[2];
                    row[3] = i == 700 ? (Double) row[3] + 900 : i == 701 ? null : row[3];
                    row[4] = i == 1000 ? (Double) row[4] + 40 : row[4];
                }))));
        assertThat(result.warnings())
                .containsPattern("outside `dem`[^`]*\"S6\"")
                .containsPattern("`heightLimit`[^`]*\"S701\"")
                .containsPattern("`screening`[^`]*\"S1001\"")
                .contains("Degree 30 of `globalModel` is too low");
        double[] used =
                Fixtures.column((SimpleFeatureCollection) result.raster().getProperty("observations"), "used");
        assertThat(IntStream.range(0, SURVEY.size()).filter(i -> used[i] == 0)).containsExactly(5, 700, 1000);
        assertThat(stages)
                .containsSubsequence(
                        "removing the global model",
                        "removing the terrain",
                        "fitting the covariance",
                        "screening",
                        "collocation",
                        "restoring");
    }

    @Test
    void mistakesAreNamed() throws IOException {
        List<Object[]> few = COUNTRY.survey(12, 0.8, 1);
        Call call = call(Map.of("anomalies", Fixtures.table(HEADER, few)));
        SimpleFeatureCollection observed = changed(few, (row, i) -> row[4] = 980_400.0 + i);
        assertThat(refusal(call.with("anomalies", observed))).contains("observed gravity", "GravityAnomalies");
        assertThat(refusal(call.with(
                        "anomalies", Fixtures.table("lat,lon,H,gravity", Fixtures.row(47, 11, 1500, 980_400)))))
                .contains("observed gravity");
        assertThat(refusal(call.with("anomalies", changed(few, (row, i) -> row[2] = (Double) row[2] + 9))))
                .contains("lies on `dem`");
        assertThat(refusal(call.with("anomalies", changed(few, (row, i) -> row[3] = (Double) row[3] / 0.3048))))
                .contains("feet");
        assertThat(run(call.with(
                                "anomalies",
                                changed(few, (row, i) -> row[4] = (Double) row[4] - 0.112 * (Double) row[3])))
                        .warnings())
                .contains("Bouguer");
        Map.<String, Object>of(
                        "maxDegree",
                        360,
                        "wongGoreDegree",
                        50,
                        "crustDepth",
                        30_000.0,
                        "weights",
                        PointWeights.UNIFORM,
                        "kernel",
                        SurfaceKernel.CUBIC,
                        "origin",
                        "nowhere",
                        "originValue",
                        1.0,
                        "systematicError",
                        -1.0,
                        "heightLimit",
                        0.0,
                        "deflectionSigma",
                        1.0)
                .forEach((name, value) ->
                        assertThat(refusal(call.with(name, value))).contains("`" + name + "`"));
        assertThat(refusal(new Call("ComputeGeoid", Map.of("dem", dem(), "anomalies", observed))))
                .contains("`globalModel`");
        assertThat(refusal(new Call("ComputeGeoid", Map.of("dem", dem())))).contains("nothing to compute");
    }
}
