package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import io.plumbline.terrain.BouguerLayers;
import io.plumbline.terrain.BouguerModel;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real stations against the published results of other programs. */
class RealSurveyTest {
    @TempDir
    private Path folder;

    private static double[] column(String file, int index) throws IOException {
        return Files.readAllLines(Needs.shared("data/" + file)).stream()
                .mapToDouble(line -> Double.parseDouble(line.strip().split("\\s+")[index]))
                .toArray();
    }

    private double[] run(String line, String column) throws IOException {
        new Commands(folder).done(line + " --output %out.csv");
        return Fixtures.column(Fixtures.csv(folder.resolve("out.csv")), column);
    }

    @Test
    void residualTerrainInNewMexicoIsGravsofts() throws IOException {
        Path data = Needs.shared("data/new-mexico");
        double[] differences = run(
                "terrain-effect --reduction rtm --radius 99000 --stations-columns id,lat,lon,height,anomaly --stations "
                        + data.resolve("nmfa") + " --dem " + data.resolve("nmdtm") + " --reference-dem "
                        + data.resolve("nmdtm30"),
                "topo_g");
        Vectors.add(differences, -1, column("new-mexico/nmfa-egm96.dat", 5));
        Vectors.add(differences, 1, column("new-mexico/nmfa-egm96-tc.dat", 5));
        Summary summary = Summary.of(differences);
        assertThat(summary.count()).isEqualTo(2920);
        Fixtures.measured("New Mexico, RTM - GRAVSOFT, deviation", summary.deviation(), 0.4);
        Fixtures.measured("New Mexico, RTM - GRAVSOFT, mean", Math.abs(summary.mean()), 0.1);
    }

    /** The other program leaves out nine tenths of the ring from 950 to 5200 m, and nearly all the effect of curvature. */
    @Test
    void theEverestProfileDiffersByWhatTheOtherProgramLeavesOut() throws Exception {
        Needs.program("gdalinfo", "--version");
        Path data = Needs.shared("data/everest");
        new Commands(folder).done("convert " + data.resolve("testDEM15s.grd") + " %dem.tif --crs EPSG:4326");
        String job =
                "terrain-correction --dem %dem.tif --station-height fixed --stations-columns lon,lat,height --stations "
                        + data.resolve("testpois.lfH");
        double[] theirs = column("everest/testoutput.txt", 5);
        double[] whole = run(job + " --radius 166735", "tc");
        Vectors.add(whole, -1, theirs);
        double[] left = run(job + " --radius 166735 --no-curvature", "tc");
        Vectors.add(left, -0.9, run(job + " --radius 5200", "tc"));
        Vectors.add(left, 0.9, run(job + " --radius 950", "tc"));
        Vectors.add(left, -1, theirs);
        Fixtures.measured("Everest, RMS of what is left of the difference", Summary.rms(left), Summary.rms(whole) / 5);

        double[] cap = Arrays.stream(column("everest/testoutput.txt", 2))
                .map(height -> {
                    BouguerLayers layers = new BouguerLayers(height, height, height);
                    return layers.attraction(BouguerModel.CAP, 2670, 0)
                            - layers.attraction(BouguerModel.PLATE, 2670, 0);
                })
                .toArray();
        Fixtures.measured(
                "Everest, cap less plate - theirs", Fixtures.worst(cap, column("everest/testoutput.txt", 4)), 0.01);
    }
}
