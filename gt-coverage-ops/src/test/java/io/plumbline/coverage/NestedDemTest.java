package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.terrain.Edges;
import io.plumbline.terrain.Reduction;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fine DEM within a coarse one, and the edges of one that has none. */
class NestedDemTest {
    private static final DoubleBinaryOperator HILLS = Fixtures.hills(4, 40000, 0.12);

    private static SimpleFeatureCollection points(double reach, double cell) {
        Random random = new Random(1);
        return Fixtures.table(
                "x,y",
                Stream.concat(
                                Stream.of(Fixtures.row(reach, reach), Fixtures.row(-reach, 0.0)),
                                Stream.generate(() -> Fixtures.row(
                                                cell * Math.rint(random.nextDouble(-reach, reach) / cell),
                                                cell * Math.rint(random.nextDouble(-reach, reach) / cell)))
                                        .limit(14))
                        .toList());
    }

    private static double worst(Call.Result one, Call.Result other, List<String> names) {
        return names.stream()
                .mapToDouble(
                        name -> Fixtures.worst(one.column(name), other.column(name)) * (name.endsWith("zeta") ? 10 : 1))
                .max()
                .orElseThrow();
    }

    /**
     * A plateau's sum must be that of a disc, whatever DEMs it is cut into: a gap or an overlap of one metre along a
     * seam 2 km away would be 0.05 mGal. One station is in the fine DEM's corner.
     */
    @ParameterizedTest
    @CsvSource({
        "EPSG:4326,11,47,0.004,30",
        "EPSG:32633,195900,5212900,900,30",
        "EPSG:3035,4397000,2654000,2000,2",
        "EPSG:3857,1224500,5942000,40,50"
    })
    void theSeamHasNoGapAndNoOverlap(String code, double x, double y, double outerCell, double cell) {
        double radius = outerCell == 40 ? 8000 : 60000;
        GridCoverage2D outer = Fixtures.coverage(
                Fixtures.crs(code), x, y, outerCell, outerCell > 100 ? 80 : 360, (east, north) -> 3000);
        Call.Result result = Call.effect(
                        Fixtures.coverage(Fixtures.local(), 0, 0, cell, 20, (east, north) -> 3000),
                        Fixtures.table("x,y", Fixtures.row(20 * cell, -20 * cell), Fixtures.row(0, 0)))
                .with(Map.of("outerDem", outer, "radius", radius, "curvature", false))
                .run();
        double disc = 2 * Math.PI * 6.6743e-6 * 2670 * (3000 + radius - Math.hypot(radius, 3000));
        Fixtures.measured(
                "a plateau nested in " + code + ", mGal",
                Fixtures.worst(result.column("topo_g"), new double[] {disc, disc}),
                0.01);
        Fixtures.measured(
                "a plateau nested in " + code + ", arcseconds",
                Math.max(
                        Fixtures.worst(result.column("topo_xi"), new double[2]),
                        Fixtures.worst(result.column("topo_eta"), new double[2])),
                0.02);
        assertThat(result.column("coverage")).containsOnly(1);
    }

    @Test
    void gridsEqualStationsAcrossLevelsAndOverTheSea() {
        DoubleBinaryOperator coast = (x, y) -> HILLS.applyAsDouble(x, y) - HILLS.applyAsDouble(0, 0);
        UnaryOperator<double[]> local = Fixtures.converter(Fixtures.crs("EPSG:4326"), Fixtures.local());
        GridCoverage2D outer = Fixtures.coverage(Fixtures.crs("EPSG:4326"), 11, 47, 0.01, 70, (lon, lat) -> {
            double[] at = local.apply(new double[] {lon, lat});
            return coast.applyAsDouble(at[0], at[1]);
        });
        GridCoverage2D dem = Fixtures.coverage(
                Fixtures.local(),
                0,
                0,
                50,
                40,
                (x, y) -> Math.hypot(x - 500, y) < 120 ? Double.NaN : coast.applyAsDouble(x, y));
        Map<String, Object> nested = Map.of("outerDem", outer, "radius", 40000.0);
        for (Call call : List.of(
                Call.grid(dem),
                Call.effectGrid(dem).with("reduction", Reduction.AIRY),
                Call.effectGrid(dem).with("reduction", Reduction.RTM))) {
            Call.Result grid = call.with(nested).run();
            Fixtures.measured(
                    "nested " + call.operation() + " " + call.inputs().get("reduction") + " - stations",
                    grid.number("checkDifference"),
                    0.01);
            assertThat(grid.output("coverage").band(0)).containsOnly(1);
            assertThat(grid.warnings()).contains("filled from `outerDem`: 21 cells");
        }
    }

