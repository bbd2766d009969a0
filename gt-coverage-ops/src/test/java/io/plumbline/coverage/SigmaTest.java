package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.job.Summary;
import io.plumbline.surface.DatumFit;
import io.plumbline.surface.SurfaceKernel;
import io.plumbline.testing.Fixtures;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The raster sigma against the true errors on simulated fields. */
class SigmaTest {
    /** At places among the points. */
    private static double shareWithinTwoSigma(Call call, DoubleBinaryOperator truth) {
        Call.Result result = call.with(Map.of(
                        "cellSize", 2500.0, "area", new ReferencedEnvelope(-50_000, 50_000, -50_000, 50_000, null)))
                .run();
        double[] values = result.band(0);
        double[] sigmas = result.output("sigma").band(0);
        return IntStream.range(0, values.length)
                        .filter(i -> Math.abs(values[i]
                                        - truth.applyAsDouble(
                                                2500.0 * (i % 40) - 48_750, 48_750 - 2500.0 * Math.floorDiv(i, 40)))
                                <= 2 * sigmas[i])
                        .count()
                / 1600.0;
    }

    @ParameterizedTest
    @CsvSource({
        "25,1.5,40000,0.01,AUTO,30",
        "75,0.5,30000,0.02,AUTO,16",
        "75,1.5,20000,0.003,AUTO,16",
        "200,1,15000,0.01,AUTO,6",
        "500,2.5,10000,0.02,AUTO,2",
        "6000,1.5,8000,0.01,AUTO,1",
        "75,1.5,30000,0.02,EXACT,16",
        "75,1.5,30000,0.01,GREEDY,16",
        "75,1.5,30000,0.015,WEIGHTS,16"
    })
    void mostTrueErrorsAreWithinTwoSigma(
            int count, double smoothness, double length, double noise, String kind, int fields) {
        assertThat(share(count, smoothness, length, noise, kind, fields)).isBetween(0.90, 0.98);
    }

    /** Here sigma is known to be too cautious: on infinitely smooth fields, and where the error is mostly a known misfit. */
    @ParameterizedTest
    @CsvSource({"0,25000,0.02,AUTO", "0,25000,0,AUTO", "1.5,30000,0.01,TILT"})
    void sigmaIsNotTooSmallForTheSmoothestFieldsAndTheStiffestSurfaces(
            double smoothness, double length, double noise, String kind) {
        assertThat(share(75, smoothness, length, noise, kind, 16)).isGreaterThan(0.90);
    }

    private static double share(int count, double smoothness, double length, double noise, String kind, int fields) {
        double share = IntStream.range(0, fields)
                .mapToDouble(seed -> {
                    DoubleBinaryOperator truth = Scatter.field(100 + seed, smoothness, length);
                    Scatter points = Scatter.of(seed, count, noise, truth);
                    Call call = points.call("CorrectionSurface");
                    return shareWithinTwoSigma(
                            switch (kind) {
                                case "EXACT" -> call.with(Map.of("kernel", SurfaceKernel.THIN_PLATE, "smoothing", 0.0));
                                case "TILT" -> call.with("datumFit", DatumFit.TILT);
                                case "GREEDY" -> call.with("greedyTolerance", 0.03);
                                case "WEIGHTS" ->
                                    call.with(Map.of(
                                            "points",
                                            points.call("DetectOutliers").run().features(),
                                            "sigmaAttribute",
                                            "loo_sigma"));
                                default -> call;
                            },
                            truth);
                })
                .average()
                .orElseThrow();
        Fixtures.measured(
                String.format(
                        Locale.ROOT,
                        "share beyond two sigma for %d points, smoothness %s, noise %s, %s",
                        count,
                        smoothness,
                        noise,
                        kind),
                1 - share,
                0.1);
        return share;
    }

    @Test
    void sigmaGrowsAwayFromThePointsAndTheHullIsReported() {
        Call.Result result = Scatter.of(1, 60, 0.01, Scatter.field(1, 1, 30_000))
                .call("CorrectionSurface")
                .with(Map.of(
                        "cellSize", 2000.0, "area", new ReferencedEnvelope(-150_000, 150_000, -150_000, 150_000, null)))
                .run();
        assertThat(DoubleStream.of(0, 70_000, 100_000, 140_000)
                        .map(x -> Fixtures.at(result.output("sigma").raster(), x, 0)[0])
                        .toArray())
                .isSorted();
        assertThat(result.number("extrapolated")).isBetween(8.0 / 9 - 0.01, 0.93);
        assertThat(result.warnings()).contains("beyond the hull");
    }

    @Test
    void aMaskKeepsTheCellsThatItsPointsNeed() throws Exception {
        Call call = Scatter.of(1, 30, 0.01, (x, y) -> 1)
                .call("CorrectionSurface")
                .with(Map.of(
                        "cellSize", 1000.0, "area", new ReferencedEnvelope(-50_000, 50_000, -50_000, 50_000, null)));
        SimpleFeatureType type = DataUtilities.createType("mask", "shape:Geometry");
        Function<String, SimpleFeatureCollection> mask =
                text -> DataUtilities.collection(DataUtilities.createFeature(type, "m=" + text));
        Call.Result result = call.with(
                        "mask",
                        mask.apply(
                                "POLYGON((0 0,20000 0,20000 10000,0 10000,0 0),(4000 2000,10000 2000,10000 8000,4000 8000,4000 2000))"))
                .run();
        for (Call.Result raster : List.of(result, result.output("sigma"), result.output("correction"))) {
            assertThat(Summary.of(raster.band(0)).count()).isEqualTo(22 * 12 - 4 * 4);
        }
        assertThat(result.number("extrapolated")).isZero();
        assertThat(call.with("mask", mask.apply("POLYGON((90000 0,99000 0,99000 9000,90000 0))"))
                        .refusal())
                .contains("does not lie on the result");
        assertThat(call.with("mask", mask.apply("POINT(0 0)")).refusal()).contains("no polygon");
    }
}
