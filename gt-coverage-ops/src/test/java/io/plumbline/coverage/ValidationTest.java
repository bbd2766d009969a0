package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import io.plumbline.surface.DatumFit;
import io.plumbline.surface.SelectionSearch;
import io.plumbline.surface.SurfaceKernel;
import io.plumbline.surface.ValidationScheme;
import io.plumbline.testing.Fixtures;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cross-validation, greedy selection, datum fits and local surfaces, against solving afresh. */
class ValidationTest {
    private static final Scatter POINTS = Scatter.of(2, 40, 0.008, Scatter.field(2, 1.5, 30_000));
    private static final Map<String, Object> LINEAR =
            Map.of("kernel", SurfaceKernel.LINEAR, "degree", 0, "smoothing", 0.0);

    @ParameterizedTest
    @EnumSource(names = {"K_FOLD", "SPATIAL_BLOCKS"})
    void foldsAreLeftOutWholeAndFollowTheSeed(ValidationScheme scheme) {
        Call call = POINTS.call("CrossValidate").with(LINEAR).with(Map.of("scheme", scheme, "folds", 5));
        Call.Result result = call.run();
        double[] folds = result.column("fold");
        assertThat(Arrays.stream(folds)
                        .boxed()
                        .collect(Collectors.groupingBy(fold -> fold, Collectors.counting()))
                        .values())
                .containsExactly(8L, 8L, 8L, 8L, 8L);
        double[] errors = IntStream.range(0, 40)
                .mapToDouble(i -> POINTS.misfit(i, POINTS.solved(k -> folds[k] != folds[i], r -> r, 0)))
                .toArray();
        assertThat(result.column("cv_error")).containsExactly(errors, within(1e-5));
        assertThat(result.number("cvRms")).isCloseTo(Summary.rms(errors), within(1e-5));
        assertThat(call.run().column("fold")).isEqualTo(folds);
        assertThat(call.with("seed", 77777).run().column("fold")).isNotEqualTo(folds);
    }

