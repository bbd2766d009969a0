package io.plumbline.catalog;

import io.plumbline.format.Format;
import io.plumbline.format.ReadOptions;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;

/**
 * A file for a raster or point input.
 *
 * @param columns the roles of its columns, if the user listed them
 */
public record InputFile(Parameter<?> input, Path file, List<String> columns) {

    /** Reads the file, with the CRS that the other inputs give it. Errors name the input. */
    public Object read(Map<String, Object> values) {
        String subject = "`" + input.key + "`: ";
        try {
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(
                        Files.exists(file)
                                ? "this is not a plain file; name one."
                                : "there is no such file; check its path.");
            }
            ReadOptions options =
                    new ReadOptions(input.key, columns, (CoordinateReferenceSystem) values.get(input.key + "Crs"));
            return Format.sniff(file, input.type).read(file, options);
        } catch (BadInputException e) {
            throw new BadInputException(subject + e.getMessage(), e);
        } catch (IOException e) {
            throw new BadInputException(subject + "the file cannot be read; check its permissions.", e);
        }
    }

    /** The file and those that are read with it. */
    public List<Path> files() {
        return Files.isRegularFile(file)
                ? Stream.concat(
                                Stream.of(file),
                                Format.ESRI_ASCII.companions(file).stream().filter(Files::exists))
                        .toList()
                : List.of();
    }
}
