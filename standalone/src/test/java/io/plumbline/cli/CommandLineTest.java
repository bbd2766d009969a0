package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line as its users meet it: status, messages and files. */
class CommandLineTest {
    private static final String TERRAIN =
            "terrain-correction --dem @dem.asc --stations @stations.csv --output %out.csv --report %out.json ";
    private static final String SURFACE = "correction-surface --output %out.tif --report %out.json --points ";

    @TempDir
    Path folder;

    private Commands.Run run(String line) {
        return new Commands(folder).run(line);
    }

    private JsonNode report(String line) throws IOException {
        new Commands(folder).done(line);
        return new ObjectMapper().readTree(folder.resolve("out.json").toFile());
    }

    private void refused(String line, String... phrases) {
        new Commands(folder).refused(line, phrases);
    }

    @Test
    void helpListsEveryInputAndOutput() {
        for (ProcessEntry process : ProcessEntry.all()) {
            String name = new ProcessCommand(process).name();
            assertThat(run("--help").out()).contains(name);
            assertThat(run(name + " --help").out())
                    .contains(process.inputs().stream()
                            .map(input -> ProcessOptions.option(input.key))
                            .toList())
                    .contains(process.outputs().stream()
                            .map(output -> ProcessCommand.outputOption(output.key))
                            .toList());
        }
    }

    @Test
    void optionsReachTheProcessInAnyCase() throws IOException {
        JsonNode settings = report(TERRAIN + "--radius=600 --surface blocks --station-height Fixed --no-curvature")
                .get("settings");
        assertThat(settings.toString()).contains("\"radius\":600.0", "BLOCKS", "FIXED", "\"curvature\":false");
        assertThat(report(TERRAIN + "--radius 600 --curvature false")
                        .at("/settings/curvature")
                        .asBoolean(true))
                .isFalse();
        assertThat(report(
                                SURFACE
                                        + "@benchmarks.csv --kernel thin-plate --smoothing auto --area -1,46,11,47 --cell-size 0.5")
                        .at("/settings/area")
                        .asText())
                .isEqualTo("-1,46,11,47");
    }

    @Test
    void badInputLeavesOneSentenceAndNoFile() throws IOException {
        Files.copy(TestFiles.of("dem.asc"), folder.resolve("bare.asc"));
        Files.writeString(folder.resolve("two.csv"), "lat,lon,value\n47,11,1\n46,11,2\n");
        Files.writeString(
                folder.resolve("line.csv"), "x,y,value\n6e5,52e5,1\n601e3,5201e3,2\n602e3,5202e3,2\n605e3,5205e3,1\n");
        refused(TERRAIN.replace("@dem", "%bare"), "bare.asc has no CRS", "--dem-crs");
        refused(TERRAIN + "--density 2.67", "--density", "2670");
        refused(TERRAIN + "--radius -5000", "--radius is -5000");
        refused(TERRAIN + "--radius 5km", "--radius", "no unit");
        refused(TERRAIN + "--radius 1 --radius 2", "more than once");
        refused(TERRAIN + "--surface round", "SMOOTH, BLOCKS");
        refused(TERRAIN + "--dem-crs EPSG:99999", "--dem-crs", "EPSG:99999");
        refused(TERRAIN + "--radios 5", "perhaps --radius");
        refused(TERRAIN.replace("@stations", "%absent"), "absent.csv", "no such file");
        refused(TERRAIN.replace("out.csv", "out.tif"), "out.tif", ".csv");
        refused("terrain-correction --output %out.csv", "--dem is missing");
        refused(SURFACE + "@benchmarks.csv --output-crs EPSG:32632 --area 10.7,46.8,10.9,46.9", "--area is far from");
        refused(SURFACE + "%two.csv", "two.csv has too few");
        refused(SURFACE + "%line.csv", "line.csv has no CRS", "--points-crs");
        refused(SURFACE + "%line.csv --points-crs EPSG:32632", "collinear");
        refused(
                "terrain-correction-grid --dem @dem.asc --radius 100 --quantities xi,eta --coverage-output %new/c.tif --output %out.asc",
                "out.asc", "one band");
    }

    @Test
    void aMisspeltOptionIsNotTakenForATile() {
        refused(
                "terrain-correction-grid --dem @dem.asc --raduis 100 --output %out.tif",
                "Unknown option", "--raduis", "perhaps --radius");
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path points = Files.copy(TestFiles.of("benchmarks.csv"), folder.resolve("in.csv"));
        Files.createSymbolicLink(folder.resolve("link.csv"), points);
        refused(SURFACE + "%in.csv --points-output %link.csv", "never overwritten");
        refused(SURFACE + "%in.csv --correction-output %out.tif", "two outputs");
        assertThat(points).hasSameBinaryContentAs(TestFiles.of("benchmarks.csv"));
    }

    @Test
    void rowsPassThroughLetterForLetter() throws IOException {
        Files.writeString(folder.resolve("s.csv"), "Nr,Rechts,Hoch,Kote\n007,640000.50,5188000.0,2000\n8,1,2,3\n");
        Commands.Run run = run(TERRAIN.replace("@stations", "%s") + "--radius 500 --stations-columns id,x,y,height");
        assertThat(run.err()).contains("off the DEM", "line 3 (\"8\")");
        assertThat(Files.readString(folder.resolve("out.csv")))
                .startsWith(
                        "Nr,Rechts,Hoch,Kote,tc,tc_xi,tc_eta,dem_height,coverage,height_diff,height_flag\n007,640000.50,5188000.0,2000,")
                .endsWith(",1\n8,1,2,3,,,,,,,\n");
    }

    @Test
    void auvergneAsItsAuthorsSavedIt() throws IOException {
        String files = Needs.shared("data/auvergne/gnss.dat") + " --geoid " + Needs.shared("data/auvergne/model.xyz");
        JsonNode report = report(SURFACE + files);
        assertThat(report.get("points").asInt()).isEqualTo(75);
        assertThat(report.get("meanResidual").asDouble()).isCloseTo(-0.9230, within(0.0003));
        assertThat(report.get("looRms").asDouble()).isLessThanOrEqualTo(0.0270);
        assertThat(report.get("guesses").toString()).contains("read as lat, lon");
        Commands.Run swapped = run(SURFACE + files + " --points-columns lon,lat,value");
        assertThat(swapped.status()).isEqualTo(2);
        assertThat(swapped.err()).contains("Error: No point of", "--geoid-columns sets another order");
    }
}
