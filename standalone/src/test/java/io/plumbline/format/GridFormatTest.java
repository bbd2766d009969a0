package io.plumbline.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Grid;
import io.plumbline.job.Findings;
import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The grids of geodesy, tiles and archives. */
class GridFormatTest {
    private static final double[] VALUES = {1, 2, 3, 4, Double.NaN, -6.5};
    private static final String ISG =
            "A remark: nrows = 7\nbegin_of_head ====\nmodel name : x\nlat min = %s\nlat max = %s\nlon min = %s\nlon max = %s\ndelta lat = %s\ndelta lon = 0.25\nnrows = 2\nncols = 3\nnodata = -9999.0000\nend_of_head ====\n1 2 3\n4 -9999.0 -6.5\n";

    @TempDir
    Path folder;

    private GridCoverage2D read(String text) throws IOException {
        return TestFiles.raster(Files.writeString(folder.resolve("grid"), text));
    }

    /** The nodes lie at 46° and 46.5° north, and from 11° to 11.5° east. */
    @Test
    void oneGridInEveryDialect() throws IOException {
        for (String text : List.of(
                "46 46.5 11 11.5 0.5 0.25\n1 2 3\n4 9999 -6.5\n",
                "\n 46.0 46.5 11.0 11.5\n 0.5 0.25\n\n1 2 3 4\n9999.00-6.50\n",
                ISG.formatted(46, 46.5, 11, 11.5, 0.5),
                ISG.formatted(45.75, 46.75, 10.875, 11.625, 0.5),
                ISG.formatted("45°45'00\"", "46°45'00\"", "11°00'00\"", "11°30'00\"", " 0°30'00\""),
                "Geoid 2020\nLänge;Breite;N [m];\n11,5;46;-6,5;\n11;46;4;\n11;46,5;1;\n11,25;46,5;2;\n11,5;46,5;3;\n",
                "id lat lon N sd\na 46 11 4 1\nb 46.5 11 1 1\nc 46.5 11.25 2 1\nd 46 11.5 -6.5 1\ne 46.5 11.5 3 1\n")) {
            GridCoverage2D grid = read(text);
            assertThat(TestFiles.values(grid)).as(text).containsExactly(VALUES);
            assertThat(Coverages.placement(grid, null, "grid").world(2, 1)).containsExactly(11.5, 46);
            assertThat(Coverages.placement(grid, null, "grid").world(0, 0)).containsExactly(11, 46.5);
        }
    }

    @Test
    void gravsoftInUtmHasItsZoneAndARoundedStepDoesNotAddUp() throws IOException {
        Placement utm =
                Coverages.placement(read("5200000 5200100 600000 600100 100 50\n1 32\n1 2 3\n4 5 6\n"), null, "grid");
        assertThat(utm.crs().label()).isEqualTo("EPSG:32632");
        assertThat(utm.world(2, 0)).containsExactly(600100, 5200100);
        assertThat(Coverages.placement(read("0 0 0 10 1 0.0083\n" + "5\n".repeat(1201)), null, "grid")
                        .world(1200, 0))
                .containsExactly(new double[] {10, 0}, within(1e-12));
        assertThatThrownBy(() -> read("46 46.5 11 11.5 0.5 0.25\n1 2 3\n4 5 6 7\n"))
                .hasMessageContaining("holds more");
        assertThatThrownBy(() -> read(ISG.formatted(46, 47.2, 11, 11.5, 0.5)))
                .hasMessageContaining("do not give nrows");
    }

    @Test
    void nodesRunOnAcrossTheAntimeridianAndGreenwich() throws IOException {
        Placement pacific = Coverages.placement(
                read("lat lon z\n0 179.5 1\n0 -180 2\n0 -179.5 3\n1 179.5 1\n1 -180 2\n1 -179.5 3\n"), null, "grid");
        assertThat(pacific.bounds().width()).isEqualTo(3);
        assertThat(pacific.grid(new double[] {-179.5, 0})).containsExactly(2, 1);
        assertThat(Coverages.placement(read("lat lon z\n0 359 1\n0 0 2\n1 359 1\n1 0 2\n"), null, "grid")
                        .world(0, 0))
                .containsExactly(-1, 1);
    }

