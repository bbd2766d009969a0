package io.plumbline.format;

import io.plumbline.coverage.data.Crs;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a file beyond its content.
 *
 * @param input the name of the process input that it is for
 * @param columns the roles of a text file's columns in their order, if the user gave them
 * @param crs the CRS that the user gave, which the process applies
 */
public record ReadOptions(
        String input, List<String> columns, @Nullable CoordinateReferenceSystem crs) {

    boolean isProjected() {
        return Crs.of(crs).filter(given -> !given.isGeographic()).isPresent();
    }
}
