package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plumbline.terrain.StationHeight;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainSurface;
import io.plumbline.testing.Fixtures;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies whose attraction is known in closed form, gridded at 20 m, with a radius of 1000 m and no curvature. */
class TerrainClosedFormTest {
    private static final double SLOPE = Math.tan(Math.toRadians(30));
    private static final double G_RHO = 6.6743e-11 * 2670 * 1e5;
    private static final double MGAL_PER_ARCSECOND = 9.808008 * 1e5 / 206264.806;
    private static final Map<String, Object> MODEL = Map.of("radius", 1000.0, "curvature", false);

    private static GridCoverage2D dem(DoubleBinaryOperator height) {
        return Fixtures.coverage(Fixtures.local(), 0, 0, 20, 60, height);
    }

    private static Call station(DoubleBinaryOperator terrain, double x, double y, double height) {
        return Call.stations(dem(terrain), Fixtures.table("x,y,height", Fixtures.row(x, y, height)))
                .with(MODEL);
    }

    @Test
    void apexOfACone() {
        DoubleBinaryOperator cone = (x, y) -> 2000 - SLOPE * Math.hypot(x, y);
        double tc = station(cone, 0, 0, 2000).run().column("tc")[0];
        Fixtures.measured("cone, per cent", 100 * Math.abs(tc / 15.0010 - 1), 2);
        assertThat(Fixtures.at(Call.grid(dem(cone)).with(MODEL).run().raster(), 0, 0)[0])
                .isCloseTo(tc, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0,0,0", "0,0,35", "10,10,0", "10,0,90", "3.7,-8.2,200", "9.9999,0.0001,45"})
    void planeOnAndBetweenCellCentres(double x, double y, double azimuth) {
        double east = Math.sin(Math.toRadians(azimuth));
        double north = Math.cos(Math.toRadians(azimuth));
        DoubleBinaryOperator plane = (u, v) -> 2000 + SLOPE * (u * east + v * north);
        Call.Result result = station(plane, x, y, plane.applyAsDouble(x, y)).run();
        Fixtures.measured("plane, per cent", 100 * Math.abs(result.column("tc")[0] / 7.9047 - 1), 1);
        assertThat(result.column("dem_height")[0]).isCloseTo(plane.applyAsDouble(x, y), within(1e-9));
        // The pull uphill is GρR ∮ cos α · s cos α / √(1 + s² cos² α) dα, and tilts the zenith downhill.
        double pull = G_RHO
                * 1000
                * IntStream.range(0, 360)
                        .mapToDouble(i -> Math.cos(Math.toRadians(i)))
                        .map(cos -> cos * SLOPE * cos / Math.hypot(1, SLOPE * cos) * Math.PI / 180)
                        .sum()
                / MGAL_PER_ARCSECOND;
        assertThat(result.column("tc_xi")[0]).isCloseTo(-pull * north, within(0.005 * pull));
        assertThat(result.column("tc_eta")[0]).isCloseTo(-pull * east, within(0.005 * pull));
    }

    @ParameterizedTest
    @CsvSource({"SMOOTH,0.5", "SMOOTH,-7", "SMOOTH,150", "BLOCKS,0.5", "BLOCKS,-7", "BLOCKS,150"})
    void fixedStationAboveOrBelowAPlainFeelsADisc(TerrainSurface surface, double clearance) {
        double disc = 2 * Math.PI * G_RHO * (Math.abs(clearance) + 1000 - Math.hypot(1000, clearance));
        Call.Result result = station((x, y) -> 500, 6, -3, 500 + clearance)
                .with(Map.of("surface", surface, "stationHeight", StationHeight.FIXED))
                .run();
        assertThat(result.column("tc")[0]).isCloseTo(disc, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -12, 60})
    void measuredHeightBendsThePlainThroughTheStation(double clearance) {
        // The bent plain is a body of revolution, so its correction is a single integral over r.
        double expected = 2
                * Math.PI
                * G_RHO
                * 0.01
                * IntStream.range(0, 100_000)
                        .mapToDouble(i -> (i + 0.5) * 0.01)
                        .map(r -> 1 - r / Math.hypot(r, clearance * (1 - Math.pow(Math.max(0, 1 - r * r / 900), 2))))
                        .sum();
        Call call = station((x, y) -> 500, 6, -3, 500 + clearance);
        assertThat(call.run().column("tc")[0]).isCloseTo(expected, within(0.001));
        assertThat(call.with("stationHeight", StationHeight.DEM).run().column("tc")[0])
                .isZero();
    }

    @Test
    void measuredHeightRaisesOnlyTheOwnBlock() {
        Call call = station((x, y) -> 500, 0, 0, 510).with("surface", TerrainSurface.BLOCKS);
        double own = call.with("stationHeight", StationHeight.FIXED).run().column("tc")[0]
                - call.run().column("tc")[0];
        // A square prism 20 m wide and 10 m deep, seen from the middle of its top: 8 times a triangle, in polar form.
        double expected = 8
                * G_RHO
                * Math.PI
                / 4000
                * IntStream.range(0, 1000)
                        .mapToDouble(i -> 10 / Math.cos((i + 0.5) * Math.PI / 4000))
                        .map(r -> 10 + r - Math.hypot(r, 10))
                        .sum();
        assertThat(own).isCloseTo(expected, within(1e-6));
    }

    /** A wall of 1500 m on 90 m cells. The bicubic surface across a step is known, and the rest is one integral. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aWallWithinTheSmoothZone(int cellsAway) {
        GridCoverage2D dem =
                Fixtures.coverage(Fixtures.local(), 0, 0, 90, 12, (x, y) -> x > 90 * cellsAway ? 2500 : 1000);
        DoubleUnaryOperator step = t -> t < -1
                ? 0
                : t < 0
                        ? 0.5 * t * (1 + t) * (1 + t)
                        : t < 1 ? t * (0.5 + t * (1.5 - t)) : t < 2 ? 1 + 0.5 * (t - 1) * (2 - t) * (2 - t) : 1;
        // Across the square of 9 x 9 cells, each strip gives 2 (asinh(y/x) - asinh(y/√(x² + z²))).
        double smooth = IntStream.range(0, 81000)
                        .mapToDouble(i -> -405 + (i + 0.5) * 0.01)
                        .map(x -> strip(x, 1500 * step.applyAsDouble(x / 90 - cellsAway))
                                - strip(x, x > 90 * cellsAway + 45 ? 1500 : 0))
                        .sum()
                * 0.01
                * G_RHO;
        Call station =
                Call.stations(dem, Fixtures.table("x,y", Fixtures.row(0, 0))).with(MODEL);
        double expected = station.with(Map.of("surface", TerrainSurface.BLOCKS, "method", TerrainMethod.PRISM))
                        .run()
                        .column("tc")[0]
                + smooth;
        assertThat(station.run().column("tc")[0]).isCloseTo(expected, within(0.002));
        assertThat(Fixtures.at(Call.grid(dem).with(MODEL).run().raster(), 0, 0)[0])
                .isCloseTo(expected, within(0.01));
    }

    private static double strip(double x, double z) {
        double far = Math.hypot(x, z);
        return 2 * Math.log((405 + Math.hypot(405, x)) / Math.abs(x) * far / (405 + Math.hypot(405, far)));
    }

    @Test
    void curvatureMakesAFarPlateauPullDownward() {
        // A ring 100 m high from 60 to 100 km has sunk below the horizon.
        GridCoverage2D dem =
                Fixtures.coverage(Fixtures.local(), 0, 0, 500, 205, (x, y) -> Math.hypot(x, y) > 60000 ? 100 : 0);
        double expected = 2
                * Math.PI
                * G_RHO
                * IntStream.range(60000, 100000)
                        .mapToDouble(r ->
                                r / Math.hypot(r, r / 2.0 * r / 6371e3) - r / Math.hypot(r, 100 - r / 2.0 * r / 6371e3))
                        .sum();
        Call.Result result = Call.stations(dem, Fixtures.table("x,y,height", Fixtures.row(0, 0, 0)))
                .with("radius", 1e5)
                .run();
        assertThat(expected).isNegative();
        assertThat(result.column("tc")[0]).isCloseTo(expected, withinPercentage(1));
    }
}
