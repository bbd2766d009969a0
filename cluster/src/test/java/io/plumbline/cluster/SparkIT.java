package io.plumbline.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.catalog.FileOption;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.format.Loader;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar on Spark, against the command line in one tile. Everything runs on loopback. */
class SparkIT {
    private static final String JOB =
            "terrain-correction-grid --radius 800 --surface blocks --quantities gravity,xi --dem ";

    private static final String TILES = "-Dplumbline.tileCells=64";

    @TempDir
    private Path folder;

    private Process start(Path program, String spark, String line) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(program.toString()), Stream.of(line.split(" ")))
                                .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment().put("JAVA_OPTS", spark.isEmpty() ? "" : TILES);
        builder.environment().put("SPARK_OPTS", spark);
        return builder.start();
    }

    private String finish(Process process, int status) throws Exception {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            String log = Files.readString(folder.resolve("log"));
            assertThat(process.exitValue()).as(log).isEqualTo(status);
            return log;
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private double[] band(String name, int band) {
        GridCoverage2D raster = (GridCoverage2D) new Loader(true)
                .read(List.of(folder.resolve(name)), GridCoverage2D.class, FileOption.read("input", Map.of()));
        return Coverages.values(raster, band, name).values();
    }

    private long tiles() {
        return Stream.ofNullable(folder.resolve("out/tallies").toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.endsWith(".json"))
                .count();
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
    void anExecutorThatIsKilledChangesNothing() throws Exception {
        Path plumbline = Needs.root().resolve("plumbline");
        Path cluster = Needs.root().resolve("cluster/plumbline-cluster");
        finish(start(plumbline, "", "convert " + Needs.root().resolve("test-data/dem.asc") + " dem.tif"), 0);
        finish(start(plumbline, "", JOB + "dem.tif --output whole.tif"), 0);

        // Executors of their own, which reach the files through a file system of Hadoop's that is not the local one.
        String mounted = "--conf spark.hadoop.fs.viewfs.mounttable.test.link./data=" + folder.toUri()
                + " --conf spark.local.dir=" + folder;
        String line = JOB + "viewfs://test/data/dem.tif --output viewfs://test/data/out";
        Process driver = start(
                cluster,
                mounted + " --master local-cluster[2,1,1024] --conf spark.executor.extraJavaOptions=" + TILES,
                line);
        while (driver.isAlive() && tiles() < 2) {
            Thread.sleep(10);
        }
        List<ProcessHandle> executors = driver.descendants()
                .filter(own -> own.info().command().orElse("").endsWith("java"))
                .toList();
        executors.stream().limit(1).forEach(ProcessHandle::destroyForcibly);
        long atKill = tiles();
        boolean early = Files.exists(folder.resolve("out/result.vrt"));
        String log = finish(driver, 0);
        assertThat(executors).as(log).hasSize(2);
        assertThat(log).contains("Lost executor");
        assertThat(early).isFalse();
        assertThat(atKill).isLessThan(tiles());
        Fixtures.measured(
                "Spark against one tile (mGal)", Fixtures.worst(band("out/tiles", 0), band("whole.tif", 0)), 0.01);

        // On the embedded Spark it goes on with what is missing, and gives that tile the same bytes.
        Path lost = folder.resolve("out/tiles/000003.tif");
        byte[] before = Files.readAllBytes(lost);
        Files.delete(lost);
        assertThat(finish(start(cluster, mounted, line), 0)).contains("Computing 1 of");
        assertThat(lost).hasBinaryContent(before);

        Needs.program("gdal_translate", "--version");
        assertThat(Fixtures.worst(band("out/result.vrt", 1), band("whole.tif", 1)))
                .isLessThan(0.01);
        assertThat(Stream.of("out/result.vrt", "whole.tif")
                        .map(name -> Coverages.placement(
                                (GridCoverage2D) new Loader(true)
                                        .read(
                                                List.of(folder.resolve(name)),
                                                GridCoverage2D.class,
                                                FileOption.read("input", Map.of())),
                                null,
                                name))
                        .map(placement -> placement.area() + placement.crs().label())
                        .distinct())
                .hasSize(1);
    }
}
