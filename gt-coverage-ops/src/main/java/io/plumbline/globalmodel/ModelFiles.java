package io.plumbline.globalmodel;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the file of a model. Whoever sends a request to a server can name only those in the folder that its administrator set. */
public final class ModelFiles {
    /** The system property that names that folder. */
    public static final String FOLDER = "plumbline.models";

    private static final ThreadLocal<Boolean> PATHS_ALLOWED = ThreadLocal.withInitial(() -> false);

    private ModelFiles() {}

    /** Runs a job of the machine's own user, for whom a model is any path. */
    public static <T> T allowingPaths(Supplier<T> job) {
        PATHS_ALLOWED.set(true);
        try {
            return job.get();
        } finally {
            PATHS_ALLOWED.remove();
        }
    }

    public static Path find(String name) {
        if (PATHS_ALLOWED.get()) {
            return Path.of(name);
        }
        String folder = System.getProperty(FOLDER, "");
        if (folder.isEmpty() || !Files.isDirectory(Path.of(folder))) {
            throw new BadInputException(
                    "`globalModel` names a file in this server's folder of models, and it has none; its administrator can set one with the system property "
                            + FOLDER + ".");
        }
        // The name is only ever compared, and never made into a path.
        try (Stream<Path> listed = Files.list(Path.of(folder))) {
            Map<String, Path> models = listed.filter(Files::isRegularFile)
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .collect(Collectors.toMap(
                            file -> file.getFileName().toString(), file -> file, (a, b) -> a, TreeMap::new));
            return Optional.ofNullable(models.get(name))
                    .orElseThrow(() -> new BadInputException(
                            "`globalModel` is " + Text.quote(name) + ", which this server does not have; "
                                    + (models.isEmpty()
                                            ? "its folder of models is empty."
                                            : "give one of " + Text.list(models.keySet()) + ".")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
