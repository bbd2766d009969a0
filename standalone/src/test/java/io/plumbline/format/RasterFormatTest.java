package io.plumbline.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Notes;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Grid;
import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Rasters in and out, with GDAL as the judge of where a cell lies. */
class RasterFormatTest {
    private static final String ASCII =
            "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -1\n1 2 3\n4 -1 6\n";

    @TempDir
    Path folder;

    private GridCoverage2D read(String text) throws IOException {
        return TestFiles.raster(Files.writeString(folder.resolve("grid"), text));
    }

    private static GridCoverage2D result(String code, double x, double y, double cell) {
        Placement placement = new Placement(
                3,
                2,
                new AffineTransform(cell, 0, 0, -cell, x, y),
                Crs.of(CrsCodes.parse(code)).orElseThrow());
        return Coverages.create(
                "test",
                Map.of("tc", new Grid(3, 2, new double[] {1.5, 2, 3, 4, Double.NaN, 48.12345})),
                placement,
                Map.of());
    }

    @Test
    void oneGridInManySpellings() throws IOException {
        for (String text : List.of(
                ASCII,
                ASCII.replace("xllcorner 100", "XLLCENTER   105")
                        .replace("yllcorner 200", "yllcenter\t205")
                        .replace("3\n4", "3 4")
                        .replace("\n", "\r\n"),
                "105 205 4\n125 215 3\n105 215 1\n125 205 6\n115 215 2\n",
                "# made by hand\nz;Northing;Easting\n1;215;105\n2;215;115\n3;215;125\n4;205;105\nNaN;205;115\n6;205;125\n")) {
            GridCoverage2D grid = read(text);
            assertThat(Coverages.values(grid, 0, "input").values()).containsExactly(1, 2, 3, 4, Double.NaN, 6);
            assertThat(Fixtures.at(grid, 100.1, 219.9)).containsExactly(1);
            assertThat(Fixtures.at(grid, 129.9, 200.1)).containsExactly(6);
        }
    }

    @Test
    void headerlessDegreesAreLatitudeFirstUnlessTheyCannotBe() throws IOException {
        GridCoverage2D either = read("45 2 1\n45 3 2\n46 2 3\n46 3 4\n");
        assertThat(Fixtures.at(either, 3, 45)).containsExactly(2);
        assertThat(either.getProperty(Notes.GUESSES).toString()).contains("lat, lon");
        assertThat(Fixtures.at(read("145 2 1\n145 3 2\n146 2 3\n146 3 4\n"), 145, 3))
                .containsExactly(2);
    }

    @Test
    void damageIsNamed() {
        assertThatThrownBy(() -> read(ASCII.replace(" 6\n", ""))).hasMessageContaining("only 5");
        assertThatThrownBy(() -> read(ASCII + "7")).hasMessageContaining("holds more");
        assertThatThrownBy(() -> read(ASCII.replace("nrows 2", "nrows 2000000000")))
                .hasMessageContaining("promises");
        assertThatThrownBy(() -> read(ASCII.replace("4 -1", "4,5 -1"))).hasMessageContaining("line 8 has \"4,5\"");
        assertThatThrownBy(() -> read("1 1 1\n2.37 5.1 1\n3 2.2 1\n7.7 3 1\n")).hasMessageContaining("regular grid");
        assertThatThrownBy(() -> read("1 1 1\n1 2 1\n2 1 1\n1 1 5\n")).hasMessageContaining("two values");
        assertThatThrownBy(() -> read("II*\0 and no more")).hasMessageContaining("GeoTIFF");
    }

    @ParameterizedTest
    @EnumSource(names = {"GEOTIFF", "ESRI_ASCII", "XYZ"})
    void whatIsWrittenComesBack(Format format) throws IOException {
        GridCoverage2D original = result("EPSG:4326", -70.25, -33.5, 1 / 120.0);
        format.write(original, folder.resolve("out.dat"));
        GridCoverage2D copy = TestFiles.raster(folder.resolve("out.dat"));
        assertThat(Fixtures.worst(
                        Coverages.values(copy, 0, "copy").values(),
                        Coverages.values(original, 0, "original").values()))
                .isLessThan(4e-6);
        assertThat(Coverages.placement(copy, null, "copy").world(2, 1))
                .containsExactly(new double[] {-70.25 + 2 / 120.0, -33.5 - 1 / 120.0}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "GEOTIFF,4326,11,47,0.01",
        "GEOTIFF,31287,400000,350000,25",
        "ESRI_ASCII,4326,11,47,0.01",
        "ESRI_ASCII,31287,400000,350000,25"
    })
    void gdalReadsWhatIsWritten(Format format, int code, double x, double y, double cell) throws Exception {
        Needs.program("gdalinfo", "--version");
        Path file = folder.resolve("out." + format.extensions().get(0));
        format.write(result("EPSG:" + code, x, y, cell), file);
        JsonNode info = new ObjectMapper().readTree(Programs.output("gdalinfo", "-json", file));
        assertThat(info.get("geoTransform")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {x - cell / 2, cell, 0, y + cell / 2, 0, -cell}, within(1e-9));
        assertThat(info.at("/bands/0/noDataValue").asDouble()).isEqualTo(-9999);
        assertThat(info.at("/coordinateSystem/wkt").asText())
                .contains(code == 4326 ? "WGS" : "Austria Lambert")
                .doesNotContain("BOUNDCRS");
        assertThat(Programs.output("gdallocationinfo", "-valonly", "-geoloc", file, x, y)
                        .strip())
                .isEqualTo("1.5");
    }

