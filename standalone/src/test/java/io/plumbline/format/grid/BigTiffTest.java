package io.plumbline.format.grid;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that is written as one of 4 GiB would be. */
class BigTiffTest {
    @Test
    void weAndGdalReadIt(@TempDir Path folder) throws Exception {
        GridCoverage2D dem = TestFiles.raster(TestFiles.of("dem.asc"));
        Path big = folder.resolve("big.tif");
        GeoTiffWriter.write(NorthUp.of(dem), big, 0);
        assertThat(Files.readAllBytes(big)).startsWith('I', 'I', 43);
        assertThat(Fixtures.worst(TestFiles.values(TestFiles.raster(big)), TestFiles.values(dem)))
                .isLessThan(1e-3);
        Path copy = folder.resolve("copy.tif");
        Needs.program("gdal_translate", "--version");
        assertThat(new ProcessBuilder("gdal_translate", "-q", big.toString(), copy.toString())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(TestFiles.values(TestFiles.raster(copy))).isEqualTo(TestFiles.values(TestFiles.raster(big)));
    }
}
