package io.plumbline.host;

import io.plumbline.job.Text;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/** Fetches inputs over HTTP, from the hosts that the administrator allows and from no others, also after a redirect. */
final class Fetcher {

    private static final int MOST_REDIRECTS = 5;

    private final HostSettings settings;
    private final Pace pace;
    private final HttpClient client;

    Fetcher(HostSettings settings, Pace pace) {
        this.settings = settings;
        this.pace = pace;
        client = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NEVER)
                .version(HttpClient.Version.HTTP_1_1)
                .build();
    }

    /** An address that may be fetched. A host without a port is allowed on its usual one alone. */
    URI allowed(String input, Optional<URI> base, String href) {
        URI address;
        try {
            address = base.isPresent() ? base.get().resolve(new URI(href)) : new URI(href);
        } catch (URISyntaxException e) {
            throw Refusal.invalid(
                    input, "`" + input + "` refers to " + Text.quote(href) + ", which is no URL; encode it as one.");
        }
        String scheme = Objects.toString(address.getScheme(), "").toLowerCase(Locale.ROOT);
        if (!List.of("http", "https").contains(scheme) || address.getHost() == null || address.getUserInfo() != null) {
            throw Refusal.invalid(
                    input,
                    "`" + input
                            + "` can refer only to a published file or a plain http or https URL; give one, or send the file itself.");
        }
        String host = address.getHost().toLowerCase(Locale.ROOT);
        int usual = scheme.equals("http") ? 80 : 443;
        int port = address.getPort() < 0 ? usual : address.getPort();
        if (!settings.sources().contains(host + ":" + port)
                && !(port == usual && settings.sources().contains(host))) {
            throw Refusal.invalid(
                    input,
                    "`" + input + "` " + (base.isPresent() ? "is redirected" : "refers") + " to "
                            + Text.quote(host + ":" + port)
                            + ", from which this server does not fetch; send the file itself, or have that host allowed.");
        }
        return address;
    }

    void fetch(String input, URI first, Optional<byte[]> body, Path file, BooleanSupplier cancelled) {
        URI address = first;
        Optional<byte[]> posted = body;
        for (int turn = 0; turn <= MOST_REDIRECTS; turn++) {
            HttpRequest.Builder request = HttpRequest.newBuilder(address);
            posted.ifPresent(bytes ->
                    request.POST(HttpRequest.BodyPublishers.ofByteArray(bytes)).header("Content-Type", "text/xml"));
            HttpResponse<Path> response = await(
                    input,
                    client.sendAsync(
                            request.build(),
                            HttpResponse.BodyHandlers.ofFile(
                                    file,
                                    StandardOpenOption.CREATE,
                                    StandardOpenOption.WRITE,
                                    StandardOpenOption.TRUNCATE_EXISTING)),
                    file,
                    cancelled);
            if (response.statusCode() == 200) {
                return;
            }
            Optional<String> next =
                    response.headers().firstValue("Location").filter(location -> response.statusCode() / 100 == 3);
            address = allowed(
                    input,
                    Optional.of(address),
                    next.orElseThrow(() -> Refusal.invalid(
                            input,
                            "`" + input + "` could not be fetched: its server answered " + response.statusCode()
                                    + "; check the URL.")));
            posted = posted.filter(bytes -> response.statusCode() >= 307);
        }
        throw Refusal.invalid(
                input, "`" + input + "` is redirected more than " + MOST_REDIRECTS + " times; give its final URL.");
    }

    private HttpResponse<Path> await(
            String input, CompletableFuture<HttpResponse<Path>> coming, Path file, BooleanSupplier cancelled) {
        LongPredicate tooSlow = pace.start();
        try {
            while (!cancelled.getAsBoolean()) {
                HttpResponse<Path> response;
                try {
                    response = coming.get(20, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    response = null;
                }
                if (file.toFile().length() > settings.requestBytes()) {
                    throw Refusal.tooLarge(
                            "`" + input + "`",
                            settings.requestBytes(),
                            "refer to a smaller file, or have it published");
                }
                if (response != null) {
                    return response;
                }
                if (tooSlow.test(file.toFile().length())) {
                    throw Refusal.invalid(
                            input,
                            "`" + input
                                    + "` could not be fetched: its server stalls; check the URL, or send the file itself.");
                }
            }
        } catch (ExecutionException e) {
            throw Refusal.invalid(
                    input,
                    "`" + input + "` could not be fetched: its server does not answer, or broke off; check the URL.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            coming.cancel(true);
        }
        throw new CancellationException();
    }
}
