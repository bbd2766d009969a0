package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.terrain.Edges;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainSurface;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** EXACT against PRISM where its approximations are under strain: cliffs, noise, voids, coarse cells, far north. */
class TerrainToleranceTest {

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        // name, CRS, centre, cell, half the width, radius, kind, tolerance
        "cliffs,      EPSG:32632, 780000, 5200000, 10,     150, 1200,   CLIFFS, 0.01",
        "lidar,       EPSG:32632, 500000, 5200000, 1,      150, 20000,  CLIFFS, 0.01",
        "noise,       EPSG:32632, 300000, 5200000, 30,     150, 4000,   NOISE,  0.01",
        "tight,       EPSG:32632, 700000, 5200000, 50,     100, 4000,   HILLS,  0.0002",
        "loose,       EPSG:4326,  11,     47,      0.001,  150, 9000,   HILLS,  0.5",
        "far north,   EPSG:4326,  15,     79,      0.002,  150, 5000,   HILLS,  0.01",
        "coarse,      EPSG:4326,  87,     28,      0.02,   80,  100000, HILLS,  0.01",
        "short reach, EPSG:3857,  1e6,    8e6,     500,    150, 1000,   NOISE,  0.01",
        "mercator,    EPSG:3857,  1e6,    -8e6,    300,    150, 12000,  CLIFFS, 0.01",
        "equal area,  EPSG:3035,  6.4e6,  1.8e6,   200,    150, 15000,  HILLS,  0.01",
        "south pole,  EPSG:3031,  3000,   -1000,   100,    100, 6000,   HILLS,  0.01",
        "date line,   EPSG:4326,  180,    -17,     0.0008, 120, 7000,   CLIFFS, 0.01"
    })
    void exactIsWithinTheToleranceOfPrism(
            String name,
            String code,
            double x,
            double y,
            double cell,
            int half,
            double radius,
            String kind,
            double tolerance) {
        Random random = new Random(name.hashCode());
        DoubleBinaryOperator hills = Fixtures.hills(random.nextLong(), 120, 1);
        double rise = name.equals("lidar") ? 3 : 20;
        GridCoverage2D dem = Fixtures.coverage(Fixtures.crs(code), x, y, cell, half, (east, north) -> {
            double u = (east - x) / cell;
            double v = (north - y) / cell;
            double height = hills.applyAsDouble(u, v) - 2000;
            if (Math.hypot(u - 30, v + 20) < 9 || random.nextInt(400) == 0) {
                return Double.NaN;
            }
            return 3000
                    + switch (kind) {
                        case "CLIFFS" -> rise * 15 * Math.floor(height / 25) + height;
                        case "NOISE" -> 10 * height + 40 * random.nextGaussian();
                        default -> rise * height;
                    };
        });
        List<Object[]> rows = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            int u = i < 4 ? (i % 2 * 2 - 1) * half : random.nextInt(-half, half);
            int v = i < 4 ? (i / 2 * 2 - 1) * half : random.nextInt(-half, half);
            rows.add(Fixtures.row(x + u * cell, y + v * cell));
        }
        rows.add(Fixtures.row(x + 30 * cell, y - 10 * cell));
        for (TerrainSurface surface : TerrainSurface.values()) {
            Map<String, Object> model = Map.of("radius", radius, "surface", surface, "tolerance", tolerance);
            Call stations = Call.stations(dem, Fixtures.table("x,y", rows)).with(model);
            Call.Result prism = stations.with(Map.of("method", TerrainMethod.PRISM, "tolerance", 1e-4))
                    .run();
            Call.Result exact = stations.run();
            Call.Result grid = Call.grid(dem).with(model).run();
            double atStations = 0;
            double onGrid = grid.number("checkDifference");
            for (int q = 0; q < 3; q++) {
                double[] expected = prism.column(Call.QUANTITIES.get(q));
                atStations = Math.max(atStations, Fixtures.worst(exact.column(Call.QUANTITIES.get(q)), expected));
                onGrid = Math.max(onGrid, Fixtures.worst(sample(grid, q, rows), expected));
            }
            Fixtures.measured(name + " " + surface + ", stations, share of tolerance", atStations / tolerance, 1);
            Fixtures.measured(name + " " + surface + ", grid, share of tolerance", onGrid / tolerance, 1);
            assertThat(Fixtures.worst(exact.column("coverage"), prism.column("coverage")))
                    .isZero();
            assertThat(Fixtures.worst(sample(grid.output("coverage"), 0, rows), prism.column("coverage")))
                    .isLessThan(0.002);
        }
    }

    private static double[] sample(Call.Result grid, int band, List<Object[]> rows) {
        return rows.stream()
                .mapToDouble(row -> Fixtures.at(grid.raster(), (Double) row[0], (Double) row[1])[band])
                .map(value -> value == -9999 ? Double.NaN : value)
                .toArray();
    }

    @ParameterizedTest
    @EnumSource
    void everyCellOfAGridEqualsThePrismGrid(Edges edges) {
        DoubleBinaryOperator hills = Fixtures.hills(5, 0.05, 30000);
        GridCoverage2D dem = Fixtures.coverage(
                Fixtures.crs("EPSG:4326"),
                11,
                47,
                0.001,
                25,
                (x, y) -> Math.hypot(x - 11.01, y - 47.015) < 0.001 ? Double.NaN : hills.applyAsDouble(x, y));
        Call call = Call.grid(dem).with(Map.of("radius", 1400.0, "surface", TerrainSurface.BLOCKS, "edges", edges));
        Call.Result exact = call.run();
        Call.Result prism = call.with("method", TerrainMethod.PRISM).run();
        for (int q = 0; q < 3; q++) {
            assertThat(Fixtures.worst(exact.band(q), prism.band(q))).isLessThan(0.01);
        }
        assertThat(Fixtures.worst(
                        exact.output("coverage").band(0),
                        prism.output("coverage").band(0)))
                .isLessThan(1e-6);
        assertThat(Arrays.stream(exact.band(0)).filter(Double::isFinite).count())
                .isGreaterThan(100);
    }

    /** A strip that is longer than a tile, with a radius wider than one block of the kernel. */
    @Test
    void tilesAndKernelBlocksLeaveNoSeams() {
        GridCoverage2D dem = Fixtures.coverage(
                Fixtures.local(),
                new AffineTransform(10, 0, 0, -10, -12000, 200),
                2400,
                40,
                Fixtures.hills(7, 9000, 0.3));
        Map<String, Object> model = Map.of("radius", 15000.0, "surface", TerrainSurface.BLOCKS);
        List<Object[]> rows = DoubleStream.of(-12000, -5000, -10, 0, 10, 7770, 11990)
                .mapToObj(x -> Fixtures.row(x, 0.0))
                .toList();
        Call.Result prism = Call.stations(dem, Fixtures.table("x,y", rows))
                .with(model)
                .with("method", TerrainMethod.PRISM)
                .run();
        Call.Result grid = Call.grid(dem).with(model).run();
        for (int q = 0; q < 3; q++) {
            assertThat(Fixtures.worst(sample(grid, q, rows), prism.column(Call.QUANTITIES.get(q))))
                    .isLessThan(0.01);
        }
    }
}
