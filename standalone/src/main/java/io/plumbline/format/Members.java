package io.plumbline.format;

import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.TextFiles;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.io.FilenameUtils;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Picks the files to read from a folder or from what an archive held. */
public final class Members {
    private static final int DEEPEST = 8;

    /** The extensions of files that only go with another. */
    private static final Set<String> COMPANIONS = Set.of(
            "prj", "tfw", "tifw", "wld", "xml", "msk", "ovr", "dbf", "shx", "cpg", "qix", "sbn", "sbx", "qpj", "qmd",
            "qml", "xsd", "gfs");

    private static final Set<String> PACKED = Set.of("zip", "gz", "bz2", "xz");

    private final Path folder;
    private final List<Path> files;

    Members(Path folder) throws IOException {
        this.folder = folder;
        files = all(folder).stream()
                .filter(file -> !COMPANIONS.contains(TextFiles.extension(file)))
                .toList();
    }

    /** The files that are read for a path, or could be: those in a folder, or a file with its companions. */
    public static List<Path> all(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return Files.isRegularFile(path)
                    ? Stream.concat(Stream.of(path), companions(path).stream()).toList()
                    : List.of();
        }
        try (Stream<Path> all = Files.walk(path, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> StreamSupport.stream(path.relativize(file).spliterator(), false)
                            .noneMatch(name -> name.toString().startsWith(".")))
                    .sorted()
                    .toList();
        }
    }

    static List<Path> companions(Path file) {
        return Stream.concat(
                        Stream.of(".aux.xml", ".msk").map(suffix -> TextFiles.suffixed(file, suffix)),
                        Stream.of("prj", "tfw", "tifw", "wld", "dbf", "cpg").map(part -> TextFiles.sibling(file, part)))
                .filter(companion -> !companion.equals(file) && Files.isRegularFile(companion))
                .toList();
    }

    /** The file that the user chose, if any. */
    Optional<Path> chosen(ReadOptions options) {
        return options.layer().isEmpty() ? Optional.empty() : Optional.of(choose(files, options));
    }

    String name(Path file) {
        return FilenameUtils.separatorsToUnix(folder.relativize(file).toString());
    }

    /** Whether there is anything but tables. */
    boolean hasRasters() {
        return !having(Members::isRaster).isEmpty();
    }

    /** The only file, if there is no choice to make. */
    Optional<Path> only() {
        return files.size() == 1 ? Optional.of(files.get(0)) : Optional.empty();
    }

    private static boolean isRaster(Path file) {
        return PACKED.contains(TextFiles.extension(file))
                || Format.named(file)
                        .filter(format -> format.type() == GridCoverage2D.class && format != Format.PNG)
                        .isPresent();
    }

    private List<Path> having(Predicate<Path> test) {
        return files.stream().filter(test).toList();
    }

    /** The tiles of a raster, or the one that the user chose. */
    List<Path> rasters(ReadOptions options, List<String> guesses) {
        List<Path> tiles = options.layer().isEmpty() ? having(Members::isRaster) : List.of(choose(files, options));
        if (tiles.isEmpty()) {
            throw new BadInputException(
                    "it holds no file with a raster's extension, such as .tif, .asc or .hgt; name the files themselves.");
        }
        List<String> others = files.stream()
                .filter(file -> !isRaster(file))
                .map(this::name)
                .map(Text::quote)
                .toList();
        if (!others.isEmpty() && options.layer().isEmpty()) {
            guesses.add("passed over as no rasters, by their extensions: " + Text.list(others) + ".");
        }
        return tiles;
    }

    /** The one table. Text counts only where there is nothing else, since it is mostly a readme. */
    Path table(ReadOptions options, List<String> guesses) {
        List<Path> tables = having(file -> Format.named(file)
                .filter(format -> format.type() == SimpleFeatureCollection.class && format != Format.TSV)
                .isPresent());
        Path chosen = choose(tables.isEmpty() || !options.layer().isEmpty() ? files : tables, options);
        if (options.layer().isEmpty()) {
            guesses.add("of its files, " + Text.quote(name(chosen)) + " was read.");
        }
        return chosen;
    }

    private Path choose(List<Path> among, ReadOptions options) {
        List<String> names = among.stream().map(this::name).toList();
        return among.get(names.indexOf(options.choose(names, "file")));
    }
}
