package io.plumbline.format;

import io.plumbline.format.common.ForeignFormat;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Has GDAL's programs turn a file into a GeoTIFF or a GeoPackage. Never for a server: a file can make GDAL read others. */
final class Gdal {
    private static final Pattern SUBDATASET = Pattern.compile("SUBDATASET_\\d+_NAME=(.*:([^:\\r\\n]*))");

    private final ForeignFormat reason;

    Gdal(ForeignFormat reason) {
        this.reason = reason;
    }

    /** Whether GDAL opens a file as a raster. */
    boolean isRaster(Path file) throws IOException {
        return run("gdalinfo", "-nomd", file.toAbsolutePath().toString()).succeeded;
    }

    Path toGeoTiff(Path file, ReadOptions options, Path folder) throws IOException {
        String source = file.toAbsolutePath().toString();
        String description = succeed("gdalinfo", source);
        Map<String, String> layers = new LinkedHashMap<>();
        SUBDATASET.matcher(description).results().forEach(match -> layers.put(match.group(2), match.group(1)));
        if (!layers.isEmpty()
                && (!description.contains("\nBand 1") || !options.layer().isEmpty())) {
            source = Objects.requireNonNull(layers.get(options.choose(List.copyOf(layers.keySet()), "layer")));
        }
        Path target = folder.resolve("raster.tif");
        succeed(
                "gdal_translate",
                "-q",
                "-ot",
                "Float64",
                "-co",
                "NBITS=64",
                "-co",
                "PHOTOMETRIC=MINISBLACK",
                "-co",
                "BIGTIFF=IF_SAFER",
                "--config",
                "GDAL_TIFF_INTERNAL_MASK",
                "YES",
                source,
                target.toString());
        // What GDAL puts there is a CRS that no GeoTIFF can hold, which the user then has to name.
        Files.deleteIfExists(Path.of(target + ".aux.xml"));
        return target;
    }

    Path toGeoPackage(Path file, Path folder) throws IOException {
        Path target = folder.resolve("points.gpkg");
        succeed(
                "ogr2ogr",
                "-f",
                "GPKG",
                target.toString(),
                file.toAbsolutePath().toString());
        return target;
    }

    private record Outcome(boolean succeeded, String output) {}

    private String succeed(String... command) throws IOException {
        Outcome outcome = run(command);
        if (!outcome.succeeded) {
            throw new BadInputException(reason.getMessage() + ", and GDAL cannot read it either ("
                    + Text.quote(StringUtils.normalizeSpace(outcome.output
                                    .replaceAll("`[^']*'|ERROR \\d+:|FAILURE:", "")
                                    .replace('`', '\''))
                            .replaceFirst(" with the following.*| gdalinfo failed.*", ""))
                    + "); check that it is whole, or export it as GeoTIFF or CSV.");
        }
        return outcome.output;
    }

    private Outcome run(String... command) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new BadInputException(
                    reason.getMessage() + ", and GDAL, which might read it, is not installed; put " + command[0]
                            + " on the PATH, or export the file as GeoTIFF or CSV.",
                    e);
        }
        try {
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
            return new Outcome(process.waitFor() == 0, output);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            process.destroy();
        }
    }
}
