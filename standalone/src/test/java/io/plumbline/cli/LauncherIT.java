package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.support.Workbooks;
import io.plumbline.testdata.SyntheticRegion;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import io.plumbline.testing.SyntheticCountry;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's first command and the server, from the archive of a release; and the packaged jars in the checkout. */
@org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
class LauncherIT {

    @TempDir
    private static Path elsewhere;

    private static Path launcher;

    @org.junit.jupiter.api.BeforeAll
    static void unpack() throws IOException {
        Path archive;
        try (DirectoryStream<Path> built =
                Files.newDirectoryStream(Needs.root().resolve("standalone/target"), "plumbline-[0-9]*.zip")) {
            archive = built.iterator().next();
        }
        try (org.apache.commons.compress.archivers.zip.ZipFile zip =
                org.apache.commons.compress.archivers.zip.ZipFile.builder()
                        .setPath(archive)
                        .get()) {
            new org.apache.commons.compress.archivers.examples.Expander().expand(zip, elsewhere.resolve("a folder"));
            String name = archive.getFileName().toString().replace(".zip", "/plumbline");
            assertThat(zip.getEntry(name).getUnixMode() & 0777).isEqualTo(0755);
            launcher = elsewhere.resolve("a folder").resolve(name);
        }
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        assertThat(launcher.getParent().toFile().list())
                .contains("plumbline.cmd", "plumbline-geoserver.jar", "plumbline-qgis.zip", "LICENSE");
    }

    @Test
    void theServerRunsAJobOnItsOwnTestData() throws Exception {
        Process server = new ProcessBuilder(launcher.toString(), "serve", "--port", "0")
                .directory(elsewhere.toFile())
                .redirectErrorStream(true)
                .start();
        try {
            String base = server.inputReader().readLine().split(" ")[1];
            try (InputStream answer = URI.create(
                            base
                                    + "wps?service=WPS&request=Execute&identifier=geoid:CrossValidate&DataInputs=points=benchmarks.csv&RawDataOutput=report")
                    .toURL()
                    .openConnection(java.net.Proxy.NO_PROXY)
                    .getInputStream()) {
                assertThat(answer).asString(StandardCharsets.UTF_8).contains("looRms");
            }
        } finally {
            server.destroy();
            server.waitFor();
        }
    }

    @Test
    void theDemoWritesResultsThatShowWhatWasPlanted(@TempDir Path folder) throws Exception {
        Path out = folder.resolve("with blank");
        assertThat(Programs.output(launcher, "demo", out)).doesNotContain("Exception", "Error", "SLF4J", "[warning]");
        for (String name : List.of("terrain-correction", "correction-surface", "geoid")) {
            assertThat(ImageIO.read(out.resolve(name + ".png").toFile()).getWidth())
                    .isGreaterThan(500);
            assertThat(out.resolve(name + ".html")).content().contains("data:image/png");
        }

        SimpleFeatureCollection benchmarks = Fixtures.csv(out.resolve("benchmarks.csv"));
        SimpleFeature worst = Collections.max(
                DataUtilities.list(benchmarks),
                Comparator.comparingDouble(row -> Math.abs(Double.parseDouble((String) row.getAttribute("cv_error")))));
        assertThat(worst.getAttribute("id")).isEqualTo(SyntheticRegion.BLUNDER);
        assertThat(Double.parseDouble((String) worst.getAttribute("cv_error")))
                .isCloseTo(SyntheticRegion.BLUNDER_SIZE, within(0.04));
        assertThat(Fixtures.at(TestFiles.raster(out.resolve("fitted-geoid.tif")), 10.76, 46.87)[0])
                .isCloseTo(
                        SyntheticRegion.model(10.76, 46.87) + SyntheticRegion.correction(10.76, 46.87), within(0.03));

        GridCoverage2D geoid = TestFiles.raster(out.resolve("geoid.tif"));
        SyntheticCountry country = new SyntheticCountry(SyntheticRegion.SEED);
        for (double[] at : new double[][] {{11, 47}, {10.2, 46.6}, {11.8, 47.4}}) {
            assertThat(Fixtures.at(geoid, at[0], at[1])[0]).isCloseTo(country.at(at[0], at[1])[3], within(0.015));
        }

        // The planted survey has no terrain in each station's own cell.
        SimpleFeatureCollection survey = Fixtures.csv(out.resolve("anomalies.csv"));
        double[] east = Fixtures.column(survey, "x");
        double[] north = Fixtures.column(survey, "y");
        double[] planted = IntStream.range(0, east.length)
                .mapToDouble(i -> SyntheticRegion.anomaly(east[i], north[i]))
                .toArray();
        assertThat(Fixtures.worst(Fixtures.column(survey, "complete"), planted)).isLessThan(1.5);
        assertThat(Fixtures.worst(Fixtures.column(survey, "bouguer"), planted)).isGreaterThan(10);

        // The stations stand within 10 m of cell centres, where the grid says much the same.
        SimpleFeatureCollection stations = Fixtures.csv(out.resolve("stations.csv"));
        GridCoverage2D grid = TestFiles.raster(out.resolve("terrain-correction.tif"));
        double[] xs = Fixtures.column(stations, "x");
        double[] ys = Fixtures.column(stations, "y");
        double[] cells = IntStream.range(0, xs.length)
                .mapToDouble(i -> Fixtures.at(grid, xs[i], ys[i])[0])
                .toArray();
        assertThat(Fixtures.worst(cells, Fixtures.column(stations, "tc"))).isLessThan(1.5);
    }

    @Test
    void withoutGdalAForeignFileSaysSo(@TempDir Path folder) throws Exception {
        Path file = Files.write(folder.resolve("dem.nc"), new byte[] {'C', 'D', 'F', 1, 0, 0, 0, 0});
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                Needs.root().resolve("standalone/target/plumbline.jar").toString(),
                "inspect",
                file.toString());
        java.environment().put("PATH", folder.toString());
        Process process = java.start();
        assertThat(new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("GDAL, which might read it, is not installed")
                .hasLineCount(1);
        assertThat(process.waitFor()).isEqualTo(2);
    }

    /** The libraries for these formats have logs of their own, which must stay off the terminal. */
    @Test
    void aWorkbookBecomesAGeoPackageQuietly(@TempDir Path folder) throws Exception {
        Path file = Workbooks.write(
                folder.resolve("a.xlsx"), workbook -> Workbooks.addSheet(workbook, "A", "id,lat,lon\nA,46.5,11.5"));
        assertThat(Programs.output(Needs.root().resolve("plumbline"), "convert", file, folder.resolve("a.gpkg"))
                        .lines())
                .allMatch(line -> line.matches("(Note:|Wrote) .*"));
    }
}
