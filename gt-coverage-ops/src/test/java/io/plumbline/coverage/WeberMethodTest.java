package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainSurface;
import io.plumbline.testing.Fixtures;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Weber's series against their formulas, summed here cell by cell. */
class WeberMethodTest {
    private static final DoubleBinaryOperator HILLS = Fixtures.hills(8, 5000, 0.1);
    private static final GridCoverage2D DEM = Fixtures.coverage(
            Fixtures.local(), 0, 0, 50, 60, (x, y) -> x == 300 && y == 100 ? Double.NaN : HILLS.applyAsDouble(x, y));
    private static final double RADIUS = 1520;

    private static double[] byFormula(TerrainMethod method, double constant, double north) {
        double[] sums = new double[3];
        for (double x = -3000; x <= 3000; x += 50) {
            for (double y = -3000; y <= 3000; y += 50) {
                double r = Math.hypot(x, y - north);
                if (r > 0 && r <= RADIUS && !(x == 300 && y == 100)) {
                    double h = HILLS.applyAsDouble(x, y) - HILLS.applyAsDouble(0, north);
                    double f = Math.pow(r * r + constant * constant, -1.5);
                    double third = method == TerrainMethod.THIRD_ORDER ? Math.pow(r, -5) : 0;
                    sums[0] += h * h * f / 2 - 3 * Math.pow(h, 4) * third / 8;
                    sums[1] -= (y - north) * (h * f - Math.pow(h, 3) * third / 2);
                    sums[2] -= x * (h * f - Math.pow(h, 3) * third / 2);
                }
            }
        }
        double scale = 6.6743e-11 * 2670 * 2500;
        return new double[] {
            sums[0] * scale * 1e5,
            Math.toDegrees(sums[1] * scale / Prisms.GAMMA) * 3600,
            Math.toDegrees(sums[2] * scale / Prisms.GAMMA) * 3600
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "COMER", "THIRD_ORDER"})
    void stationsAndGridsEqualTheFormulas(TerrainMethod method) {
        Map<String, Object> model = new HashMap<>(Map.of("method", method, "radius", RADIUS, "curvature", false));
        if (method == TerrainMethod.COMER) {
            model.put("comerConstant", 70.0);
        }
        Call.Result grid = Call.grid(DEM).with(model).run();
        for (double north : new double[] {0, 2850}) {
            double[] expected = byFormula(method, method == TerrainMethod.COMER ? 70 : 0, north);
            Call.Result station = Call.stations(DEM, Fixtures.table("x,y", Fixtures.row(0, north)))
                    .with(model)
                    .run();
            assertThat(Call.QUANTITIES.stream()
                            .mapToDouble(name -> station.column(name)[0])
                            .toArray())
                    .containsExactly(expected, within(1e-4));
            assertThat(Fixtures.at(grid.raster(), 0, north)).containsExactly(expected, within(1e-4));
        }
        assertThat(grid.warnings()).doesNotContain("diverges");
    }

    /** On gentle terrain the third order is nearly exact, with curvature and for every quantity. */
    @Test
    void theThirdOrderConvergesOnGentleSlopes() {
        GridCoverage2D gentle = Fixtures.coverage(
                Fixtures.local(),
                0,
                0,
                1000,
                90,
                (x, y) -> Math.hypot(x, y) < 9000
                        ? 1000
                        : 1000 + 20 * Fixtures.hills(8, 60000, 0.005).applyAsDouble(x, y) - 40000 + 800);
        Map<String, Object> model = Map.of("radius", 80000.0, "surface", TerrainSurface.BLOCKS, "waterDensity", 0.0);
        Call.Result exact = Call.effect(gentle, Fixtures.table("x,y", Fixtures.row(0, 0)))
                .with(model)
                .run();
        double[] third = Fixtures.at(
                Call.effectGrid(gentle)
                        .with(model)
                        .with("method", TerrainMethod.THIRD_ORDER)
                        .run()
                        .raster(),
                0,
                0);
        assertThat(third)
                .containsExactly(
                        Call.EFFECTS.stream()
                                .mapToDouble(name -> exact.column(name)[0])
                                .toArray(),
                        within(0.02));
    }

    @Test
    void steepTerrainIsWarnedOfAndComersConstantIsFitted() {
        GridCoverage2D steep = Fixtures.coverage(Fixtures.local(), 0, 0, 50, 60, Fixtures.hills(8, 5000, 0.7));
        Call call = Call.grid(steep).with(Map.of("radius", RADIUS, "surface", TerrainSurface.BLOCKS));
        double[] exact = call.run().band(0);
        Call.Result comer = call.with("method", TerrainMethod.COMER).run();
        assertThat(comer.warnings()).contains("steeper than 45°", "diverges");
        ToDoubleFunction<Call.Result> error = result -> {
            double[] values = result.band(0);
            Vectors.add(values, -1, exact);
            return Summary.rms(values);
        };
        double constant = (Double) comer.setting("comerConstant");
        for (double other : new double[] {0, constant / 2, 2 * constant}) {
            assertThat(error.applyAsDouble(comer))
                    .isLessThan(
                            error.applyAsDouble(call.with(Map.of("method", TerrainMethod.COMER, "comerConstant", other))
                                    .run()));
        }
    }
}
