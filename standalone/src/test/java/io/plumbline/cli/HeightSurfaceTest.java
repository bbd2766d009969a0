package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.job.Summary;
import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fitted geoid in the field: with PROJ, and with masks as GIS programs write them. */
class HeightSurfaceTest {
    private static final String FIT = "correction-surface --points @benchmarks.csv --geoid @geoid.xyz ";

    @TempDir
    private Path folder;

    /** In millimetres, at seeded points within west, south, east and north. */
    private double againstProj(Path geoid, String pipeline, double... area) throws Exception {
        Needs.program("cct", "--version");
        Random random = new Random(1);
        List<String> points = Stream.generate(() ->
                        random.nextDouble(area[0], area[2]) + " " + random.nextDouble(area[1], area[3]) + " 2000 0")
                .limit(300)
                .toList();
        Files.write(
                folder.resolve("in.txt"),
                Stream.concat(Stream.of("lon lat h t"), points.stream()).toList());
        new Commands(folder).done("convert-heights --points %in.txt --output %out.csv --geoid " + geoid);
        double[] theirs = Programs.output(Stream.concat(
                                Arrays.stream(("cct -d 7 " + pipeline).split(" ")),
                                Stream.of(Files.write(folder.resolve("cct"), points)))
                        .toArray())
                .lines()
                .mapToDouble(line -> Double.parseDouble(line.strip().split("\\s+")[2]))
                .toArray();
        return 1000 * Fixtures.worst(Fixtures.column(Fixtures.csv(folder.resolve("out.csv")), "height"), theirs);
    }

    private String pipeline(String grid) throws IOException {
        new Commands(folder).done(FIT + "--report %fit.json --output %" + grid);
        return new ObjectMapper()
                .readTree(folder.resolve("fit.json").toFile())
                .get("pipeline")
                .asText();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fitted.tif", "fitted.gtx"})
    void theReportsPipelineConvertsAsWeDo(String grid) throws Exception {
        Fixtures.measured(
                "ConvertHeights - cct in mm, " + grid,
                againstProj(folder.resolve(grid), pipeline(grid), 10.69, 46.75, 10.98, 46.92),
                0.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"at_bev_GEOID_GRS80_Oesterreich.tif", "at_bev_GV_Hoehengrid_plus_Geoid_V2.tif"})
    void soDoAustriasOfficialGrids(String name) throws Exception {
        Path grid = Needs.shared("data/geoid-grids/" + name);
        String pipeline =
                pipeline("fitted.tif").replace(folder.resolve("fitted.tif").toString(), grid.toString());
        Fixtures.measured(
                "ConvertHeights - cct in mm, " + name, againstProj(grid, pipeline, 13.3, 46.8, 15.8, 48.1), 0.1);
    }

    @ParameterizedTest
    @CsvSource({"shp,4326", "gpkg,32632", "gml,4326", "gml,32632", "geojson,32632"})
    void aMaskIsTheSameInEveryFormat(String extension, int code) throws Exception {
        Needs.program("ogr2ogr", "--version");
        Path source = Files.writeString(folder.resolve("source.json"), """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"a"},"geometry":{"type":"MultiPolygon","coordinates":[
            [[[10.752,46.802],[10.852,46.802],[10.852,46.852],[10.752,46.852],[10.752,46.802]],[[10.772,46.812],[10.772,46.842],[10.802,46.842],[10.802,46.812],[10.772,46.812]]],
            [[[10.902,46.802],[10.912,46.802],[10.912,46.812],[10.902,46.812],[10.902,46.802]]]]}}]}""");
        Programs.output("ogr2ogr", "-t_srs", "EPSG:" + code, folder.resolve("mask." + extension), source);
        new Commands(folder).done(FIT + "--output %out.tif --mask %mask." + extension);
        assertThat(Summary.of(TestFiles.values(TestFiles.raster(folder.resolve("out.tif"))))
                        .count())
                .isEqualTo(22 * 12 - 4 * 4 + 4 * 4);
    }

    @Test
    void aGlobalGeoidIsCutAroundPointsOnItsSeam() throws Exception {
        Files.write(
                folder.resolve("globe.xyz"),
                IntStream.range(0, 180 * 60)
                        .mapToObj(k -> (2 * Math.floorDiv(k, 180) - 59) + " " + 2 * (k % 180) + " 45")
                        .toList());
        Files.write(
                folder.resolve("in.csv"),
                Stream.concat(
                                Stream.of("lat,lon,value"),
                                IntStream.range(0, 12)
                                        .mapToObj(i -> (50 + i / 8.0) + "," + Math.cos(i * i) + ","
                                                + (45.3 + 0.01 * Math.sin(i))))
                        .toList());
        String fit =
                "correction-surface --points %in.csv --geoid %globe.xyz --geoid-columns lat,lon,value --datum-fit bias --output %out.tif";
        for (String options : List.of("", " --area -2.5,48,2.5,54")) {
            new Commands(folder).done(fit + options);
            assertThat(TestFiles.values(TestFiles.raster(folder.resolve("out.tif"))))
                    .hasSizeLessThan(200);
            new Commands(folder)
                    .done(
                            "convert-heights --points %in.csv --ellipsoidal-height-attribute value --geoid %out.tif --output %out.csv");
            assertThat(Fixtures.column(Fixtures.csv(folder.resolve("out.csv")), "height"))
                    .containsExactly(new double[12], within(0.03));
        }
    }
}
