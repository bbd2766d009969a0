package io.plumbline.globalmodel;

import io.plumbline.job.BadInputException;
import io.plumbline.job.PublishedFiles;
import io.plumbline.job.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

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
        Map<String, Path> models = PublishedFiles.in(Path.of(folder));
        List<String> likely = models.keySet().stream()
                .filter(own -> !own.matches("(?i).*\\.(md|csv|prj|tiff?|asc|xyz|json|hgt|gtx|gri|xlsx?|gpkg)"))
                .toList();
        return Optional.ofNullable(models.get(name))
                .orElseThrow(() -> new BadInputException(
                        "`globalModel` is " + Text.quote(name) + ", which this server does not have; "
                                + (likely.isEmpty()
                                        ? "ask its administrator for the name."
                                        : "give one of " + Text.list(likely) + ".")));
    }
}
