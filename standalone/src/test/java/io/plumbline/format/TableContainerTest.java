package io.plumbline.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.PointResults;
import io.plumbline.coverage.data.Role;
import io.plumbline.coverage.data.Table;
import io.plumbline.format.common.CrsCodes;
import io.plumbline.job.Findings;
import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.support.Understood;
import io.plumbline.support.Workbooks;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Point;

/** Tables that are not text, with OGR as their writer and as the judge of ours. */
class TableContainerTest {
    private static final String STATIONS =
            "id,x,y,height\n007,634972.06,5191125,1353.96\nGmünd,635680.9,5191275,1618.29\nbase,635000,5191000.5,\n";

    @TempDir
    Path folder;

    private Understood clean() throws IOException {
        return Understood.of(Files.writeString(folder.resolve("clean.csv"), STATIONS));
    }

    private Path ogr(String name, String options) throws Exception {
        Needs.program("ogrinfo", "--version");
        Files.writeString(folder.resolve("in.csvt"), "String,Real,Real,Real");
        Programs.output(Stream.concat(
                        Stream.of(
                                "ogr2ogr", folder.resolve(name), Files.writeString(folder.resolve("in.csv"), STATIONS)),
                        Stream.of(("-oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo KEEP_GEOM_COLUMNS=NO " + options)
                                .split(" +")))
                .toArray());
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.shp     | -lco ENCODING=UTF-8
        a.shp     | -nlt MULTIPOINT -dim XYZ
        a.shp     | -dim XYM -lco ENCODING=CP1252
        a.shp.zip | -dim XYZM
        a.gpkg    | -dim XY
        a.gpkg    | -nlt MULTIPOINT -dim XYZM
        a.gml     | -dsco FORMAT=GML2
        a.gml     | -dsco FORMAT=GML3 -nlt MULTIPOINT
        a.gml     | -dsco FORMAT=GML3.2 -dsco SRSNAME_FORMAT=OGC_URL -dim XYZ
        a.geojson | -dim XY
        """)
    void whatOgrWritesIsRead(String name, String options) throws Exception {
        Understood.of(ogr(name, options + " -a_srs EPSG:32632")).isLike(clean());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.gml -dsco FORMAT=GML2",
                "a.gml -dsco FORMAT=GML3.2",
                "a.gpkg -dim XY",
                "a.shp -dim XY",
                "a.geojson -dim XY"
            })
    void northFirstCrsComeOutEastFirst(String form) throws Exception {
        for (String code : List.of("EPSG:4326", "EPSG:31287")) {
            String[] words = form.split(" ", 2);
            Understood table =
                    Understood.of(ogr(code.substring(5) + words[0], words[1] + " -s_srs EPSG:32632 -t_srs " + code));
            assertThat(table.crs()).isEqualTo(code);
            assertThat(table.easts()[0])
                    .isCloseTo(code.endsWith("4326") ? 10.77 : 204_700, within(code.endsWith("4326") ? 0.01 : 1000));
        }
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                2056, 2154, 2263, 3035, 3857, 4258, 4269, 4326, 25832, 27700, 28992, 31254, 31287, 31370, 31467, 31983,
                32632
            })
    void esrisWktGetsItsEpsgCode(int code) throws Exception {
        Needs.program("gdalinfo", "--version");
        assertThat(Crs.of(CrsCodes.ofFile(
                                Programs.output("gdalsrsinfo", "-o", "wkt_esri", "EPSG:" + code), new ArrayList<>()))
                        .orElseThrow()
                        .epsg())
                .hasValue(code);
    }

    @Test
    void aKnownNameWithOtherParametersGetsNoCode() throws Exception {
        Needs.program("gdalinfo", "--version");
        String wkt =
                Programs.output("gdalsrsinfo", "-o", "wkt_esri", "EPSG:32632").replace("500000.0", "500000.5");
        assertThat(Crs.of(CrsCodes.ofFile(wkt, new ArrayList<>())).orElseThrow().epsg())
                .isEmpty();
    }

    @Test
    void severalLayersNeedAChoice() throws Exception {
        ogr("two.gpkg", "-nln first -a_srs EPSG:32632 -limit 1");
        Path file = ogr("two.gpkg", "-update -nln second -a_srs EPSG:32632");
        assertThatThrownBy(() -> TestFiles.points(file))
                .hasMessageContaining("`inputLayer` to one of \"first\", \"second\"");
        Understood.of(TestFiles.points(file, TestFiles.layer("second"))).isLike(clean());
    }

    @Test
    void aShapefileMustBeWholeAndItsDeletedRowsAreTold() throws Exception {
        Path file = ogr("a.shp", "-a_srs EPSG:32632");
        byte[] attributes = Files.readAllBytes(folder.resolve("a.dbf"));
        attributes[ByteBuffer.wrap(attributes).order(ByteOrder.LITTLE_ENDIAN).getShort(8)] = '*';
        Files.write(folder.resolve("a.dbf"), attributes);
        Understood table = Understood.of(file);
        assertThat(table.ids()).containsExactly("Gmünd", "base");
        assertThat(table.easts()).containsExactly(635680.9, 635000);
        assertThat(TestFiles.notes(TestFiles.points(file))).contains("marked deleted: 1 row");
        Files.delete(folder.resolve("a.dbf"));
        assertThatThrownBy(() -> TestFiles.points(file)).hasMessageContaining(".dbf file is missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xls", "a.xlsx"})
    void workbooksGiveStoredValues(String name) throws IOException {
        Path file = Workbooks.write(folder.resolve(name), workbook -> {
            Workbooks.addSheet(workbook, "Notes", "gauge,a,b\nx,1,2");
            Workbooks.addSheet(workbook, "Points", STATIONS + "\nAverage,1,2,3");
            var first = workbook.getSheet("Points").getRow(3);
            var padded = workbook.createCellStyle();
            padded.setDataFormat(workbook.createDataFormat().getFormat("000"));
            first.getCell(1).setCellValue(7);
            first.getCell(1).setCellStyle(padded);
            first.getCell(4).setCellFormula("1353+0.96");
            workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
        });
        Understood.of(file).isLike(clean());
        assertThat(TestFiles.notes(TestFiles.points(file)))
                .contains("sheet \"Points\"", "line 1 (\"Campaign of 2024\")", "line 8 (\"Average");
        Workbooks.write(
                file, workbook -> List.of("A", "B").forEach(sheet -> Workbooks.addSheet(workbook, sheet, STATIONS)));
        assertThatThrownBy(() -> TestFiles.points(file)).hasMessageContaining("2 sheets");
        Understood.of(TestFiles.points(file, TestFiles.layer("B"))).isLike(clean());
    }

    @Test
    void gmlAsWfsServersWriteIt() throws IOException {
        String collection =
                "<w:FeatureCollection xmlns:w='urn:w' xmlns:gml='http://www.opengis.net/gml/3.2'><w:boundedBy><gml:Envelope srsName='urn:ogc:def:crs:EPSG::4326'/></w:boundedBy>"
                        + "<w:member><w:p><w:id>007</w:id><w:g><gml:Point%s</gml:Point></w:g></w:p></w:member></w:FeatureCollection>";
        for (String point : List.of(
                "><gml:pos>46.5 11.25</gml:pos>",
                " srsName='EPSG:4326'><gml:coord><gml:X>11.25</gml:X><gml:Y>46.5</gml:Y></gml:coord>",
                " srsName='EPSG:4326'><gml:coordinates decimal=',' cs=';'>11,25;46,5</gml:coordinates>")) {
            Understood.of(Files.writeString(folder.resolve("a"), collection.formatted(point)))
                    .isLike(new Understood(
                            List.of("007"), "EPSG:4326", new double[] {11.25}, new double[] {46.5}, Map.of()));
        }
    }

    @ParameterizedTest
    @CsvSource({"gpkg,4326", "gpkg,31287", "geojson,4326", "geojson,31287", "gml,4326", "gml,31287", "csv,4326"})
    void ogrReadsWhatIsWritten(String extension, int code) throws Exception {
        Needs.program("ogrinfo", "--version");
        String json = "{\"crs\":{\"type\":\"EPSG\",\"properties\":{\"code\":" + code
                + "}},\"features\":[{\"geometry\":{\"type\":\"Point\",\"coordinates\":[11.25,46.5]},"
                + "\"properties\":{\"name\":\"Gmünd\",\"g\":1.5}},{\"geometry\":null,\"properties\":{\"name\":\"b\",\"g\":null}}]}";
        Path file = folder.resolve("out." + extension);
        Format.named(file).orElseThrow().write(TestFiles.points(Files.writeString(folder.resolve("in"), json)), file);
        String info = Programs.output("ogrinfo", "-ro", "-al", file);
        assertThat(info)
                .doesNotContain("Warning", "ERROR")
                .contains("Feature Count: 2", "= Gmünd", "= 1.5")
                .contains(
                        extension.equals("csv")
                                ? List.of("lon (String) = 11.25")
                                : List.of("POINT (11.25 46.5)", "ID[\"EPSG\"," + code + "]]"));
    }

    @Test
    void aGeoPackageIsValidAndKeepsBothHeights() throws Exception {
        Needs.program("/usr/bin/python3", "-c", "import osgeo_utils.samples.validate_gpkg");
        Findings findings = new Findings("test");
        Table table = new Table(TestFiles.points(TestFiles.of("benchmarks.csv")), "input", Map.of(), findings);
        Path file = folder.resolve("it's ?.gpkg");
        assertThat(Format.GEOPACKAGE
                        .write(
                                PointResults.of(
                                        table,
                                        Locations.of(table, null, Optional.empty(), findings),
                                        Map.of(),
                                        findings),
                                file)
                        .toString())
                .contains("\"h\" is named \"ellipsoidal_height\"");
        Programs.output("/usr/bin/python3", "-m", "osgeo_utils.samples.validate_gpkg", file);
        Understood.of(file).isLike(Understood.of(TestFiles.of("benchmarks.csv")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.shp", "a.gpkg"})
    void thirdCoordinatesInFeetBecomeMetres(String name) throws Exception {
        SimpleFeature first = DataUtilities.first(
                TestFiles.points(ogr(name, "-oo Z_POSSIBLE_NAMES=height -limit 2 -a_srs EPSG:32632+6360")));
        assertThat(((Point) first.getDefaultGeometry()).getCoordinate().getZ())
                .isCloseTo(1353.96 * 1200 / 3937, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xls", "a.xlsx"})
    void storedNumbersAreNotRespelledAndFormatsMayHoldTheHemisphere(String name) throws IOException {
        Understood table = Understood.of(Workbooks.write(folder.resolve(name), workbook -> {
            Workbooks.addSheet(workbook, "A", "id,lat,lon,H,h,N\nA," + 33.51 / 24 + ",70.25,836.646,,");
            var row = workbook.getSheet("A").getRow(3);
            row.getCell(5).setCellValue("1.836,5");
            row.getCell(6).setCellValue("48,25");
            Map.of(2, "[h]°mm\\'ss\\\"\" S\"", 3, "0.00\" W\"").forEach((column, format) -> {
                var style = workbook.createCellStyle();
                style.setDataFormat(workbook.createDataFormat().getFormat(format));
                row.getCell(column).setCellStyle(style);
            });
        }));
        table.isLike(new Understood(
                List.of("A"),
                "EPSG:4326",
                new double[] {-70.25},
                new double[] {-33.51},
                Map.of(
                        Role.HEIGHT,
                        new double[] {836.646},
                        Role.ELLIPSOIDAL_HEIGHT,
                        new double[] {1836.5},
                        Role.VALUE,
                        new double[] {48.25})));
    }
}
