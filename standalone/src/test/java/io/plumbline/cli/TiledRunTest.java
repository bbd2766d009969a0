package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.PlacedSource;
import io.plumbline.format.Format;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import io.plumbline.job.Limits;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rasters that are larger than a tile, from files to files. */
class TiledRunTest {
    private static final String JOB = "terrain-correction-grid --radius 600 --surface blocks --quantities gravity,eta ";

    @TempDir
    private Path folder;

    private Commands commands;

    @BeforeEach
    void convert() {
        commands = new Commands(folder);
        commands.done("convert @dem.asc %dem.tif");
    }

    @AfterEach
    void reset() {
        System.clearProperty(Limits.TILE);
    }

    private double[] band(String name, int band) {
        return Coverages.values(TestFiles.raster(folder.resolve(name)), band, name)
                .values();
    }

    /** The DEM as overlapping tiles, in turn of several formats. */
    private void cut(String name, double rise) throws IOException {
        GridCoverage2D dem = TestFiles.raster(folder.resolve("dem.tif"));
        PlacedSource whole = new PlacedSource(Coverages.source(dem, 0), Coverages.placement(dem, null, "dem"));
        List<Window> windows = whole.grid().bounds().split(150, 150);
        Files.createDirectories(folder.resolve(name));
        for (int i = 0; i < windows.size(); i++) {
            PlacedSource part = whole.part(windows.get(i)
                    .plus(Window.around(3, 3))
                    .intersect(whole.grid().bounds()));
            double more = i == 0 ? rise : 0;
            Path file = folder.resolve(name).resolve(i + (i % 3 == 1 ? ".asc" : ".tif"));
            Format.named(file)
                    .orElseThrow()
                    .write(
                            Coverages.lazy(
                                    Map.of("h", part.grid().map(height -> height + more)), part.placement(), Map.of()),
                            file);
            if (i % 3 == 2) {
                TestFiles.zip(Path.of(file + ".zip"), file);
                Files.delete(file);
            }
        }
    }

