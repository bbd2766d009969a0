package io.plumbline.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.cli.Hosts;
import io.plumbline.format.Format;
import io.plumbline.globalmodel.ModelFiles;
import io.plumbline.server.Host;
import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A client that knows nothing of Plumbline gets the reference values from real data. */
class OwsLibTest {
    /** Debian's Python modules are seen by this interpreter only. */
    private static final String PYTHON = "/usr/bin/python3";

    @Test
    void listsDescribesAndRuns(@TempDir Path in, @TempDir Path out) throws Exception {
        Needs.program(PYTHON, "-c", "import owslib");
        Path reference = Needs.shared("reference/terrain-rofental.csv");
        Files.copy(Needs.shared("data/tyrol/dem_rofental_50.asc"), in.resolve("dem.asc"));
        Files.copy(reference, in.resolve("stations.csv"));
        Files.writeString(
                in.resolve("points.csv"),
                "lat,lon,value\n"
                        + Files.readString(Needs.shared("data/auvergne/gnss.dat"))
                                .replaceAll("[ \\t]+", ","));
        Format.GEOTIFF.write(TestFiles.raster(Needs.shared("data/auvergne/model.xyz")), in.resolve("geoid.tif"));
        try (Host server = Hosts.start("")) {
            Programs.output(
                    PYTHON,
                    Needs.root().resolve("standalone/src/test/python/owslib_client.py"),
                    server.address(),
                    in,
                    out);
        }

        ObjectMapper json = new ObjectMapper();
        JsonNode described = json.readTree(out.resolve("described.json").toFile());
        assertThat(described.fieldNames())
                .toIterable()
                .containsExactlyElementsOf(ProcessEntry.all().stream()
                        .map(ProcessEntry::identifier)
                        .toList());
        assertThat(described.at("/geoid:TerrainCorrection/density").asText()).isEqualTo("2670");

        SimpleFeatureCollection expected = Fixtures.csv(reference);
        GridCoverage2D grid = TestFiles.raster(out.resolve("grid-result"));
        double[] xs = Fixtures.column(expected, "x");
        double[] ys = Fixtures.column(expected, "y");
        List<String> names = List.of("tc", "tc_xi", "tc_eta");
        for (String name : names) {
            double[] values = Fixtures.column(expected, "ref_" + name);
            Fixtures.measured(
                    "WPS stations " + name,
                    Fixtures.worst(Fixtures.column(Fixtures.csv(out.resolve("stations-result")), name), values),
                    0.02);
            double[] cells = IntStream.range(0, xs.length)
                    .mapToDouble(i -> Fixtures.at(grid, xs[i], ys[i])[names.indexOf(name)])
                    .toArray();
            Fixtures.measured("WPS grid " + name, Fixtures.worst(cells, values), 0.02);
        }

        JsonNode report = json.readTree(out.resolve("fit-report").toFile());
        assertThat(report.get("meanResidual").asDouble()).isCloseTo(-0.9230, within(0.0003));
        assertThat(report.get("stdResidual").asDouble()).isCloseTo(0.0333, within(0.0003));
        assertThat(report.get("looRms").asDouble()).isCloseTo(0.0298, within(0.0003));
        assertThat(Fixtures.at(TestFiles.raster(out.resolve("fit-result")), 1.719562, 45.125312)[0])
                .isCloseTo(49.296, within(0.05));
        assertThat(out.resolve("refusal")).content().contains("`smoothing` is -1");
        for (String name : List.of("capabilities", "stations", "grid", "fit", "refused")) {
            OgcSchemas.validate(Files.readAllBytes(out.resolve(name + ".xml")));
        }
    }

    @Test
    void runsEveryProcessAsAJobWithResultsByReference(@TempDir Path out) throws Exception {
        Needs.program(PYTHON, "-c", "import owslib");
        System.setProperty(ModelFiles.FOLDER, Needs.root().resolve("test-data").toString());
        try (Host server = Hosts.start("")) {
            Programs.output(
                    PYTHON, Needs.root().resolve("standalone/src/test/python/owslib_every.py"), server.address(), out);
        } finally {
            System.clearProperty(ModelFiles.FOLDER);
        }
        assertThat(out.toFile().list())
                .hasSizeGreaterThan(2 * ProcessEntry.all().size());
        for (String name : out.toFile().list()) {
            OgcSchemas.validate(Files.readAllBytes(out.resolve(name)));
        }
    }
}
