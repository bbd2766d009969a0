package io.plumbline.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.cli.Hosts;
import io.plumbline.support.TestFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who may ask the host, and what it will read. Every server here is the test's own, on loopback. */
@Tag("capped")
class GuardTest {

    private static final String TOKEN = "0123456789abcdef";

    @TempDir
    private Path folder;

    @Test
    void otherMachinesNeedATokenOrAnOptOut() {
        assertThatThrownBy(() -> Hosts.start("--url https://maps.example")).hasMessageContaining("--no-token");
        assertThatThrownBy(() -> Hosts.settings("--address 0.0.0.0")).hasMessageContaining("PLUMBLINE_TOKEN");
        assertThatThrownBy(() -> Hosts.start("", "short")).hasMessageContaining("at least 16");
    }

    @Test
    void aTokenAndAnOriginAreChecked() throws Exception {
        try (Host host =
                Hosts.start("--allow-origin https://portal.example --url https://maps.example/geodesy/", TOKEN)) {
            Client client = new Client(host.base());
            String basic =
                    "Basic " + Base64.getEncoder().encodeToString(("me:" + TOKEN).getBytes(StandardCharsets.UTF_8));
            for (String given : List.of("Bearer " + TOKEN, basic, "Bearer " + TOKEN + "x", "Basic !", "Bearer")) {
                assertThat(client.send("GET", "/jobs", "", "Authorization", given)
                                .statusCode())
                        .as(given)
                        .isEqualTo(given.endsWith(TOKEN) || given.equals(basic) ? 200 : 401);
            }
            assertThat(client.send("GET", "/wps?service=WPS&request=GetCapabilities", "")
                            .statusCode())
                    .isEqualTo(401);
            assertThat(client.send("GET", "/health", "").statusCode()).isEqualTo(200);
            assertThat(client.send("GET", "/", "", "Authorization", basic, "Origin", "https://maps.example")
                            .body())
                    .contains("https://maps.example/geodesy/processes");
            assertThat(client.send("OPTIONS", "/jobs", "", "Origin", "https://portal.example")
                            .headers()
                            .firstValue("Access-Control-Allow-Origin"))
                    .contains("https://portal.example");
            assertThat(client.send(
                                    "GET",
                                    "/jobs",
                                    "",
                                    "Authorization",
                                    basic,
                                    "Origin",
                                    "https://portal.example.other.example")
                            .statusCode())
                    .isEqualTo(403);
            assertThat(client.send(
                                    "GET",
                                    "/wps?service=WPS&request=Execute",
                                    "",
                                    "Authorization",
                                    basic,
                                    "Sec-Fetch-Site",
                                    "cross-site")
                            .statusCode())
                    .isEqualTo(403);
        }
    }

    private static String fit(String href) {
        return Client.FIT.replace("benchmarks.csv", href);
    }

    @Test
    void onlyWhatIsInTheDataFolderIsRead() throws Exception {
        Path data = Files.createDirectories(folder.resolve("data/sub")).getParent();
        Path secret = Files.copy(TestFiles.of("benchmarks.csv"), folder.resolve("secret.csv"));
        Files.copy(secret, data.resolve("sub/a b.csv"));
        Files.copy(secret, data.resolve(".hidden.csv"));
        Files.createSymbolicLink(data.resolve("link.csv"), secret);
        Files.createSymbolicLink(data.resolve("up"), folder);
        try (Host host = Hosts.start("--data " + data)) {
            Client client = new Client(host.base());
            assertThat(client.get("/data").findValuesAsText("name")).containsExactly("sub/a b.csv");
            for (String href : List.of("sub/a b.csv", "/data/sub/a%20b.csv", host.base() + "/data/sub/a%20b.csv")) {
                assertThat(client.run("CorrectionSurface", fit(href)).statusCode())
                        .as(href)
                        .isEqualTo(200);
            }
            for (String href : List.of(
                    "../secret.csv",
                    "/data/%2e%2e/secret.csv",
                    "/data/%zz",
                    secret.toString(),
                    secret.toUri().toString(),
                    "link.csv",
                    "up/secret.csv",
                    ".hidden.csv")) {
                assertThat(client.run("CorrectionSurface", fit(href)).statusCode())
                        .as(href)
                        .isEqualTo(400);
            }
        }
    }

    private static com.sun.net.httpserver.HttpServer mock(AtomicInteger calls) throws IOException {
        com.sun.net.httpserver.HttpServer server =
                com.sun.net.httpserver.HttpServer.create(new java.net.InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            calls.incrementAndGet();
            String target = exchange.getRequestURI().getQuery();
            Optional.ofNullable(target)
                    .ifPresent(own -> exchange.getResponseHeaders().set("Location", own));
            exchange.sendResponseHeaders(target == null ? 200 : 302, 0);
            try (OutputStream out = exchange.getResponseBody()) {
                out.write(
                        exchange.getRequestURI().getPath().equals("/large")
                                ? new byte[3 << 20]
                                : Files.readAllBytes(TestFiles.of("benchmarks.csv")));
            }
        });
        server.start();
        return server;
    }

    @Test
    void onlyAllowedSourcesAreFetchedAlsoAfterARedirect() throws Exception {
        AtomicInteger forbidden = new AtomicInteger();
        var servers = List.of(mock(new AtomicInteger()), mock(forbidden));
        List<String> hosts = servers.stream()
                .map(server -> "127.0.0.1:" + server.getAddress().getPort())
                .toList();
        String good = "http://" + hosts.get(0);
        String bad = "http://" + hosts.get(1);
        try (Host host = Hosts.start("--max-request 1 --allow-source " + hosts.get(0));
                Host plain = Hosts.start("")) {
            Client client = new Client(host.base());
            assertThat(client.run("CorrectionSurface", fit(good + "/a?/b")).body())
                    .contains("looRms");
            assertThat(client.run("CorrectionSurface", fit(bad + "/a")).body()).contains("does not fetch");
            assertThat(client.run("CorrectionSurface", fit(good + "/a?" + bad + "/b"))
                            .body())
                    .contains("is redirected to");
            assertThat(client.run("CorrectionSurface", fit(good + "@" + hosts.get(1) + "/a"))
                            .body())
                    .contains("plain http");
            assertThat(client.run(
                                    "CorrectionSurface",
                                    fit(good + "/a?"
                                            + TestFiles.of("benchmarks.csv").toUri()))
                            .body())
                    .contains("plain http");
            assertThat(client.run("CorrectionSurface", fit(good + "/large")).statusCode())
                    .isEqualTo(413);
            assertThat(new Client(plain.base())
                            .run("CorrectionSurface", fit(bad + "/a"))
                            .body())
                    .contains("does not fetch");
            assertThat(forbidden).hasValue(0);
        } finally {
            servers.forEach(server -> server.stop(0));
        }
    }
}
