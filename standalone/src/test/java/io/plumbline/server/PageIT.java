package io.plumbline.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.cli.Hosts;
import io.plumbline.support.Programs;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The web page in Chromium. */
class PageIT {

    @Test
    void anUploadEndsInAMapAndDownloadsAndTextStaysText(@TempDir Path folder) throws Exception {
        Path module = Needs.root().resolve("standalone");
        Needs.program("/usr/bin/chromium", "--version");
        Needs.program(
                "node",
                "--check",
                module.resolve("node_modules/playwright-core/index.js").toString());
        Files.writeString(
                folder.resolve("points.csv"),
                Files.readString(TestFiles.of("benchmarks.csv"))
                        .replace("B26", "<img src=x>")
                        .replace("B01", "=1+1"));
        String said;
        try (Host host = Hosts.start("")) {
            said = Programs.output("node", module.resolve("src/test/js/page.js"), host.base(), folder);
        }
        double[] pointer = Arrays.stream(
                        said.replaceFirst("(?s).*pointer +([^\\n]*).*", "$1").split("[,:]"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(Fixtures.at(TestFiles.raster(folder.resolve("got-result.tif")), pointer[0], pointer[1])[0])
                .isCloseTo(pointer[2], within(1e-4));
        assertThat(Files.readAllLines(folder.resolve("got-points.csv")))
                .hasSize(43)
                .element(1)
                .asString()
                .startsWith("'=1+1,");
    }
}
