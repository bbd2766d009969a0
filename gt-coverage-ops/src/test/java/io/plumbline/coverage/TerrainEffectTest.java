package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.terrain.Reduction;
import io.plumbline.terrain.StationHeight;
import io.plumbline.terrain.TerrainExtent;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainSurface;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The mass models against prisms that are laid out here from their definitions, and against physics. */
class TerrainEffectTest {
    private static final double CELL = 200;
    private static final int HALF = 40;
    private static final double RADIUS = 5050;
    private static final DoubleBinaryOperator HILLS = Fixtures.hills(3, 9000, 0.15);

    /** A coast with a sea of up to 1000 m and more, and a lake at 900 m in the north-east. */
    private static final DoubleBinaryOperator COAST = (x, y) -> HILLS.applyAsDouble(x, y) - 2000 + 0.15 * x + 150;

    private static final DoubleBinaryOperator LAKE = (x, y) -> x > 1100 && y > 900 ? 900 : Double.NaN;
    private static final DoubleBinaryOperator ROCK = (x, y) -> y > 300 ? 2900 : 2400 + 0.01 * x;
    private static final DoubleBinaryOperator SMOOTH = (x, y) -> 150 + 0.15 * x;

    private static GridCoverage2D raster(DoubleBinaryOperator value) {
        return Fixtures.coverage(Fixtures.local(), 0, 0, CELL, HALF, value);
    }

    private static double top(double x, double y, double height) {
        return Math.max(height, Double.isNaN(LAKE.applyAsDouble(x, y)) ? 0 : 900);
    }

    private static double[] byPrisms(Reduction reduction, double east, double north, double level) {
        Prisms sum = new Prisms(east, north, level);
        double ownBed = COAST.applyAsDouble(east, north);
        double ownTop = top(east, north, ownBed);
        for (double x = -HALF * CELL; x <= HALF * CELL; x += CELL) {
            for (double y = -HALF * CELL; y <= HALF * CELL; y += CELL) {
                if (Math.hypot(x - east, y - north) > RADIUS) {
                    continue;
                }
                double h = COAST.applyAsDouble(x, y);
                double rock = reduction == null ? 2670 : ROCK.applyAsDouble(x, y);
                double load = rock * h + 1030 * (top(x, y, h) - h);
                sum.add(x, y, CELL, 0, h, rock);
                sum.add(x, y, CELL, h, top(x, y, h), 1030);
                if (reduction == null) {
                    // Less the layers as they are at the station.
                    sum.add(x, y, CELL, 0, ownTop > ownBed ? ownBed : level, -rock);
                    sum.add(x, y, CELL, ownBed, ownTop, -1030);
                    sum.add(x, y, CELL, ownTop, ownTop > ownBed ? Math.max(level, ownTop) : ownTop, -rock);
                } else if (reduction == Reduction.AIRY) {
                    sum.add(x, y, CELL, -30000 - load / 600, -30000, -600);
                } else if (reduction == Reduction.PRATT) {
                    sum.add(x, y, CELL, -100000, Math.min(0, h), -load / (100000 + Math.min(0, h)));
                } else if (reduction == Reduction.RTM) {
                    double reference = SMOOTH.applyAsDouble(x, y);
                    sum.add(x, y, CELL, 0, reference, -rock);
                    sum.add(x, y, CELL, reference, top(x, y, reference), -1030);
                }
            }
        }
        double[] effect = sum.effect();
        if (reduction == Reduction.RTM) {
            double reference = SMOOTH.applyAsDouble(east, north);
            double inRock = Math.max(0, reference - level);
            double inAll = Math.max(0, top(east, north, reference) - level);
            double rock = ROCK.applyAsDouble(east, north) - 1030;
            effect[0] -= 4 * Math.PI * 6.6743e-6 * (rock * inRock + 1030 * inAll);
            effect[3] -= 2 * Math.PI * 6.6743e-11 * (rock * inRock * inRock + 1030 * inAll * inAll) / Prisms.GAMMA;
        }
        effect[0] *= reduction == null ? -1 : 1;
        return effect;
    }

    private static Map<String, Object> model(Reduction reduction) {
        Map<String, Object> model =
                new HashMap<>(Map.of("radius", RADIUS, "surface", TerrainSurface.BLOCKS, "waterSurface", raster(LAKE)));
        if (reduction != null) {
            model.putAll(Map.of("reduction", reduction, "densityGrid", raster(ROCK)));
        }
        if (reduction == Reduction.RTM) {
            model.put("referenceDem", raster(SMOOTH));
        }
        return model;
    }

