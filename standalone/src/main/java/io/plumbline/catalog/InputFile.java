package io.plumbline.catalog;

import io.plumbline.format.Loader;
import io.plumbline.format.Members;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What is given for a raster or point input: a file or a folder, or several tiles. */
public record InputFile(String input, Class<?> type, List<Path> paths) {
    /**
     * Reads it, as the other inputs say. Errors name the input.
     *
     * @param loader which decides whether GDAL may help
     */
    public Object read(Map<String, Object> values, Loader loader) {
        ReadOptions options = FileOption.read(input, values);
        try {
            return type == Object.class ? loader.readAny(paths, options) : loader.read(paths, type, options);
        } catch (BadInputException e) {
            throw new BadInputException("`" + input + "`: " + e.getMessage(), e);
        }
    }

    /** The files and those that are read with them. */
    public List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            files.addAll(Members.all(path));
        }
        return files;
    }
}
