package io.plumbline.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.catalog.FileOption;
import io.plumbline.format.grid.GeoTiff;
import io.plumbline.grid.Window;
import io.plumbline.testing.Needs;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** As under Spark, where a pool's threads have a class loader that does not know the application. */
class ClassLoaderTest {
    public record Reading(Path file) implements Callable<double[]> {
        @Override
        public double[] call() throws Exception {
            return GeoTiff.bands(file).get(0).read(new Window(0, 0, 20, 20)).values();
        }
    }

    @Test
    void aForeignThreadCanBeTheFirstToInflateATiff(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("dem.tif");
        Format.GEOTIFF.write(
                new Loader(true)
                        .read(
                                List.of(Needs.root().resolve("test-data/dem.asc")),
                                GridCoverage2D.class,
                                FileOption.read("input", Map.of())),
                file);
        List<URL> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            jars.add(Path.of(entry).toUri().toURL());
        }
        ClassLoader foreign = ClassLoader.getPlatformClassLoader();
        try (URLClassLoader fresh = new URLClassLoader(jars.toArray(URL[]::new), foreign)) {
            FutureTask<?> task = new FutureTask<>((Callable<?>) fresh.loadClass(Reading.class.getName())
                    .getConstructor(Path.class)
                    .newInstance(file));
            Thread thread = new Thread(task);
            thread.setContextClassLoader(foreign);
            thread.start();
            assertThat((double[]) task.get()).containsExactly(new Reading(file).call());
        }
    }
}
