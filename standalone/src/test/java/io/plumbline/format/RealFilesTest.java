package io.plumbline.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.grid.Grid;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.support.Understood;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every grid and table of the third-party data, against GDAL or the file's own text. */
class RealFilesTest {
    private static Path data(String name) {
        return Needs.shared("data/" + name);
    }

    private static List<double[]> cornersAndCentre(Grid grid) {
        return Stream.of(
                        new double[] {0, 0},
                        new double[] {1, 0},
                        new double[] {0, 1},
                        new double[] {1, 1},
                        new double[] {0.5, 0.5})
                .map(share -> new double[] {
                    Math.floor(share[0] * (grid.width() - 1)), Math.floor(share[1] * (grid.height() - 1))
                })
                .toList();
    }

    private static PlacedGrid placed(Object raster, String crs) {
        GridCoverage2D coverage = (GridCoverage2D) raster;
        return PlacedGrid.of(coverage, crs == null ? null : Fixtures.crs(crs), "input", new Findings("test"));
    }

    @ParameterizedTest
    @CsvSource({
        "auvergne/fr_ign_RAF20.tif,",
        "everest/testDEM15s.grd,",
        "geoid-grids/OSGM15_Malin.gtx,",
        "geoid-grids/at_bev_GEOID_GRS80_Oesterreich.tif,",
        "geoid-grids/at_bev_GV_Hoehengrid_plus_Geoid_V2.tif,",
        "global-models/us_nga_egm96_15.tif,",
        "south-africa/south-africa-topography.nc.xz,",
        "south-africa/za_cdngi_sageoid2010.tif,",
        "tyrol/N46E010.hgt,",
        "tyrol/dem_rofental_50.asc,EPSG:32632",
        "tyrol/srtm_oetztal.tif,"
    })
    void gridsAgreeWithGdal(String name, String crs, @TempDir Path folder) throws Exception {
        Needs.program("gdalinfo", "--version");
        Path file = data(name);
        PlacedGrid own = placed(new Loader(true).readAny(List.of(file), TestFiles.options()), crs);
        if (name.endsWith(".xz")) {
            try (InputStream in = new org.tukaani.xz.XZInputStream(Files.newInputStream(file))) {
                Files.copy(in, folder.resolve("plain.nc"));
            }
            file = folder.resolve("plain.nc");
        }
        JsonNode info = new ObjectMapper().readTree(Programs.output("gdalinfo", "-json", file));
        double[] corner = info.get("geoTransform")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        assertThat(own.placement().world(-0.5, -0.5))
                .containsExactly(new double[] {corner[0], corner[3]}, within(1e-9));
        for (double[] cell : cornersAndCentre(own.grid())) {
            double[] at = own.placement().world(cell[0], cell[1]);
            double theirs = Text.parse(Programs.output("gdallocationinfo", "-valonly", "-geoloc", file, at[0], at[1])
                            .strip())
                    .orElseThrow();
            float expected = (float) theirs == info.at("/bands/0/noDataValue").floatValue()
                            && info.at("/bands/0/noDataValue").isNumber()
                    ? Float.NaN
                    : (float) theirs;
            assertThat(Float.valueOf((float) own.grid().at((int) cell[0], (int) cell[1])))
                    .isEqualTo(Float.valueOf(expected));
        }
    }

