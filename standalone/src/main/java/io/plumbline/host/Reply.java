package io.plumbline.host;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The answer to a request.
 *
 * @param file sent in place of the body
 */
public record Reply(int status, String mimeType, byte[] body, Optional<Path> file, Map<String, String> headers) {

    public static Reply of(int status, String mimeType, byte[] body) {
        return new Reply(status, mimeType, body, Optional.empty(), Map.of());
    }

    public static Reply of(String mimeType, Path file) {
        return new Reply(200, mimeType, new byte[0], Optional.of(file), Map.of());
    }

    /** With one more header. */
    public Reply with(String name, String value) {
        Map<String, String> all = new LinkedHashMap<>(headers);
        all.put(name, value);
        return new Reply(status, mimeType, body, file, all);
    }
}