    /** Stations on land, lake and sea, and 300 m above and below each; null is the terrain correction. */
    @ParameterizedTest
    @org.junit.jupiter.params.provider.NullSource
    @EnumSource
    void everyModelEqualsItsPrisms(Reduction reduction) {
        Random random = new Random(2);
        List<Object[]> rows = new ArrayList<>();
        for (int i = 0; i < 24; i++) {
            double x = CELL * random.nextInt(-20, 21);
            double y = CELL * random.nextInt(-20, 21);
            double bed = COAST.applyAsDouble(x, y);
            rows.add(Fixtures.row(x, y, top(x, y, bed) + (i < 16 ? 0 : i % 2 == 0 ? 300 : -300)));
        }
        GridCoverage2D dem = raster(COAST);
        SimpleFeatureCollection points = Fixtures.table("x,y,height", rows);
        List<String> names = reduction == null ? Call.QUANTITIES : Call.EFFECTS;
        Call call = (reduction == null ? Call.stations(dem, points) : Call.effect(dem, points))
                .with(model(reduction))
                .with("stationHeight", StationHeight.FIXED);
        Call.Result exact = call.run();
        Call.Result prism = call.with("method", TerrainMethod.PRISM).run();
        Call.Result grid = (reduction == null ? Call.grid(dem) : Call.effectGrid(dem))
                .with(model(reduction))
                .run();
        List<double[]> expected = rows.stream()
                .map(row -> byPrisms(reduction, (Double) row[0], (Double) row[1], (Double) row[2]))
                .toList();
        assertThat(Arrays.stream(exact.column("dem_height"))
                        .filter(height -> height < 0)
                        .count())
                .isBetween(4L, 20L);
        double[] worst = new double[3];
        for (int q = 0; q < names.size(); q++) {
            for (int i = 0; i < rows.size(); i++) {
                double scale = q == 3 ? 10 : 1;
                worst[0] = Math.max(worst[0], scale * Math.abs(prism.column(names.get(q))[i] - expected.get(i)[q]));
                worst[1] = Math.max(worst[1], scale * Math.abs(exact.column(names.get(q))[i] - expected.get(i)[q]));
                worst[2] = Math.max(
                        worst[2],
                        i >= 16
                                ? 0
                                : scale
                                        * Math.abs(Fixtures.at(grid.raster(), (Double) rows.get(i)[0], (Double)
                                                        rows.get(i)[1])[q]
                                                - expected.get(i)[q]));
            }
        }
        // The local CRS's north turns by up to 2' from the true one within these stations, which the prisms leave out.
        Fixtures.measured(reduction + ", PRISM - own prisms", worst[0], 0.01);
        Fixtures.measured(reduction + ", stations - own prisms", worst[1], 0.01);
        Fixtures.measured(reduction + ", grid - own prisms", worst[2], 0.01);
    }

    @ParameterizedTest
    @EnumSource
    void smoothGridsEqualTheirStations(Reduction reduction) {
        Call.Result grid = Call.effectGrid(raster(COAST))
                .with(model(reduction))
                .with("surface", TerrainSurface.SMOOTH)
                .run();
        Fixtures.measured(reduction + ", SMOOTH grid - stations", grid.number("checkDifference"), 0.01);
    }

    /** Curvature lowers masses from each station's own horizon, so with it only the vertical derivative is exact. */
    @ParameterizedTest
    @EnumSource
    void gravityAndDeflectionsAreDerivativesOfThePotential(Reduction reduction) {
        double step = 2;
        List<Object[]> rows = new ArrayList<>();
        for (double[] at :
                List.of(new double[] {0, 0, 1500}, new double[] {30, -1930, 1200}, new double[] {-50, 3010, 4000})) {
            rows.add(Fixtures.row(at[0], at[1], at[2]));
            for (int side = -1; side <= 1; side += 2) {
                rows.add(Fixtures.row(at[0], at[1], at[2] + side * step));
                rows.add(Fixtures.row(at[0], at[1] + side * step, at[2]));
                rows.add(Fixtures.row(at[0] + side * step, at[1], at[2]));
            }
        }
        for (boolean curvature : List.of(false, true)) {
            Call.Result result = Call.effect(raster(COAST), Fixtures.table("x,y,height", rows))
                    .with(model(reduction))
                    .with(Map.of(
                            "extent",
                            TerrainExtent.WHOLE,
                            "method",
                            TerrainMethod.PRISM,
                            "stationHeight",
                            StationHeight.FIXED,
                            "curvature",
                            curvature))
                    .run();
            double[] zeta = result.column("topo_zeta");
            double[] worst = new double[2];
            for (int i = 0; i < rows.size(); i += 7) {
                for (int q = 0; q < 3; q++) {
                    double slope = -(zeta[i + 4 + q] - zeta[i + 1 + q]) / (2 * step);
                    // Zeta is the potential over a normal gravity that grows to the north.
                    double expected = q == 0
                            ? slope * Prisms.GAMMA * 1e5
                            : Math.toDegrees(slope - (q == 1 ? zeta[i] * 8.3e-10 : 0)) * 3600;
                    worst[Math.min(q, 1)] =
                            Math.max(worst[Math.min(q, 1)], Math.abs(result.column(Call.EFFECTS.get(q))[i] - expected));
                }
            }
            assertThat(result.column("coverage")).containsOnly(1);
            Fixtures.measured(reduction + ", curvature " + curvature + ", gravity - derivative", worst[0], 0.001);
            Fixtures.measured(
                    reduction + ", curvature " + curvature + ", deflection - derivative",
                    worst[1],
                    curvature ? 0.01 : 0.001);
        }
    }

