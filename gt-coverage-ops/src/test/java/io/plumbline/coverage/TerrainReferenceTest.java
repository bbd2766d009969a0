package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.terrain.Reduction;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainSurface;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real alpine DEMs against brute-force prism sums that were computed independently, in extended precision. */
class TerrainReferenceTest {

    private record Site(GridCoverage2D dem, SimpleFeatureCollection reference, double radius, String x, String y) {
        static Site named(String name) throws IOException {
            SimpleFeatureCollection reference = Fixtures.csv(Needs.shared("reference/terrain-" + name + ".csv"));
            if (name.equals("oetztal")) {
                GridCoverage2D dem = new GeoTiffReader(
                                Needs.shared("data/tyrol/srtm_oetztal.tif").toFile())
                        .read(null);
                return new Site(dem, reference, 15000, "lon", "lat");
            }
            List<String[]> rows = Files.readAllLines(Needs.shared("data/tyrol/dem_rofental_50.asc")).stream()
                    .skip(6)
                    .map(line -> line.strip().split("\\s+"))
                    .toList();
            double west = 622802.488 + 25;
            double north = 5177999.379 + 451 * 50 - 25;
            GridCoverage2D dem = Fixtures.coverage(
                    Fixtures.crs("EPSG:32632"),
                    new AffineTransform(50, 0, 0, -50, west, north),
                    644,
                    451,
                    (x, y) -> Double.parseDouble(
                            rows.get((int) Math.round((north - y) / 50))[(int) Math.round((x - west) / 50)]));
            return new Site(dem, reference, 5000, "x", "y");
        }

