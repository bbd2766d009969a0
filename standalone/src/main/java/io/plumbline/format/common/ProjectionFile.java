package io.plumbline.format.common;

import io.plumbline.coverage.data.Crs;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/** The .prj file that holds the CRS of the file beside it. */
public final class ProjectionFile {
    private static final int LONGEST = 1 << 16;

    private ProjectionFile() {}

    public static Path of(Path file) {
        return TextFiles.sibling(file, "prj");
    }

    /** The CRS, east first; null if there is no such file, or if the user named one, which may be to pass it over. */
    public static @Nullable CoordinateReferenceSystem read(Path file, ReadOptions options, List<String> guesses)
            throws IOException {
        Path projection = of(file);
        if (options.crs() != null || !Files.isRegularFile(projection)) {
            return null;
        }
        try {
            return CrsCodes.ofFile(text(projection), guesses);
        } catch (BadInputException e) {
            throw new BadInputException(
                    "the CRS in " + projection.getFileName() + " is not one that can be read safely; name it with "
                            + options.option("Crs") + ", such as EPSG:32632.",
                    e);
        }
    }

    /** The unit that it states for heights; empty if there is none. */
    public static String heightUnit(Path file) throws IOException {
        return Files.isRegularFile(of(file)) ? VerticalCrs.unitIn(text(of(file))) : "";
    }

    private static String text(Path projection) throws IOException {
        return Files.size(projection) > LONGEST
                ? ""
                : TextFiles.asText(TextFiles.start(projection)).orElse("");
    }

    public static void write(Path file, Crs crs) throws IOException {
        Files.writeString(of(file), CrsCodes.toWkt(crs.system()));
    }
}
