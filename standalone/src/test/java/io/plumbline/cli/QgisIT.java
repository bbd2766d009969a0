package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.catalog.ProcessEntry;
import io.plumbline.server.Host;
import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plugin's zip in QGIS, against the command line. */
class QgisIT {

    private static final String PYTHON = "/usr/bin/python3";

    @Test
    void theToolboxGivesWhatTheCommandLineGives(@TempDir Path folder) throws Exception {
        Needs.program(PYTHON, "-c", "import qgis.core");
        Commands commands = new Commands(folder);
        commands.done("convert @geoid.xyz %geoid.tif");
        try (Host host = Hosts.start("")) {
            Programs.output(
                    PYTHON,
                    Needs.root().resolve("standalone/src/test/python/qgis_client.py"),
                    host.address(),
                    Needs.root().resolve("standalone/target/plumbline-qgis.zip"),
                    Needs.root().resolve("test-data"),
                    folder);
        }
        assertThat(Files.readAllLines(folder.resolve("algorithms"))).hasSameSizeAs(ProcessEntry.all());
        commands.done("terrain-correction --dem @dem.asc --stations @stations.csv --radius 4000 --output %own.csv");
        assertThat(Fixtures.column(Fixtures.csv(folder.resolve("stations.csv")), "tc"))
                .containsExactly(Fixtures.column(Fixtures.csv(folder.resolve("own.csv")), "tc"), within(1e-6));
        commands.done(
                "correction-surface --points @benchmarks.csv --geoid %geoid.tif --kernel linear --output %own.tif");
        assertThat(TestFiles.values(TestFiles.raster(folder.resolve("fit.tif"))))
                .containsExactly(TestFiles.values(TestFiles.raster(folder.resolve("own.tif"))), within(1e-5));
        assertThat(folder.resolve("report.html")).content().contains("looRms");
        Files.copy(
                folder.resolve("map.png"),
                Needs.root().resolve("standalone/target/qgis-map.png"),
                StandardCopyOption.REPLACE_EXISTING);
    }
}
