package io.plumbline.host;

import io.plumbline.job.PublishedFiles;
import io.plumbline.job.Text;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files that the host publishes by name, listed once for one request. A name is only ever compared, and never made into a path. */
public final class DataFolder {
    private final Optional<Path> folder;
    private @Nullable Map<String, Path> listed;

    public DataFolder(Optional<Path> folder) {
        this.folder = folder;
    }

    /** By their paths within it, with slashes. */
    public Map<String, Path> files() {
        if (listed == null) {
            listed = folder.map(PublishedFiles::in).orElse(Map.of());
        }
        return listed;
    }

    Path find(String input, String name) {
        Map<String, Path> files = files();
        return Optional.ofNullable(files.get(name))
                .or(() -> Optional.ofNullable(files.get(decoded(name))))
                .orElseThrow(() -> Refusal.invalid(
                        input,
                        "`" + input + "` is " + Text.quote(name)
                                + ", which this server does not publish; send the file itself"
                                + (files.isEmpty() ? "." : ", or give one of " + Text.list(files.keySet()) + ".")));
    }

    private static String decoded(String path) {
        try {
            return URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return path;
        }
    }
}
