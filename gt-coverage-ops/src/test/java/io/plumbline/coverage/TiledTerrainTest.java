package io.plumbline.coverage;

import static io.plumbline.testing.Fixtures.measured;
import static io.plumbline.testing.Fixtures.worst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.NearestFill;
import io.plumbline.grid.Window;
import io.plumbline.job.Limits;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.Reduction;
import io.plumbline.terrain.TerrainExtent;
import io.plumbline.terrain.TerrainSurface;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small tiles, windows and pyramids give what one tile in memory gives. */
class TiledTerrainTest {
    private static final CoordinateReferenceSystem UTM = Fixtures.crs("EPSG:32632");
    private static final CoordinateReferenceSystem DEGREES = Fixtures.crs("EPSG:4326");
    private static final DoubleBinaryOperator HILLS = Fixtures.hills(5, 20_000, 0.12);

    @AfterEach
    void reset() {
        System.clearProperty(Limits.TILE);
    }

    /** By east and north in metres from the north-west corner. It has a coast in the east, and a void. */
    private static double land(double x, double y) {
        return Math.hypot(x - 9000, y + 7000) < 700
                ? Double.NaN
                : HILLS.applyAsDouble(x, y) - 2600 / (1 + Math.exp((14_000 - x) / 1500));
    }

    private static GridCoverage2D dem(boolean geographic, int width, int height, DoubleBinaryOperator land) {
        return geographic
                ? Fixtures.coverage(
                        DEGREES,
                        new AffineTransform(0.001, 0, 0, -0.0005, 10.5, 47),
                        width,
                        height,
                        (x, y) -> land.applyAsDouble((x - 10.5) * 60_000, (y - 47) * 120_000))
                : Fixtures.coverage(
                        UTM,
                        new AffineTransform(60, 0, 0, -60, 614_000, 5_206_000),
                        width,
                        height,
                        (x, y) -> land.applyAsDouble(x - 614_000, y - 5_206_000));
    }

    private static GridCoverage2D coarse(DoubleBinaryOperator value) {
        return Fixtures.coverage(
                DEGREES,
                new AffineTransform(0.002, 0, 0, -0.0015, 10.3, 47.15),
                330,
                300,
                (x, y) -> value.applyAsDouble((x - 10.5) * 76_000, (y - 47) * 111_000));
    }

