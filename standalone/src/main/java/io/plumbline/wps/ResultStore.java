package io.plumbline.wps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.eclipse.jetty.util.component.AbstractLifeCycle;

/** Outputs that were asked for by reference. They are kept in a temporary folder for an hour, while the server runs. */
final class ResultStore extends AbstractLifeCycle {
    /** The name under which the response document itself is kept. */
    static final String RESPONSE = "response";

    private static final Duration KEPT = Duration.ofHours(1);

    private record Stored(Path file, String mimeType, Instant expiry) {}

    private final Path folder = Files.createTempDirectory("plumbline-results-");
    private final Map<List<String>, Stored> results = new HashMap<>();

    ResultStore() throws IOException {}

    synchronized void put(String execution, String output, Reply content) throws IOException {
        expire();
        Path file = Files.write(Files.createTempFile(folder, "", ""), content.body());
        results.put(
                List.of(execution, output),
                new Stored(file, content.mimeType(), Instant.now().plus(KEPT)));
    }

    synchronized Reply get(String execution, String output) throws IOException {
        expire();
        Stored stored = results.get(List.of(execution, output));
        if (stored == null) {
            throw new OwsException(
                    404,
                    "InvalidParameterValue",
                    "executionId",
                    "There is no such result; results are kept for an hour, so run the job again.");
        }
        return new Reply(200, stored.mimeType, Files.readAllBytes(stored.file));
    }

    private void expire() {
        Instant now = Instant.now();
        results.values()
                .removeIf(stored -> stored.expiry.isBefore(now)
                        && (FileUtils.deleteQuietly(stored.file.toFile()) || !Files.exists(stored.file)));
    }

    @Override
    protected void doStop() {
        FileUtils.deleteQuietly(folder.toFile());
    }
}