    /** From far away a net mass M gives the potential GM/r, where balanced masses give only a dipole's. */
    @ParameterizedTest
    @EnumSource(names = {"AIRY", "PRATT"})
    void compensationBalancesTheTopography(Reduction reduction) {
        for (double sign : new double[] {1, -1}) {
            GridCoverage2D dem = Fixtures.coverage(
                    Fixtures.local(),
                    new AffineTransform(2000, 0, 0, -2000, -200_000, 4000),
                    201,
                    5,
                    (x, y) -> x < -194_000 ? sign * (2000 + 0.1 * y) : 0);
            double[][] zetas = Stream.of(Reduction.TOPOGRAPHY, reduction)
                    .map(own -> {
                        Call call = Call.effect(
                                        dem, Fixtures.table("x,y", Fixtures.row(1000, 0), Fixtures.row(200_000, 0)))
                                .with(Map.of(
                                        "reduction",
                                        own,
                                        "extent",
                                        TerrainExtent.WHOLE,
                                        "curvature",
                                        false,
                                        "method",
                                        TerrainMethod.PRISM));
                        return (own == Reduction.TOPOGRAPHY ? call : call.with("crustDepth", 20_000.0))
                                .run()
                                .column("topo_zeta");
                    })
                    .toArray(double[][]::new);
            // Level with the masses, what is left falls as 1/r³; taking that out of the ratio at r and 2r leaves the
            // net mass.
            double left = (4 * zetas[1][1] / zetas[0][1] - zetas[1][0] / zetas[0][0]) / 3;
            assertThat(Math.signum(zetas[0][0])).isEqualTo(sign);
            Fixtures.measured(
                    reduction + ", net mass over the topography's, in parts per million", 1e6 * Math.abs(left), 100);
        }
    }

    @Test
    void aReferenceThatIsSmoothedFromAPlaneIsThatPlane() {
        GridCoverage2D plane = raster((x, y) -> 2000 + 0.2 * x - 0.1 * y);
        Call rtm = Call.effect(plane, Fixtures.table("x,y", Fixtures.row(130, -40)))
                .with(Map.of("reduction", Reduction.RTM, "radius", 4000.0, "referenceWidth", 2000.0));
        Call.EFFECTS.forEach(name -> assertThat(rtm.run().column(name)[0]).isCloseTo(0, within(0.001)));
        // A wave as long as the window averages to nothing.
        GridCoverage2D waves = raster((x, y) -> 2000 + 50 * Math.cos(2 * Math.PI * x / 1800));
        Call smoothed = rtm.with(Map.of("dem", waves, "referenceWidth", 1800.0));
        Call given = Call.effect(waves, Fixtures.table("x,y", Fixtures.row(130, -40)))
                .with(Map.of(
                        "reduction",
                        Reduction.RTM,
                        "radius",
                        4000.0,
                        "referenceDem",
                        Fixtures.coverage(Fixtures.local(), 0, 0, 500, 1, (x, y) -> 2000)));
        assertThat(smoothed.run().column("topo_g")).containsExactly(given.run().column("topo_g"), within(0.002));
        assertThat(given.run().column("topo_g")[0]).isGreaterThan(3);
    }

    @Test
    void inputsThatDoNotFitAreRefused() {
        Call call = Call.effect(raster(COAST), Fixtures.table("x,y", Fixtures.row(0, 0)));
        assertThat(call.with("referenceDem", raster(SMOOTH)).refusal()).contains("`referenceDem` means nothing", "RTM");
        assertThat(call.with(Map.of("reduction", Reduction.AIRY, "crustDepth", 30.0))
                        .refusal())
                .contains("`crustDepth` is 30", "metres");
        assertThat(call.with("densityGrid", raster((x, y) -> 2.67)).refusal())
                .contains("`densityGrid` holds 2.67", "g/cm3");
        assertThat(call.with("waterDensity", 1.03).refusal()).contains("g/cm3", "1030");
        assertThat(call.with(Map.of("reduction", Reduction.RTM, "referenceWidth", 20.0))
                        .refusal())
                .contains("less than two");
        assertThat(call.with("outerDem", Fixtures.coverage(Fixtures.local(), 90000, 0, 500, 9, HILLS))
                        .refusal())
                .contains("holds nothing of `dem`");
        assertThat(call.with("comerConstant", 50.0).refusal()).contains("COMER");
        assertThat(call.with("radius", 3000.0).run().report().get("guesses").toString())
                .contains("under water", "`waterDensity` 0");
    }
}
