package io.plumbline.host;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The answer to a request.
 *
 * @param body to be read once, and closed
 */
public record Reply(
        int status, String mimeType, InputStream body, long length, List<Map.Entry<String, String>> headers) {
    private static final int LONGEST_IN_MEMORY = 1 << 18;

    public static Reply of(int status, String mimeType, byte[] body) {
        return new Reply(status, mimeType, new ByteArrayInputStream(body), body.length, List.of());
    }

    static Reply of(String mimeType, Path file) {
        try {
            long length = Files.size(file);
            return new Reply(200, mimeType, Files.newInputStream(file), length, List.of());
        } catch (IOException e) {
            throw new Refusal(404, "NoSuchJob", "executionId", "The job's results have been removed; run it again.");
        }
    }

    /** With one more header. */
    public Reply with(String name, String value) {
        return new Reply(
                status,
                mimeType,
                body,
                length,
                Stream.concat(headers.stream(), Stream.of(Map.entry(name, value)))
                        .toList());
    }

    /** With a long body in a file, so that a slow reader holds no memory. */
    Reply spooled() throws IOException {
        if (length <= LONGEST_IN_MEMORY) {
            return this;
        }
        Path file = Files.createTempFile("plumbline-", ".answer");
        try (OutputStream out = Files.newOutputStream(file)) {
            body.transferTo(out);
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw e;
        }
        return new Reply(
                status, mimeType, Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE), length, headers);
    }
}