        double[] sample(Call.Result grid, int band) {
            double[] xs = Fixtures.column(reference, x);
            double[] ys = Fixtures.column(reference, y);
            return IntStream.range(0, xs.length)
                    .mapToDouble(i -> Fixtures.at(grid.raster(), xs[i], ys[i])[band])
                    .toArray();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rofental", "oetztal"})
    void blocksMeetTheReference(String name) throws IOException {
        Site site = Site.named(name);
        Map<String, Object> model = Map.of("radius", site.radius, "surface", TerrainSurface.BLOCKS);
        Call.Result exact = Call.stations(site.dem, site.reference).with(model).run();
        Call.Result prism = Call.stations(site.dem, site.reference)
                .with(model)
                .with("method", TerrainMethod.PRISM)
                .run();
        Call.Result grid = Call.grid(site.dem).with(model).run();
        for (int band = 0; band < 3; band++) {
            String quantity = Call.QUANTITIES.get(band);
            double[] expected = Fixtures.column(site.reference, "ref_" + quantity);
            String what = name + " " + quantity;
            Fixtures.measured(what + ", PRISM - reference", Fixtures.worst(prism.column(quantity), expected), 0.02);
            Fixtures.measured(what + ", stations - reference", Fixtures.worst(exact.column(quantity), expected), 0.02);
            Fixtures.measured(what + ", grid - reference", Fixtures.worst(site.sample(grid, band), expected), 0.02);
            Fixtures.measured(
                    what + ", stations - PRISM", Fixtures.worst(exact.column(quantity), prism.column(quantity)), 0.01);
            Fixtures.measured(
                    what + ", grid - PRISM", Fixtures.worst(site.sample(grid, band), prism.column(quantity)), 0.01);
        }
        Fixtures.measured(name + ", the grid's own check", grid.number("checkDifference"), 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rofental", "oetztal"})
    void smoothGridEqualsStations(String name) throws IOException {
        Site site = Site.named(name);
        Call.Result stations = Call.stations(site.dem, site.reference)
                .with("radius", site.radius)
                .run();
        Call.Result grid = Call.grid(site.dem).with("radius", site.radius).run();
        for (int band = 0; band < 3; band++) {
            String quantity = Call.QUANTITIES.get(band);
            Fixtures.measured(
                    name + " " + quantity + ", SMOOTH grid - stations",
                    Fixtures.worst(site.sample(grid, band), stations.column(quantity)),
                    0.01);
        }
        Fixtures.measured(name + ", the SMOOTH grid's own check", grid.number("checkDifference"), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"rofental,TOPOGRAPHY,topo", "rofental,AIRY,airy", "oetztal,TOPOGRAPHY,topo", "oetztal,AIRY,airy"})
    void effectsMeetTheReference(String name, Reduction reduction, String prefix) throws IOException {
        Site site = Site.named(name);
        Map<String, Object> model =
                Map.of("radius", site.radius, "surface", TerrainSurface.BLOCKS, "reduction", reduction);
        Call.Result stations = Call.effect(site.dem, site.reference).with(model).run();
        Call.Result grid = Call.effectGrid(site.dem).with(model).run();
        for (int band = 0; band < 4; band++) {
            String quantity = Call.EFFECTS.get(band);
            double[] expected = Fixtures.column(site.reference, "ref_" + quantity.replace("topo", prefix));
            double bar = new double[] {0.05, 0.02, 0.02, 0.002}[band];
            Fixtures.measured(
                    name + " " + reduction + " " + quantity + ", stations - reference",
                    Fixtures.worst(stations.column(quantity), expected),
                    bar);
            Fixtures.measured(
                    name + " " + reduction + " " + quantity + ", grid - reference",
                    Fixtures.worst(site.sample(grid, band), expected),
                    bar);
        }
        Fixtures.measured(name + " " + reduction + ", the grid's own check", grid.number("checkDifference"), 0.01);
    }

    /** The middle 4 km of Rofental within means of the whole, on its own grid or in degrees; stations 1 km or more from its edge. */
    @ParameterizedTest
    @CsvSource({"EPSG:32632,50,0.01", "EPSG:32632,250,0.25", "EPSG:4326,0.003,0.25", "EPSG:32632,1000,2"})
    void nestedDemsMatchTheirSource(String code, double cell, double bar) throws IOException {
        GridCoverage2D source = Site.named("rofental").dem;
        CoordinateReferenceSystem utm = Fixtures.crs("EPSG:32632");
        double x = 622802.488 + 25 + 322 * 50;
        double y = 5177999.379 + 25 + 225 * 50;
        UnaryOperator<double[]> toUtm = Fixtures.converter(Fixtures.crs(code), utm);
        double[] middle = Fixtures.convert(utm, Fixtures.crs(code), x, y);
        int samples = cell < 1 ? 6 : (int) (cell / 50);
        // With an even number of cells in a mean, its centre is on their corner.
        double shift = cell == 1000 ? 25 : 0;
        GridCoverage2D outer = Fixtures.coverage(
                Fixtures.crs(code),
                middle[0] + shift,
                middle[1] + shift,
                cell,
                cell < 1 ? 60 : (int) (11000 / cell),
                (east, north) -> IntStream.range(0, samples * samples)
                        .mapToDouble(i -> {
                            double[] at = toUtm.apply(new double[] {
                                east + cell * ((i % samples + 0.5) / samples - 0.5),
                                north + cell * ((Math.floorDiv(i, samples) + 0.5) / samples - 0.5)
                            });
                            return Fixtures.at(
                                    source,
                                    Math.max(x - 11200, Math.min(x + 11200, at[0])),
                                    Math.max(y - 11200, Math.min(y + 11200, at[1])))[0];
                        })
                        .average()
                        .orElseThrow());
        GridCoverage2D fine =
                Fixtures.coverage(utm, x, y, 50, 40, (east, north) -> Fixtures.at(source, east, north)[0]);
        Call call = Call.stations(
                        source,
                        Fixtures.table(
                                "x,y",
                                IntStream.range(0, 25)
                                        .mapToObj(i -> Fixtures.row(
                                                x + 500.0 * (i % 5 - 2), y + 500.0 * (Math.floorDiv(i, 5) - 2)))
                                        .toList()))
                .with("radius", 9000.0);
        Call.Result alone = call.run();
        Call.Result nested = call.with(Map.of("dem", fine, "outerDem", outer)).run();
        assertThat(nested.column("coverage")).containsOnly(1);
        for (String quantity : Call.QUANTITIES) {
            Fixtures.measured(
                    "rofental nested in " + code + " at " + cell + ", " + quantity + " - source",
                    Fixtures.worst(nested.column(quantity), alone.column(quantity)),
                    bar);
        }
    }
}
