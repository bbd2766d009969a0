package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.terrain.TerrainSurface;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold for any terrain, on seeded hills, at stations and on grids alike. */
class TerrainPropertyTest {
    private static final DoubleBinaryOperator HILLS = Fixtures.hills(1, 6000, 0.25);
    private static final SimpleFeatureCollection STATIONS = stations(1);

    private static SimpleFeatureCollection stations(int mirror) {
        Random random = new Random(2);
        return Fixtures.table(
                "x,y",
                Stream.generate(() -> Fixtures.row(mirror * random.nextDouble(-900, 900), random.nextDouble(-900, 900)))
                        .limit(8)
                        .toList());
    }

    private static GridCoverage2D dem(DoubleBinaryOperator height) {
        return Fixtures.coverage(Fixtures.local(), 0, 0, 40, 70, height);
    }

    /** For each quantity, the stations' results and then the grid's. */
    private static double[][] results(DoubleBinaryOperator terrain, TerrainSurface surface, double density) {
        Map<String, Object> model =
                Map.of("radius", 2500.0, "surface", surface, "density", density, "waterDensity", 0.0);
        Call.Result stations = Call.stations(dem(terrain), STATIONS).with(model).run();
        Call.Result grid = Call.grid(dem(terrain)).with(model).run();
        return IntStream.range(0, 3)
                .mapToObj(q -> DoubleStream.concat(
                                Arrays.stream(stations.column(Call.QUANTITIES.get(q))), Arrays.stream(grid.band(q)))
                        .toArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @EnumSource
    void flatTerrainGivesZero(TerrainSurface surface) {
        for (double[] values : results((x, y) -> 1234.5, surface, 2670)) {
            assertThat(Fixtures.worst(values, new double[values.length])).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void offsetChangesNothingAndDensityScales(TerrainSurface surface) {
        double[][] plain = results(HILLS, surface, 2670);
        double[][] lowered = results((x, y) -> HILLS.applyAsDouble(x, y) - 2777, surface, 2670);
        double[][] light = results(HILLS, surface, 890);
        for (int q = 0; q < 3; q++) {
            assertThat(Arrays.stream(plain[q]).max().orElseThrow()).isGreaterThan(1);
            assertThat(Fixtures.worst(lowered[q], plain[q])).isLessThan(1e-5);
            assertThat(Fixtures.worst(
                            Arrays.stream(light[q]).map(value -> 3 * value).toArray(), plain[q]))
                    .isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @EnumSource
    void mirroredTerrainMirrorsTheDeflections(TerrainSurface surface) {
        Map<String, Object> model = Map.of("radius", 2000.0, "surface", surface);
        GridCoverage2D mirrored = dem((x, y) -> HILLS.applyAsDouble(-x, y));
        Call.Result[] stations = {
            Call.stations(dem(HILLS), STATIONS).with(model).run(),
            Call.stations(mirrored, stations(-1)).with(model).run()
        };
        Call.Result[] grids = {
            Call.grid(dem(HILLS)).with(model).run(),
            Call.grid(mirrored).with(model).run()
        };
        for (int q = 0; q < 3; q++) {
            double sign = q == 2 ? -1 : 1;
            String name = Call.QUANTITIES.get(q);
            assertThat(Fixtures.worst(
                            Arrays.stream(stations[1].column(name))
                                    .map(v -> sign * v)
                                    .toArray(),
                            stations[0].column(name)))
                    .isLessThan(1e-3);
            double[] band = grids[1].band(q);
            double[] flipped = IntStream.range(0, band.length)
                    .mapToDouble(i -> sign * band[i - i % 141 + 140 - i % 141])
                    .toArray();
            assertThat(Fixtures.worst(flipped, grids[0].band(q))).isLessThan(1e-3);
        }
    }

    @Test
    void oneThreadEqualsMany() throws Exception {
        List<double[][]> results = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            results.add(pool.submit(() -> results(HILLS, TerrainSurface.SMOOTH, 2670))
                    .get());
            pool.shutdown();
        }
        assertThat(results.get(1)).isDeepEqualTo(results.get(0));
    }

    /** 11° E is two degrees from UTM's meridian; EPSG:3035 is equal-area, and EPSG:3413 is turned by 56° there. */
    @ParameterizedTest
    @CsvSource({"EPSG:32632,30", "EPSG:4326,0.0003", "EPSG:3857,44", "EPSG:3035,30", "EPSG:3413,35"})
    void theCrsDoesNotMatter(String code, double cell) {
        CoordinateReferenceSystem crs = Fixtures.crs(code);
        DoubleBinaryOperator hills = Fixtures.hills(3, 12000, 0.15);
        UnaryOperator<double[]> toLocal = Fixtures.converter(crs, Fixtures.local());
        double[] centre = Fixtures.convert(Fixtures.local(), crs, 0, 0);
        GridCoverage2D dem = Fixtures.coverage(crs, centre[0], centre[1], cell, 175, (x, y) -> {
            double[] at = toLocal.apply(new double[] {x, y});
            return hills.applyAsDouble(at[0], at[1]);
        });
        Map<String, Object> model = Map.of("radius", 2500.0);
        SimpleFeatureCollection stations =
                Fixtures.table("x,y", Fixtures.row(0, 0), Fixtures.row(431, -777), Fixtures.row(-905, 212));
        Call.Result expected = Call.stations(Fixtures.coverage(Fixtures.local(), 0, 0, 25, 150, hills), stations)
                .with(model)
                .run();
        Call.Result actual = Call.stations(dem, stations)
                .with(model)
                .with("stationsCrs", Fixtures.local())
                .run();
        double[] grid = Fixtures.at(Call.grid(dem).with(model).run().raster(), centre[0], centre[1]);
        assertThat(actual.column("coverage")).containsOnly(1);
        for (int q = 0; q < 3; q++) {
            String name = Call.QUANTITIES.get(q);
            double worst = Math.max(
                    Fixtures.worst(actual.column(name), expected.column(name)),
                    Math.abs(grid[q] - expected.column(name)[0]));
            // Half the bar against one common grid, so that any two CRSs agree to 0.05.
            Fixtures.measured(code + " " + name, worst, 0.025);
        }
    }

    @Test
    void feetAndLatitudeFirstAndSouthUpAreTheSameGround() throws FactoryException {
        Map<String, Object> model = Map.of("radius", 1500.0);
        SimpleFeatureCollection station = Fixtures.table("lat,lon", Fixtures.row(47.0011, 11.0017));
        DoubleBinaryOperator degrees = (lon, lat) -> HILLS.applyAsDouble((lon - 11) * 76000, (lat - 47) * 111000);
        GridCoverage2D usual = Fixtures.coverage(Fixtures.crs("EPSG:4326"), 11, 47, 0.0005, 50, degrees);
        CoordinateReferenceSystem latitudeFirst = CRS.decode("urn:ogc:def:crs:EPSG::4326");
        GridCoverage2D swapped = Fixtures.coverage(
                latitudeFirst,
                new AffineTransform(0, 0.0005, 0.0005, 0, 46.975, 10.975),
                101,
                101,
                (lat, lon) -> degrees.applyAsDouble(lon, lat));
        CoordinateReferenceSystem feet =
                CRS.parseWKT(Fixtures.local().toWKT().replace("UNIT[\"m\", 1.0]", "UNIT[\"foot\", 0.3048]"));
        GridCoverage2D inFeet =
                Fixtures.coverage(feet, 0, 0, 40 / 0.3048, 70, (x, y) -> HILLS.applyAsDouble(x * 0.3048, y * 0.3048));
        for (GridCoverage2D[] pair : new GridCoverage2D[][] {{usual, swapped}, {dem(HILLS), inFeet}}) {
            for (String name : Call.QUANTITIES) {
                assertThat(Call.stations(pair[1], station).with(model).run().column(name)[0])
                        .isCloseTo(
                                Call.stations(pair[0], station)
                                        .with(model)
                                        .run()
                                        .column(name)[0],
                                within(1e-3));
            }
        }
        assertThat(Call.stations(inFeet, station).with(model).run().warnings()).contains("not in metres");
        assertThat(Fixtures.at(Call.grid(swapped).with(model).run().raster(), 47.002, 11.004))
                .containsExactly(
                        Fixtures.at(Call.grid(usual).with(model).run().raster(), 11.004, 47.002), within(1e-3));
    }
}