    @Test
    void aFolderOfTilesAndALargeFileGiveWhatMemoryGives() throws IOException {
        cut("srtm", 0);
        cut("mixed", 5);
        commands.done(JOB + "--dem %dem.tif --output %whole.tif --coverage-output %covered.tif --report %whole.json");
        System.setProperty(Limits.TILE, "128");
        assertThat(
                        commands.done(
                                JOB
                                        + "--dem %dem.tif --output %tiled.tif --coverage-output %also.tif --output %tiled.png --report %tiled.json"))
                .contains("tiles are kept in");
        commands.done(JOB + "--dem %srtm --output %joined.tif");
        assertThat(
                        commands.done(
                                "terrain-correction --dem %srtm --stations @stations.csv --radius 600 --output %s.csv --report %s.html"))
                .contains("tiles were joined");
        for (String name : List.of("tiled.tif", "joined.tif")) {
            for (int band = 0; band < 2; band++) {
                assertThat(Fixtures.worst(band(name, band), band("whole.tif", band)))
                        .isLessThan(0.01);
            }
        }
        assertThat(Fixtures.worst(band("also.tif", 0), band("covered.tif", 0))).isLessThan(1e-6);
        JsonNode whole =
                new ObjectMapper().readTree(folder.resolve("whole.json").toFile());
        JsonNode tiled =
                new ObjectMapper().readTree(folder.resolve("tiled.json").toFile());
        assertThat(tiled.get("warnings")).isEqualTo(whole.get("warnings"));
        assertThat(tiled.at("/statistics/tc/std").asDouble())
                .isCloseTo(whole.at("/statistics/tc/std").asDouble(), within(1e-4));
        assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("."));
        assertThat(commands.run(JOB + "--dem %mixed --output %no.tif").err())
                .contains("mixed: the tile", "differs from it by 5");
    }

    @Test
    void aRunGoesOnOnlyAsItWasBegun() throws IOException {
        System.setProperty(Limits.TILE, "128");
        commands.done(JOB + "--dem %dem.tif --output %once.tif");
        // The format cannot hold two bands, which shows when all tiles are done.
        String line = JOB + "--dem %dem.tif --output %out.tif";
        assertThat(commands.run(line + " --output %out.asc").err()).contains("one band only");
        Path parts = folder.resolve(".out.tif.parts");
        Files.delete(parts.resolve("tallies/000002.json"));
        commands.refused(line + " --density 2600", "cannot go on, since --density was 2670", "delete that folder");
        java.nio.file.attribute.FileTime time = Files.getLastModifiedTime(folder.resolve("dem.tif"));
        Files.setLastModifiedTime(folder.resolve("dem.tif"), java.nio.file.attribute.FileTime.fromMillis(0));
        commands.refused(line, "dem.tif\" has been changed");
        Files.setLastModifiedTime(folder.resolve("dem.tif"), time);
        System.setProperty(Limits.TILE, "256");
        commands.refused(line, "other tiles");
        System.setProperty(Limits.TILE, "128");
        Files.writeString(parts.resolve("tiles/000001.tif"), "II*");
        assertThat(commands.run(line).err()).contains("000001.tif cannot be read; delete it");
        Files.delete(parts.resolve("tiles/000001.tif"));
        assertThat(commands.done(line + " --density 2670")).containsPattern("which has \\d+ of");
        assertThat(folder.resolve("out.tif")).hasSameBinaryContentAs(folder.resolve("once.tif"));
        assertThat(parts).doesNotExist();
    }

    @Test
    void theTimeLeftIsToldOnceItCanBe() {
        assertThat(Stream.of(
                                new double[] {3, 50},
                                new double[] {20, 0},
                                new double[] {20, 40},
                                new double[] {600, 20},
                                new double[] {600, 4})
                        .map(at -> Terminal.remaining(at[0], at[1])))
                .containsExactly("", "", ", about 30 s left", ", about 40 min left", ", about 4 h 0 min left");
    }

    @Test
    void aRunOfFormatVersionOneGoesOn() throws IOException {
        Path parts = Files.createDirectories(folder.resolve(".out.tif.parts/tallies"))
                .getParent();
        Files.setLastModifiedTime(folder.resolve("dem.tif"), java.nio.file.attribute.FileTime.fromMillis(1000));
        Files.writeString(parts.resolve("run.json"), """
{"formatVersion": 1, "process": "geoid:TerrainCorrectionGrid",
"settings": {"curvature": "true", "density": "2670.0", "edges": "IGNORE", "method": "EXACT", "quantities": "[GRAVITY, ETA]", "radius": "600.0", "surface": "BLOCKS", "tolerance": "0.01", "waterDensity": "1030.0"},
"files": {"dem 1 dem.tif": "%d bytes, 1970-01-01T00:00:01Z"},
"tiles": [[0, 0, 200, 160], [200, 0, 200, 160], [200, 160, 200, 160], [0, 160, 200, 160]]}
""".formatted(Files.size(folder.resolve("dem.tif"))));
        Files.writeString(
                parts.resolve("tallies/000000.json"), "{\"CHECKED_CELLS\": 1000.0, \"CHECK_DIFFERENCE\": 0.009}");
        GridSource sevens =
                GridSource.of(Grid.voids(new Window(0, 0, 200, 160))).orElse(7);
        Format.GEOTIFF.write(
                Coverages.lazy(
                        Map.of("a", sevens, "b", sevens, "c", sevens),
                        Coverages.placement(TestFiles.raster(folder.resolve("dem.tif")), null, "dem"),
                        Map.of()),
                Files.createDirectories(parts.resolve("tiles")).resolve("000000.tif"));
        System.setProperty(Limits.TILE, "256");
        assertThat(commands.done(JOB + "--dem %dem.tif --output %out.tif"))
                .contains("which has 1 of 4", "checkDifference 0.009");
        assertThat(band("out.tif", 1)).startsWith(7, 7);
    }
}
