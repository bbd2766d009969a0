package io.plumbline.support;

import io.plumbline.format.Format;
import io.plumbline.format.ReadOptions;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Files for tests. */
public final class TestFiles {
    private TestFiles() {}

    public static Path of(String name) {
        return Needs.root().resolve("test-data").resolve(name);
    }

    public static GridCoverage2D raster(Path file) throws IOException {
        return (GridCoverage2D) read(file, GridCoverage2D.class);
    }

    public static SimpleFeatureCollection points(Path file, String... columns) throws IOException {
        return (SimpleFeatureCollection) read(file, SimpleFeatureCollection.class, columns);
    }

    private static Object read(Path file, Class<?> type, String... columns) throws IOException {
        return Format.sniff(file, type).read(file, new ReadOptions("input", List.of(columns), null));
    }
}