    @Test
    void allKernelsAreRankedAndWiderGapsCostMore() {
        Call call = Scatter.of(5, 120, 0.003, Scatter.field(5, 1.5, 30_000)).call("CrossValidate");
        Call.Result result = call.run();
        assertThat(result.entries("ranking").stream().map(entry -> (Double) entry.get("rms")))
                .hasSize(7)
                .isSorted()
                .startsWith(result.number("cvRms"));
        double random = call.with(Map.of("scheme", ValidationScheme.RANDOM_SUBSAMPLING, "folds", 3))
                .run()
                .number("cvRms");
        assertThat(random)
                .isBetween(
                        result.number("cvRms"),
                        call.with(Map.of("scheme", ValidationScheme.SPATIAL_BLOCKS, "folds", 3))
                                .run()
                                .number("cvRms"));
        assertThat(call.with(Map.of("scheme", ValidationScheme.K_FOLD, "folds", 121))
                        .refusal())
                .contains("2 to 120");
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "CUBIC"})
    void eachChoiceIsTheWorstFittedPoint(SurfaceKernel kernel) {
        int degree = kernel == SurfaceKernel.CUBIC ? 1 : 0;
        Call.Result result = POINTS.call("SelectPoints").with("kernel", kernel).run();
        double[] ranks = result.column("rank");
        for (int count = 2 + degree; count <= result.number("selected"); count++) {
            int chosen = count;
            DoubleBinaryOperator surface =
                    POINTS.solved(k -> ranks[k] <= chosen, r -> Math.pow(r, 1 + 2 * degree), degree);
            double[] misfits = IntStream.range(0, 40)
                    .mapToDouble(i -> POINTS.misfit(i, surface))
                    .toArray();
            int worst = IntStream.range(0, 40).reduce(0, (a, b) -> Math.abs(misfits[b]) > Math.abs(misfits[a]) ? b : a);
            if (count < result.number("selected")) {
                assertThat(ranks[worst]).isEqualTo(count + 1);
                assertThat(Math.abs(misfits[worst])).isGreaterThan(0.02);
            } else {
                assertThat(result.column("misfit")).containsExactly(misfits, within(2e-5));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void theOthersAreWithinTheToleranceAndExhaustiveNeedsNoMore(int seed) throws IOException {
        Call call = seed == 0
                ? CorrectionSurfaceTest.auvergne().as("SelectPoints")
                : Scatter.of(seed, 50, 0.01, Scatter.field(seed, 1, 30_000)).call("SelectPoints");
        Call.Result fast = call.run();
        Call.Result all = call.with("search", SelectionSearch.EXHAUSTIVE).run();
        Call.Result surface =
                call.as("CorrectionSurface").with("greedyTolerance", 0.02).run();
        Fixtures.measured(
                "greedy " + seed + ": EXHAUSTIVE's points, against FAST's",
                all.number("selected"),
                fast.number("selected"));
        for (Call.Result result : List.of(fast, all)) {
            assertThat(Arrays.stream(result.column("misfit"))
                            .map(Math::abs)
                            .max()
                            .orElseThrow())
                    .isBetween(0.01, 0.02);
        }
        double[] misfits = surface.column("residual");
        Vectors.add(misfits, -1, surface.column("correction"));
        assertThat(misfits).containsExactly(fast.column("misfit"), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"FOUR_PARAMETER", "FIVE_PARAMETER"})
    void classicParametersComeBack(DatumFit fit) {
        double[] planted = {0.3, 12, -7, 5, fit == DatumFit.FIVE_PARAMETER ? 9 : 0};
        Random random = new Random(1);
        List<Object[]> rows = Stream.generate(() -> {
                    double lat = Math.toRadians(random.nextDouble(44, 49));
                    double lon = Math.toRadians(random.nextDouble(9, 16));
                    return Fixtures.row(Math.toDegrees(lat), Math.toDegrees(lon), Vectors.dot(planted, new double[] {
                        1,
                        Math.cos(lat) * Math.cos(lon),
                        Math.cos(lat) * Math.sin(lon),
                        Math.sin(lat),
                        Math.pow(Math.sin(lat), 2)
                    }));
                })
                .limit(20)
                .toList();
        Call.Result result = Call.surface(Fixtures.table("lat,lon,value", rows))
                .with("datumFit", fit)
                .run();
        assertThat(((Map<?, ?>) result.report().get("parameters"))
                        .values().stream().mapToDouble(value -> (Double) value).toArray())
                .containsExactly(Arrays.copyOf(planted, planted[4] == 0 ? 4 : 5), within(1e-6));
        assertThat(result.number("looRms")).isLessThan(1e-9);
    }

    @Test
    void biasAndTiltAreLeastSquares() {
        for (int degree = 0; degree < 2; degree++) {
            int own = degree;
            assertThat(POINTS.call("CorrectionSurface")
                            .with("datumFit", degree == 0 ? DatumFit.BIAS : DatumFit.TILT)
                            .run()
                            .column("cv_error"))
                    .containsExactly(
                            IntStream.range(0, 40)
                                    .mapToDouble(i -> POINTS.misfit(i, POINTS.solved(k -> k != i, null, own)))
                                    .toArray(),
                            within(1e-4));
        }
        Map<?, ?> tilt = (Map<?, ?>) Scatter.of(1, 200, 0, (x, y) -> 2e-6 * x - 3e-6 * y)
                .call("CorrectionSurface")
                .with("datumFit", DatumFit.TILT)
                .run()
                .report()
                .get("parameters");
        assertThat(new double[] {(Double) tilt.get("tiltEast"), (Double) tilt.get("tiltNorth")})
                .containsExactly(new double[] {2, -3}, within(0.005));
    }

    /** Also with half of the points on one road and a lake without any. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void manyPointsAreBlendedWithoutSeams(boolean uneven) {
        DoubleBinaryOperator truth = Scatter.field(1, 0, 15_000);
        Scatter even = Scatter.of(1, 8000, 0, truth);
        Scatter points = !uneven
                ? even
                : new Scatter(IntStream.range(0, 8000)
                        .filter(i -> Math.hypot(even.at(i, 0) - 20_000, even.at(i, 1)) > 6000)
                        .mapToObj(i -> i % 2 == 0
                                ? even.rows().get(i)
                                : Fixtures.row(even.at(i, 0), 20_000.0, truth.applyAsDouble(even.at(i, 0), 20_000)))
                        .toList());
        Call.Result result = points.call("CorrectionSurface")
                .with(Map.of(
                        "kernel",
                        SurfaceKernel.THIN_PLATE,
                        "smoothing",
                        0.0,
                        "cellSize",
                        20.0,
                        "area",
                        new ReferencedEnvelope(-45_000, 45_000, 0, 40, null)))
                .run();
        assertThat(result.number("patches")).isGreaterThan(100);
        assertThat(result.report().get("guesses").toString()).contains("partition of unity");
        assertThat(Fixtures.worst(result.column("correction"), result.column("residual")))
                .isLessThan(1e-7);
        double[] line = result.band(0);
        Arrays.setAll(line, i -> line[i] - truth.applyAsDouble(20.0 * i - 44_990, 30));
        Fixtures.measured(
                "local surface - truth, mm",
                1000 * Arrays.stream(line).limit(4500).map(Math::abs).max().orElseThrow(),
                uneven ? 10 : 1);
        Fixtures.measured(
                "local surface, second difference over 20 m, µm",
                1e6
                        * IntStream.range(1, 4499)
                                .mapToDouble(i -> Math.abs(line[i - 1] - 2 * line[i] + line[i + 1]))
                                .max()
                                .orElseThrow(),
                2);
    }
}