    @Test
    void coverageShowsWhereTheOuterDemEnds() {
        GridCoverage2D dem = Fixtures.coverage(Fixtures.local(), 0, 0, 50, 20, HILLS);
        Map<String, Object> half =
                Map.of("outerDem", Fixtures.coverage(Fixtures.local(), 29750, 0, 500, 60, HILLS), "radius", 20000.0);
        double expected = 0.5 + 2 * 500 / (Math.PI * 20000);
        assertThat(Call.stations(dem, Fixtures.table("x,y", Fixtures.row(0, 0)))
                        .with(half)
                        .run()
                        .column("coverage")[0])
                .isCloseTo(expected, within(0.003));
        assertThat(
                        Fixtures.at(
                                Call.grid(dem)
                                        .with(half)
                                        .run()
                                        .output("coverage")
                                        .raster(),
                                0,
                                0)[0])
                .isCloseTo(expected, within(0.003));
    }

    @Test
    void aGlobalOuterDemIsJoinedAtTheAntimeridian() {
        DoubleBinaryOperator land = (lon, lat) -> 1500 + 900 * Math.sin(Math.toRadians(lon) * 90);
        GridCoverage2D dem = Fixtures.coverage(Fixtures.crs("EPSG:4326"), 179.9, 0, 0.01, 5, land);
        Call call = Call.effect(dem, Fixtures.table("lon,lat", Fixtures.row(179.9, 0)))
                .with("radius", 100_000.0);
        Call.Result global = call.with(
                        "outerDem",
                        Fixtures.coverage(
                                Fixtures.crs("EPSG:4326"),
                                new AffineTransform(0.1, 0, 0, -0.1, -180, 2),
                                3600,
                                41,
                                land))
                .run();
        Call.Result regional = call.with(
                        "outerDem", Fixtures.coverage(Fixtures.crs("EPSG:4326"), 180, 0, 0.1, 20, land))
                .run();
        assertThat(global.column("coverage")).containsOnly(1);
        assertThat(worst(global, regional, Call.EFFECTS)).isLessThan(0.01);
    }

    @Test
    void extendCarriesTheNearestHeightOutward() {
        DoubleBinaryOperator held =
                (x, y) -> HILLS.applyAsDouble(Math.max(-2000, Math.min(2000, x)), Math.max(-2000, Math.min(2000, y)));
        GridCoverage2D small = Fixtures.coverage(Fixtures.local(), 0, 0, 100, 20, held);
        Call call = Call.stations(small, points(2000, 100)).with("radius", 5000.0);
        Call.Result extended = call.with("edges", Edges.EXTEND).run();
        Call.Result wide = call.with("dem", Fixtures.coverage(Fixtures.local(), 0, 0, 100, 75, held))
                .run();
        assertThat(worst(extended, wide, Call.QUANTITIES)).isLessThan(0.01);
        assertThat(worst(call.run(), wide, Call.QUANTITIES)).isGreaterThan(0.5);
        assertThat(extended.column("coverage")).containsExactly(call.run().column("coverage"));
        assertThat(extended.warnings()).contains("the nearest heights were carried there");
        Call.Result grid = Call.grid(small)
                .with(Map.of("radius", 5000.0, "edges", Edges.EXTEND))
                .run();
        assertThat(Fixtures.at(grid.raster(), 2000, 2000)[0]).isCloseTo(wide.column("tc")[0], within(0.01));
        assertThat(Fixtures.at(grid.output("coverage").raster(), 2000, 2000)[0])
                .isCloseTo(extended.column("coverage")[0], within(0.003));
    }

    @Test
    void extendTakesTheNearestHeightOfEitherDem() {
        DoubleBinaryOperator plane = (x, y) -> 800 + 0.2 * x;
        Call call = Call.stations(
                        Fixtures.coverage(Fixtures.local(), 0, 0, 100, 20, plane),
                        Fixtures.table("x,y", Fixtures.row(-1900, 0)))
                .with(Map.of("radius", 1800.0, "edges", Edges.EXTEND));
        assertThat(worst(
                        call.with("outerDem", Fixtures.coverage(Fixtures.local(), 4000, 0, 100, 40, plane))
                                .run(),
                        call.run(),
                        Call.QUANTITIES))
                .isLessThan(0.01);
    }
}
