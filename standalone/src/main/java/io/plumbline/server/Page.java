package io.plumbline.server;

import io.plumbline.host.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The files of the web page, which are in the jar. */
final class Page {

    private static final Pattern ASSET = Pattern.compile("/web/(vendor/)?\\w+\\.(js|css|txt)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "txt", "text/plain");
    private static final String POLICY =
            "default-src 'self'; img-src data: blob:; style-src 'self' 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'";

    private Page() {}

    /** At / that is the page for a browser, and for programs the landing page of OGC API. */
    static Optional<Reply> file(String path, boolean forBrowser) throws IOException {
        String name = path.equals("/") && forBrowser
                ? "/web/index.html"
                : ASSET.matcher(path).matches() ? path : "";
        try (InputStream in = name.isEmpty() ? null : Page.class.getResourceAsStream(name)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(Reply.of(
                                    200,
                                    TYPES.get(StringUtils.substringAfterLast(name, ".")) + "; charset=utf-8",
                                    in.readAllBytes())
                            .with("Content-Security-Policy", POLICY));
        }
    }
}