    @ParameterizedTest
    @CsvSource({"anomaly", "elevation", "elevation_lsmssoft", "model", "tc"})
    void everyNodeOfAnXyzGridIsWhereItsLineSays(String name) throws IOException {
        Path file = data("auvergne/" + name + ".xyz");
        PlacedGrid own = placed(TestFiles.raster(file), null);
        List<double[]> lines =
                Files.readAllLines(file).stream().map(RealFilesTest::numbers).toList();
        assertThat(own.grid().values()).hasSize(lines.size());
        assertThat(lines.stream()
                        .mapToDouble(line -> Math.abs(own.bilinear(new double[] {line[1], line[0]}) - line[2])))
                .allMatch(error -> error < 1e-9);
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "geoid-grids/OSGM15_Malin.gri,326,376",
        "new-mexico/nmdtm,360,420",
        "new-mexico/nmdtm5,36,42",
        "new-mexico/nmdtm30,18,21",
        "new-mexico/nmzeta_spfour.gri,28,30"
    })
    void gravsoftGridsAgreeWithTheirText(String name, int width, int height) throws IOException {
        double[] text = numbers(Files.readString(data(name)));
        PlacedGrid own = placed(TestFiles.raster(data(name)), null);
        assertThat(own.grid().values()).isEqualTo(Arrays.copyOfRange(text, 6, 6 + width * height));
        assertThat(own.placement().world(0, 0)).containsExactly(new double[] {text[2], text[1]}, within(1e-9));
        assertThat(own.placement().world(width - 1, height - 1))
                .containsExactly(new double[] {text[3], text[0]}, within(1e-9));
    }

    @Test
    void irelandsGeoidIsTheSameInBothFormats() {
        assertThat(Fixtures.worst(
                        TestFiles.values(TestFiles.raster(data("geoid-grids/OSGM15_Malin.gri"))),
                        TestFiles.values(TestFiles.raster(data("geoid-grids/OSGM15_Malin.gtx")))))
                .isLessThan(2e-6);
    }

    @Test
    void aGlobalGridHasNoSeam() {
        PlacedGrid egm = placed(TestFiles.raster(data("global-models/us_nga_egm96_15.tif")), null);
        assertThat(egm.bilinear(new double[] {179.95, 0}))
                .isCloseTo(0.2 * egm.grid().at(1439, 360) + 0.8 * egm.grid().at(0, 360), within(1e-9));
    }

    /** The last row's latitude, longitude and height or value are those of the file's own text. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        auvergne/gnss.dat | lat,lon,value | 75 | 45.140434 | 3.815468 | 51.932
        everest/testpois.lfH | lon,lat,H | 101 | 27.6696318551 | 87.2840134872 | 3075.4
        everest/testoutput.txt | lon,lat,H,-,-,-,- | 101 | 27.6696318551 | 87.2840134872 | 3075.4
        new-mexico/nmfa | id,lat,lon,H,anomaly | 2920 | 31.7083 | -105.2133 | 1183
        new-mexico/nmfa-egm96.dat | id,lat,lon,H,-,anomaly | 2920 | 31.7083 | -105.2133 | 1183
        new-mexico/nmfa-egm96-tc.dat | id,lat,lon,H,-,anomaly | 2920 | 31.7083 | -105.2133 | 1183
        new-mexico/nmdfv | id,lat,lon,H,xi,eta | 384 | 33.658119 | -106.556506 | 1432
        new-mexico/nmgpslev.dat | id,lat,lon,-,value | 20 | 32.298887 | -106.806102 | -25.13
        new-mexico/nmzeta.dat | id,lat,lon,-,value,- | 20 | 32.2989 | -106.8061 | -24.93
        new-mexico/nmzeta-egm96.dat | id,lat,lon,-,-,value | 20 | 32.2989 | -106.8061 | -0.0287
        new-mexico/nmzeta2d.dat | id,lat,lon,H,-,- | 20 | 32.2989 | -106.8061 | 1187
        south-africa/south-africa-gravity.ast.xz | lat,lon,H,gravity | 14559 | -17.94166 | 21.98333 | 1022.60
        station-tables/GravityDGPS.csv | | 26 | -25.64086455 | 28.36041398 | 1279.099
        station-tables/grandeSP.dat | lat,lon,H,gravity | 478 | -23.3853 | -46.2692 | 675.3
        station-tables/grandeSP_anomalias_gamma3.dat | lat,lon,H,gravity,-,-,-,-,-,- | 478 | -23.3853 | -46.2692 | 675.3
        tyrol/OESGN.tab | id:1-10,-:11-34,lat:35-42,lon:43-50,H(mm):51-58,gravity:59-64 | 1093 | 48.8683 | 16.0389 | 309.569
        """)
    void tablesOpen(String name, String columns, int rows, double lat, double lon, double length) {
        Understood table = Understood.of(data(name), columns == null ? new String[0] : columns.split(","));
        assertThat(table.ids()).hasSize(rows);
        assertThat(new double[] {
                    table.norths()[rows - 1],
                    table.easts()[rows - 1],
                    table.lengths().values().iterator().next()[rows - 1]
                })
                .containsExactly(new double[] {lat, lon, length}, within(1e-9));
    }

    @Test
    void tablesThatCannotBeToldSayWhatToDo() {
        assertThatThrownBy(() -> TestFiles.points(data("tyrol/OESGN.tab")))
                .hasMessageContainingAll("`inputColumns`", "by their characters");
        for (String name : List.of("lat_long.xls", "local data.txt")) {
            assertThatThrownBy(() -> TestFiles.points(data("station-tables/" + name)))
                    .hasMessageContainingAll("columns 2 and 7", "lat,lat,lat");
        }
    }

    /** Both files have a slip of the pen in one row's minutes. */
    @Test
    void splitAnglesOpenWithTheirRolesOnceTheirSlipIsMended(@TempDir Path folder) throws IOException {
        String[] roles = "id,lat,lat,lat,-,-,lon,lon,lon,-,-,-".split(",", -1);
        Path text = data("station-tables/local data.txt");
        assertThatThrownBy(() -> TestFiles.points(data("station-tables/lat_long.xls"), roles))
                .hasMessageContaining("line 44 has \"28 0.48 41.1\" for lon");
        assertThatThrownBy(() -> TestFiles.points(text, roles))
                .hasMessageContaining("line 39 has \"28 .48 41.10\" for lon");
        SimpleFeatureCollection mended = TestFiles.points(
                Files.writeString(
                        folder.resolve("mended"), Files.readString(text).replace(" .48 ", " 48 ")),
                roles);
        assertThat(Understood.of(mended).easts())
                .hasSize(46)
                .contains(new double[] {31 + 46 / 60.0 + 62.61 / 3600, 24 + 44 / 60.0 + 8.13 / 3600}, within(1e-9));
        assertThat(TestFiles.notes(mended)).contains("above 60 was taken as it stands: line 16");
    }
}