    /** Returns the tiled result. The bar is the default tolerance, or the one that the call has. */
    private static Call.Result compare(String what, Call call, int tile) {
        Call.Result whole = call.run();
        System.setProperty(Limits.TILE, Integer.toString(tile));
        Call.Result tiled = call.run();
        System.clearProperty(Limits.TILE);
        double tolerance = (Double) whole.setting("tolerance");
        double most = 0;
        if (call.inputs().containsKey("stations")) {
            for (String name : call.operation().equals("TerrainEffect") ? Call.EFFECTS : Call.QUANTITIES) {
                most = Math.max(most, worst(tiled.column(name), whole.column(name)) * (name.endsWith("zeta") ? 10 : 1));
            }
            assertThat(worst(tiled.column("coverage"), whole.column("coverage")))
                    .isLessThan(1e-9);
            assertThat(worst(tiled.column("dem_height"), whole.column("dem_height")))
                    .isLessThan(1e-9);
        } else {
            for (int band = 0; band < whole.raster().getNumSampleDimensions(); band++) {
                most = Math.max(most, worst(tiled.band(band), whole.band(band)) * (band == 3 ? 10 : 1));
            }
            assertThat(worst(
                            tiled.output("coverage").band(0),
                            whole.output("coverage").band(0)))
                    .isLessThan(0.005);
            assertThat(tiled.number("checkDifference")).isLessThan(tolerance);
        }
        assertThat(tiled.report().get("guesses")).isEqualTo(whole.report().get("guesses"));
        measured("Tiles, " + what + ", in tolerances", most / tolerance, 1);
        return tiled;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tilesHaveNoSeams(boolean geographic) {
        Call call = Call.grid(dem(geographic, 280, 150, TiledTerrainTest::land)).with("radius", 2000.0);
        assertThat(compare("corrections", call, 128).warnings()).contains("Voids of `dem` stay nodata");
        compare("EXTEND", call.with(Map.of("edges", Edges.EXTEND, "surface", TerrainSurface.BLOCKS)), 128);
    }

    @Test
    void otherRastersAreReadByWindowsToo() {
        Call call = Call.effectGrid(dem(false, 200, 140, TiledTerrainTest::land))
                .with(Map.of(
                        "radius",
                        1500.0,
                        "surface",
                        TerrainSurface.BLOCKS,
                        "tolerance",
                        0.05,
                        "reduction",
                        Reduction.RTM,
                        "referenceWidth",
                        1200.0,
                        "densityGrid",
                        coarse((x, y) -> 2600 + 200 * Math.sin(x / 900))));
        compare(
                "RTM with densities and lakes",
                call.with("waterSurface", coarse((x, y) -> x < 4000 ? 1900 : Double.NaN)),
                128);
        assertThat(compare("an outer DEM", call.with("outerDem", coarse(HILLS)), 128)
                        .warnings())
                .contains("filled from `outerDem`: 42");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPyramidGivesWhatTheCellsGive(boolean geographic) {
        GridCoverage2D dem = dem(geographic, 700, 640, TiledTerrainTest::land);
        ReferencedEnvelope area = geographic
                ? new ReferencedEnvelope(10.66, 10.8, 46.86, 46.88, DEGREES)
                : new ReferencedEnvelope(623_600, 632_000, 5_189_000, 5_191_500, UTM);
        Map<String, Object> wide = Map.of("radius", 19_000.0, "area", area, "surface", TerrainSurface.BLOCKS);
        compare("a pyramid", Call.grid(dem).with(wide), 256);
        compare(
                "a pyramid of roots",
                Call.effectGrid(dem).with(wide).with(Map.of("reduction", Reduction.AIRY, "tolerance", 0.1)),
                256);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stationsGetTheSameFromWindowsAndPyramids(boolean geographic) {
        GridCoverage2D dem = dem(geographic, 700, 640, TiledTerrainTest::land);
        Random random = new Random(3);
        SimpleFeatureCollection stations = Fixtures.table(
                "lon,lat",
                Stream.generate(() ->
                                Fixtures.row(10.49 + 0.3 * random.nextDouble(), 47.01 - 0.17 * random.nextDouble()))
                        .limit(60)
                        .toList());
        Call call = Call.stations(dem, stations);
        compare("stations", call.with("radius", 3000.0), 256);
        compare("stations and a pyramid", call.with(Map.of("radius", 19_000.0, "edges", Edges.EXTEND)), 256);
        compare(
                "all terrain",
                call.as("TerrainEffect").with(Map.of("extent", TerrainExtent.WHOLE, "reduction", Reduction.PRATT)),
                256);
        compare(
                "a pyramid of the outer DEM",
                Call.stations(dem(geographic, 100, 100, HILLS), stations)
                        .with(Map.of("outerDem", coarse(HILLS), "radius", 25_000.0)),
                128);
    }

    @Test
    void onlyWhatIsNeededOfACoverageIsRead() {
        List<Window> read = new CopyOnWriteArrayList<>();
        GridSource continent = new GridSource(200_000, 100_000, window -> {
            read.add(window);
            return Grid.voids(window)
                    .map(i -> HILLS.applyAsDouble(
                            30.0 * (window.column() + i % window.width()),
                            30.0 * (window.row() + Math.floorDiv(i, window.width()))));
        });
        GridCoverage2D ours = Coverages.lazy(
                Map.of("h", continent), new AffineTransform(1 / 3600.0, 0, 0, -1 / 3600.0, 0, 60), DEGREES, Map.of());
        // As a server hands it on: an image and its place.
        GridCoverage2D dem = new GridCoverageFactory()
                .create("dem", ours.getRenderedImage(), ours.getGridGeometry(), null, null, null);
        assertThat(Call.stations(dem, Fixtures.table("lon,lat", Fixtures.row(10.0, 47.0), Fixtures.row(50.0, 35.0)))
                        .with("radius", 2000.0)
                        .run()
                        .column("coverage"))
                .containsExactly(1, 1);
        assertThat(Call.grid(dem)
                        .with(Map.of("radius", 2000.0, "area", new ReferencedEnvelope(20, 20.01, 40, 40.01, DEGREES)))
                        .run()
                        .band(0))
                .doesNotContain(Double.NaN);
        assertThat(read.stream().mapToLong(Window::size).sum()).isLessThan(250_000);
    }

    @Test
    void aFillIsTheNearestValueInAnyWindow() {
        Random random = new Random(7);
        for (int trial = 0; trial < 20; trial++) {
            double share = Math.pow(10, -3 * random.nextDouble());
            double aspect = 0.4 + 2 * random.nextDouble();
            Grid grid = Grid.voids(new Window(0, 0, 90, 70))
                    .map(i -> random.nextDouble() < share || i == 99 ? i : Double.NaN);
            Window window = new Window(random.nextInt(200) - 80, random.nextInt(200) - 80, 25, 20);
            Grid filled = new NearestFill(GridSource.of(grid), aspect, 1e9).read(window);
            for (int i = 0; i < window.size(); i++) {
                int column = window.column() + i % 25;
                int row = window.row() + i / 25;
                DoubleUnaryOperator distance =
                        cell -> Math.hypot(cell % 90 - column, aspect * (Math.floor(cell / 90) - row));
                assertThat(distance.applyAsDouble(filled.values()[i]))
                        .isEqualTo(
                                Arrays.stream(grid.values())
                                        .filter(cell -> !Double.isNaN(cell))
                                        .map(distance)
                                        .min()
                                        .orElseThrow(),
                                within(1e-9));
            }
        }
    }
}
