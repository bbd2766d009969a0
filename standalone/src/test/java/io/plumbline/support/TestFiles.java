package io.plumbline.support;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Notes;
import io.plumbline.format.Loader;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Files for tests. */
public final class TestFiles {
    private TestFiles() {}

    public static Path of(String name) {
        return Needs.root().resolve("test-data").resolve(name);
    }

    public static ReadOptions options(String... columns) {
        return new ReadOptions("input", null, List.of(columns), "", null, "");
    }

    public static ReadOptions layer(String name) {
        return new ReadOptions("input", null, List.of(), name, null, "");
    }

    /** As the server reads it: without GDAL. */
    public static GridCoverage2D raster(Path... files) {
        return (GridCoverage2D) new Loader(false).read(List.of(files), GridCoverage2D.class, options());
    }

    public static SimpleFeatureCollection points(Path file, String... columns) {
        return points(file, options(columns));
    }

    public static SimpleFeatureCollection points(Path file, ReadOptions options) {
        return (SimpleFeatureCollection) new Loader(false).read(List.of(file), SimpleFeatureCollection.class, options);
    }

    public static double[] values(GridCoverage2D raster) {
        return Coverages.values(raster, 0, "input").values();
    }

    public static String notes(Object value) {
        return String.join("\n", Notes.guesses(value, "input"));
    }

    /** A zip of files, by their names in it. */
    public static Path zip(Path target, Map<String, byte[]> members) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(target))) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                out.putNextEntry(new ZipEntry(member.getKey()));
                out.write(member.getValue());
            }
        }
        return target;
    }

    /** A zip of some files under their own names. */
    public static Path zip(Path target, Path... files) throws IOException {
        Map<String, byte[]> members = new HashMap<>();
        for (Path file : files) {
            members.put(file.getFileName().toString(), Files.readAllBytes(file));
        }
        return zip(target, members);
    }
}
