package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.linalg.Vectors;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Geoids of real regions, by the commands that docs/geoid.md shows. */
class RealGeoidTest {

    @TempDir
    private Path folder;

    private void run(String command) {
        new Commands(folder)
                .done(command.replace("DATA/", Needs.shared("data") + "/").replace("OUT/", "%"));
    }

    private JsonNode geoid(String options) throws IOException {
        run("compute-geoid --output OUT/geoid.tif --report OUT/report.json " + options);
        return new ObjectMapper().readTree(folder.resolve("report.json").toFile());
    }

    @Test
    void auvergneBeatsTheGeoidThatComesWithItsData() throws IOException {
        JsonNode report = geoid(
                "--anomalies DATA/auvergne/anomaly.xyz --dem DATA/auvergne/elevation.xyz --global-model DATA/global-models/ITU_GGC16.gfc --points DATA/auvergne/gnss.dat");
        assertThat(report.at("/validation/points").asInt()).isEqualTo(75);
        assertThat(report.at("/method").asText()).isEqualTo("STOKES");
        Fixtures.measured("Auvergne, m", report.at("/validation/std").asDouble(), 0.033);
    }

    @Test
    void newMexicoHasItsHeightAnomaliesSeparationsAndDeflections() throws IOException {
        JsonNode report = geoid(
                "--anomalies DATA/new-mexico/nmfa --anomalies-columns id,lat,lon,height,anomaly --dem DATA/new-mexico/nmdtm --global-model DATA/global-models/egm96_to360.ascii.gz"
                        + " --points DATA/new-mexico/nmzeta.dat --points-columns id,lat,lon,height,value,- --sigma-output OUT/sigma.tif --parts-output OUT/parts.tif --deflection-grid-output OUT/deflections.tif");
        GridCoverage2D sigma = TestFiles.raster(folder.resolve("sigma.tif"));
        Fixtures.measured(
                "New Mexico with EGM96, against sigma at the points, m",
                report.at("/validation/std").asDouble(),
                Summary.rms(rows("nmzeta.dat").stream()
                        .mapToDouble(row -> Fixtures.at(sigma, row[2], row[1])[0])
                        .toArray()));
        GridCoverage2D parts = TestFiles.raster(folder.resolve("parts.tif"));
        Fixtures.measured(
                "New Mexico, N - zeta less that of the data, m",
                Summary.rms(rows("nmzeta.dat").stream()
                        .mapToDouble(row -> Fixtures.at(parts, row[2], row[1])[3] - row[5])
                        .toArray()),
                0.02);
        GridCoverage2D grid = TestFiles.raster(folder.resolve("deflections.tif"));
        List<double[]> observed = rows("nmdfv");
        for (int band = 0; band < 2; band++) {
            int own = band;
            Fixtures.measured(
                    "New Mexico, nearest cell of the deflection grid, arcseconds",
                    Summary.of(observed.stream()
                                    .filter(row -> row[2] > -107.8 && row[2] < -105.2 && row[1] > 31.7 && row[1] < 34.8)
                                    .mapToDouble(row -> row[4 + own] - Fixtures.at(grid, row[2], row[1])[own])
                                    .toArray())
                            .deviation(),
                    1.2);
        }
    }

    private static List<double[]> rows(String file) throws IOException {
        return Files.readAllLines(Needs.shared("data/new-mexico/" + file)).stream()
                .filter(line -> !line.isBlank())
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void newMexicosDeflectionsFollowFromItsGravityStepByStep() throws IOException {
        for (String table : List.of(
                "nmfa --points-columns id,lat,lon,height,anomaly", "nmdfv --points-columns id,lat,lon,height,xi,eta")) {
            String name = table.split(" ", 2)[0];
            run(
                    "global-model --global-model DATA/global-models/egm96_to360.ascii.gz --output OUT/ggm.csv --points DATA/new-mexico/"
                            + table);
            run(
                    "terrain-effect --stations OUT/ggm.csv --dem DATA/new-mexico/nmdtm --reduction rtm --reference-dem DATA/new-mexico/nmdtm30 --extent whole --output OUT/"
                            + name + ".csv");
        }
        SimpleFeatureCollection gravity = Fixtures.csv(folder.resolve("nmfa.csv"));
        double[][] columns = Stream.of("lat", "lon", "height", "anomaly", "ggm_g", "topo_g", "topo_zeta")
                .map(name -> Fixtures.column(gravity, name))
                .toArray(double[][]::new);
        Files.writeString(
                folder.resolve("residual.csv"),
                IntStream.range(0, gravity.size())
                        .mapToObj(i -> columns[0][i] + "," + columns[1][i] + "," + columns[2][i] + ","
                                + (columns[3][i] - columns[4][i] - columns[5][i] + 0.3086 * columns[6][i]))
                        .collect(Collectors.joining("\n", "lat,lon,height,anomaly\n", "\n")));
        run(
                "collocation --anomalies OUT/residual.csv --targets OUT/nmdfv.csv --quantities xi,eta --output OUT/predicted.csv");
        SimpleFeatureCollection predicted = Fixtures.csv(folder.resolve("predicted.csv"));
        for (String component : List.of("xi", "eta")) {
            double[] errors = Fixtures.column(predicted, component);
            Stream.of("ggm_", "topo_", "pred_")
                    .forEach(part -> Vectors.add(errors, -1, Fixtures.column(predicted, part + component)));
            assertThat(Summary.of(errors).count()).isEqualTo(384);
            Fixtures.measured(
                    "New Mexico, " + component + " about a mean of "
                            + Text.number(Summary.of(errors).mean(), 2),
                    Summary.of(errors).deviation(),
                    0.9);
        }
    }
}