    /** Each height tells its node's place: 1200 per degree east of 179° E, and 3600 less per degree north. */
    private static byte[] srtm(int degreesEast, int south) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * 1201 * 1201);
        for (int i = 0; i < 1201 * 1201; i++) {
            bytes.putShort((short)
                    (i == 5000 ? -32768 : 1200 * degreesEast + i % 1201 - 3 * (1200 * (south + 18) - i / 1201)));
        }
        return bytes.array();
    }

    @Test
    void srtmTilesJoinAcrossTheAntimeridian() throws IOException {
        Path tiles = Files.createDirectory(folder.resolve("tiles"));
        Files.write(tiles.resolve("S18E179.hgt"), srtm(0, -18));
        TestFiles.zip(tiles.resolve("S18W180.SRTMGL3.hgt.zip"), Map.of("S18W180.hgt", srtm(1, -18)));
        Files.write(tiles.resolve("s17e179.hgt"), srtm(0, -17));
        Files.writeString(tiles.resolve("readme.txt"), "tiles");
        GridCoverage2D joined = TestFiles.raster(tiles);
        PlacedGrid dem = PlacedGrid.of(joined, null, "dem", new Findings("test"));
        assertThat(dem.grid().values()).hasSize(2401 * 2401);
        assertThat(dem.bilinear(new double[] {-179.75, -17.5})).isCloseTo(1500 + 1800, within(1e-6));
        assertThat(dem.bilinear(new double[] {179.5, -16.75})).isCloseTo(600 - 900, within(1e-6));
        assertThat(Arrays.stream(dem.grid().values()).filter(Double::isNaN).count())
                .isEqualTo(1200 * 1200 + 3);
        assertThat(TestFiles.notes(joined))
                .contains("3 tiles were joined; the 1440000 cells that none covers are voids.", "readme.txt");
        assertThatThrownBy(() -> TestFiles.raster(Files.write(folder.resolve("dem.hgt"), srtm(0, -18))))
                .hasMessageContaining("call it like N46E010.hgt");
    }

    @Test
    void tilesThatDoNotFitAreRefused() throws IOException {
        String tile = "ncols 3\nnrows 3\nxllcorner %s\nyllcorner 0\ncellsize %s\n1 1 1 1 %s 1 1 1 1\n";
        Path first = Files.writeString(folder.resolve("a.asc"), tile.formatted(0, 10, 1));
        Map.of(
                        tile.formatted(35, 10, 1),
                        "do not line up",
                        tile.formatted(30, 20, 1),
                        "differ in size",
                        tile.formatted(10, 10, 50),
                        "differs from it by 49",
                        "ncols 3",
                        "in the tile")
                .forEach((text, message) -> assertThatThrownBy(
                                () -> TestFiles.raster(first, Files.writeString(folder.resolve("b.asc"), text)))
                        .hasMessageContaining(message));
    }

    @Test
    void formatsRefuseWhatTheyCannotHold() {
        GridCoverage2D projected = Fixtures.coverage(Fixtures.crs("EPSG:31287"), 4e5, 4e5, 50, 2, (x, y) -> 1);
        for (Format format : List.of(Format.GTX, Format.ISG, Format.GRAVSOFT)) {
            assertThatThrownBy(() -> format.write(projected, folder.resolve("out")))
                    .hasMessageContaining("this raster is in EPSG:31287");
        }
    }

    /** PROJ is given a geoid in ETRS89, west of Greenwich and with oblong cells, or in the longitudes beyond 180°. */
    @ParameterizedTest
    @CsvSource({"GTX,-8.25", "GEOTIFF,-8.25", "GTX,179.5", "GEOTIFF,179.5", "GTX,250", "GEOTIFF,250"})
    void projAppliesOurGeoids(Format format, double west) throws Exception {
        Needs.program("cct", "--version");
        Random random = new Random(3);
        Grid heights = new Grid(300, 270, random.doubles(300 * 270, 40, 55).toArray());
        Placement placement = new Placement(
                300,
                270,
                new AffineTransform(1 / 60.0, 0, 0, -1 / 75.0, west, 54.5),
                Crs.of(Fixtures.crs("EPSG:4258")).orElseThrow());
        Path file = folder.resolve("geoid." + format.extensions().get(0));
        format.write(Coverages.create("geoid", Map.of(Coverages.GEOID, heights), placement, Map.of()), file);
        List<double[]> points = Stream.generate(() -> placement.world(random.nextDouble(299), random.nextDouble(269)))
                .limit(200)
                .toList();
        Path list = Files.write(
                folder.resolve("points"),
                points.stream()
                        .map(point -> point[0] + " " + point[1] + " 100 0")
                        .toList());
        double[] levelled = Programs.output("cct", "-d", "7", "+proj=vgridshift", "+grids=" + file, list)
                .lines()
                .mapToDouble(line -> Double.parseDouble(line.strip().split("\\s+")[2]))
                .toArray();
        double[] own = points.stream()
                .mapToDouble(point -> 100 - new PlacedGrid(heights, placement).bilinear(point))
                .toArray();
        Fixtures.measured(
                "cct - bilinear in mm, " + format + " from " + west, 1000 * Fixtures.worst(levelled, own), 0.1);
        if (format == Format.GEOTIFF) {
            assertThat(Programs.output("gdalinfo", file))
                    .contains(
                            "TYPE=VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL",
                            "AREA_OR_POINT=Point",
                            "Description = geoid_undulation",
                            "Unit Type: metre",
                            "ID[\"EPSG\",4258]")
                    .doesNotContain("Warning");
        }
    }

    @Test
    void gdalReadsBandsAndCrsWithoutACode() throws Exception {
        Needs.program("gdalinfo", "--version");
        Map<String, Grid> bands = new LinkedHashMap<>();
        Stream.of("tc", "tc_xi", "a<b").forEach(name -> bands.put(name, new Grid(1, 1, new double[] {bands.size()})));
        AffineTransform turned = new AffineTransform(40, 30, 30, -40, 0, 0);
        Path file = folder.resolve("out.tif");
        Format.GEOTIFF.write(
                Coverages.create(
                        "test",
                        bands,
                        new Placement(1, 1, turned, Crs.of(Fixtures.local()).orElseThrow()),
                        Map.of()),
                file);
        assertThat(Programs.output("gdalinfo", file))
                .contains("Description = tc_xi", "Description = a<b", "11d 0' 0.00\"E, 47d 0' 0.00\"N")
                .doesNotContain("Warning", "Red");
        assertThat(Programs.output("gdallocationinfo", "-valonly", file, 0, 0)).isEqualTo("0\n1\n2\n");
        assertThat(Coverages.placement(TestFiles.raster(file), null, "copy").transform())
                .isEqualTo(turned);
        assertThat(Fixtures.at(TestFiles.raster(file), 0, 0)).containsExactly(0, 1, 2);
        var geoServers = new org.geotools.gce.geotiff.GeoTiffReader(file.toFile());
        assertThat(Fixtures.at(geoServers.read(new GeneralParameterValue[0]), 0, 0))
                .containsExactly(0, 1, 2);
        geoServers.dispose();
    }

    /** Where a raster's first cell is, by GDAL, in the longitude and latitude of its own datum or nearly so. */
    private static double[] placeByGdal(Path file) throws Exception {
        JsonNode corner = new ObjectMapper()
                .readTree(Programs.output("gdalinfo", "-json", file))
                .at("/wgs84Extent/coordinates/0/0");
        return new double[] {corner.get(0).asDouble(), corner.get(1).asDouble()};
    }

    @ParameterizedTest
    @CsvSource({
        "2056,2600000,1200000",
        "3413,200000,-2000000",
        "3031,200000,900000",
        "32661,2100000,1700000",
        "27572,600000,2200000",
        "2053,1000,2900000",
        "2227,6000000,2000000"
    })
    void gdalPlacesOurPrjAsOurGeoTiff(int code, double x, double y) throws Exception {
        Needs.program("gdalinfo", "--version");
        GridCoverage2D raster = Fixtures.coverage(Fixtures.crs("EPSG:" + code), x, y, 10, 1, (east, north) -> 1);
        Format.GEOTIFF.write(raster, folder.resolve("a.tif"));
        Format.ESRI_ASCII.write(raster, folder.resolve("b.asc"));
        assertThat(placeByGdal(folder.resolve("b.asc")))
                .containsExactly(placeByGdal(folder.resolve("a.tif")), within(1e-6));
        assertThat(Coverages.placement(TestFiles.raster(folder.resolve("b.asc")), null, "copy")
                        .crs()
                        .epsg())
                .hasValue(code == 32661 ? 5041 : code);
    }
}