    /** The small grid, with its void as nodata, through gdal_translate. */
    private Path translated(String options) throws Exception {
        Needs.program("gdalinfo", "--version");
        Path file = folder.resolve("translated.tif");
        Stream<String> command =
                Stream.of(("gdal_translate -q " + options).split(" ")).map(word -> word.replace('~', ' '));
        Programs.output(Stream.concat(command, Stream.of(Files.writeString(folder.resolve("in.asc"), ASCII), file))
                .toArray());
        return file;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -a_srs EPSG:32632 -co COMPRESS=LZW -co TILED=YES -co BIGTIFF=YES | 1
            -a_srs EPSG:32632 -b 1 -b 1 -co INTERLEAVE=BAND -co BLOCKYSIZE=1 | 1
            -a_srs EPSG:32632 -a_scale 0.5 | 0.5
            -a_srs EPSG:32632 -a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES | 1
            -a_srs EPSG:32632 -a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK NO | 1
            -a_srs EPSG:32632 -a_nodata none -b 1 -b mask -co ALPHA=YES | 1
            -a_srs EPSG:32632+6360 | 0.3048006096
            -a_srs EPSG:32632+8228 | 0.3048
            -a_srs EPSG:32632+5773 | 1
            """)
    void voidsScalesAndUnitsOfGeoTiffsAreHonoured(String options, double factor) throws Exception {
        double[] expected = DoubleStream.of(1, 2, 3, 4, Double.NaN, 6)
                .map(value -> value * factor)
                .toArray();
        assertThat(Fixtures.worst(
                        Coverages.values(TestFiles.raster(translated(options)), 0, "input")
                                .values(),
                        expected))
                .isLessThan(1e-9);
    }

    @Test
    void geoTiffsThatWouldBeMisreadAreRefused() throws Exception {
        Path feet = translated("-a_srs +proj=tmerc~+lon_0=10.5~+datum=WGS84~+units=us-ft");
        assertThatThrownBy(() -> TestFiles.raster(feet)).hasMessageContaining("not in metres");
        Path half = translated("-ot Float32 -co NBITS=16");
        assertThatThrownBy(() -> TestFiles.raster(half)).hasMessageContaining("short floats");
        Path cut = translated("-a_srs EPSG:32632");
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 4));
        assertThatThrownBy(() -> TestFiles.raster(cut)).hasMessageContaining("ends before");
    }

    /** The last three are pixel-is-point, as PROJ's grids are. */
    @ParameterizedTest
    @CsvSource({
        "tyrol/srtm_oetztal.tif,10.8,46.9",
        "auvergne/fr_ign_RAF20.tif,3.01,46.01",
        "geoid-grids/at_bev_GEOID_GRS80_Oesterreich.tif,13.01,47.31",
        "south-africa/za_cdngi_sageoid2010.tif,25.01,-30.01"
    })
    void realGeoTiffsLieWhereGdalHasThem(String name, double lon, double lat) throws Exception {
        Needs.program("gdalinfo", "--version");
        Path file = Needs.shared("data/" + name);
        GridCoverage2D grid = TestFiles.raster(file);
        JsonNode corner = new ObjectMapper()
                .readTree(Programs.output("gdalinfo", "-json", file))
                .at("/cornerCoordinates/upperLeft");
        assertThat(Coverages.placement(grid, null, "input").world(-0.5, -0.5))
                .containsExactly(
                        new double[] {corner.get(0).asDouble(), corner.get(1).asDouble()}, within(1e-6));
        assertThat(Fixtures.at(grid, lon, lat)[0])
                .isCloseTo(
                        Double.parseDouble(Programs.output("gdallocationinfo", "-valonly", "-geoloc", file, lon, lat)),
                        within(1e-5));
    }
}
