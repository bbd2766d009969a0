package io.plumbline.catalog;

import io.plumbline.format.Loader;
import io.plumbline.format.Members;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.TextFiles;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is given for a raster, points or a document: a file or a folder, or several tiles. */
public record InputFile(String input, Class<?> type, List<Path> paths) {
    private static final long LONGEST_DOCUMENT = 4 << 20;

    /**
     * Reads it, as the other inputs say. Errors name the input.
     *
     * @param loader which decides whether GDAL may help
     */
    public Object read(Map<String, Object> values, Loader loader) {
        ReadOptions options = FileOption.read(input, values);
        try {
            if (type == String.class) {
                return text();
            }
            return type == Object.class ? loader.readAny(paths, options) : loader.read(paths, type, options);
        } catch (BadInputException e) {
            throw new BadInputException("`" + input + "`: " + e.getMessage(), e);
        }
    }

    private String text() {
        Path file = paths.get(0);
        if (paths.size() > 1 || !Files.isRegularFile(file)) {
            throw new BadInputException(
                    paths.size() > 1
                            ? "it is given more than once; give it once."
                            : "there is no such file; check its path.");
        }
        try {
            if (Files.size(file) > LONGEST_DOCUMENT) {
                throw new BadInputException("it is too large to be the short text that is needed; check its path.");
            }
            try (Stream<String> lines = TextFiles.lines(file, TextFiles.charset(file, new ArrayList<>()))) {
                return lines.collect(Collectors.joining("\n"));
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    "it cannot be read as text; check that it is whole, and that you may read it.", e);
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
