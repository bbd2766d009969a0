package io.plumbline.server;

import io.plumbline.host.HostSettings;
import io.plumbline.host.Refusal;
import io.plumbline.job.Text;
import io.plumbline.wps.WpsService;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;

/** Who may ask. A web page elsewhere can make a browser call this port; its Host or Origin then gives it away. */
record Gate(HostSettings settings) {

    /** No name server can point these elsewhere. */
    private static final Pattern FIXED = Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

    /** The host's URL as the client knows it, if it may use that name. */
    String base(Request request) {
        String host = Request.getServerName(request).toLowerCase(Locale.ROOT);
        Optional<URI> proxy = settings.publicUrl();
        if (!FIXED.matcher(host).matches()
                && !settings.hosts().contains(host)
                && !host.equalsIgnoreCase(settings.address())
                && proxy.filter(url -> host.equalsIgnoreCase(url.getHost())).isEmpty()) {
            throw new Refusal(
                    403,
                    Refusal.OTHER,
                    "",
                    "This server does not answer under the name " + Text.quote(host)
                            + "; use its address, or have that name allowed.");
        }
        int port = Request.getServerPort(request);
        return proxy.map(url -> StringUtils.stripEnd(url.toString(), "/"))
                .orElse("http://" + host + (port == 80 ? "" : ":" + port));
    }

    /** The page from elsewhere that is calling, if it may. */
    Optional<String> foreignOrigin(Request request, String base) {
        Optional<String> origin = Optional.ofNullable(request.getHeaders().get(HttpHeader.ORIGIN))
                .filter(own -> !own.equalsIgnoreCase(base.replaceFirst("(//[^/]*)/.*", "$1")));
        // A picture or a form on another site sends no Origin with a GET, and in WPS a GET can start a job.
        boolean hidden = origin.isEmpty()
                && List.of("cross-site", "same-site")
                        .contains(Objects.toString(request.getHeaders().get("Sec-Fetch-Site"), ""))
                && Request.getPathInContext(request).equals(WpsService.PATH);
        if (hidden
                || origin.filter(own -> !settings.origins().contains(own.toLowerCase(Locale.ROOT)))
                        .isPresent()) {
            throw new Refusal(
                    403,
                    Refusal.OTHER,
                    "",
                    "This server does not answer pages of other sites, unless their origin is allowed.");
        }
        return origin;
    }

    /** The token is that of the scheme Bearer, or the password of Basic with any user. */
    void checkToken(Request request) {
        String[] words = Objects.toString(request.getHeaders().get(HttpHeader.AUTHORIZATION), "")
                .strip()
                .split(" +", 2);
        String given = words.length < 2
                ? ""
                : words[0].equalsIgnoreCase("Basic")
                        ? password(words[1])
                        : words[0].equalsIgnoreCase("Bearer") ? words[1] : "";
        if (settings.token()
                .filter(token -> !MessageDigest.isEqual(
                        given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8)))
                .isPresent()) {
            throw new Refusal(
                    401,
                    Refusal.OTHER,
                    "",
                    "This server needs its token; send it as Authorization: Bearer, or as the password with any user.");
        }
    }

    private static String password(String encoded) {
        try {
            return StringUtils.substringAfter(
                    new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8), ":");
        } catch (IllegalArgumentException e) {
            return "";
        }
    }
}
