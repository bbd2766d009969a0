package io.plumbline.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.cli.Hosts;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;

/** Calls OGC API on a host that a test started. In JSON, ' stands for ". */
record Client(URI base) {

    static final String FIT =
            "{'inputs': {'points': {'href': 'benchmarks.csv'}, 'kernel': 'LINEAR', 'cellSize': 0.01}, 'response': 'document'}";

    /** It takes hours. */
    static final String LONG = "{'inputs': {'dem': {'href': 'dem.asc'}, 'method': 'PRISM'}}";

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    HttpResponse<String> send(String method, String path, String body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
        return HTTP.send(
                (headers.length > 0 ? request.headers(headers) : request).build(),
                HttpResponse.BodyHandlers.ofString(StandardCharsets.ISO_8859_1));
    }

    /** Of a GET, whose body is read and dropped. */
    int status(String path) throws Exception {
        return HTTP.send(HttpRequest.newBuilder(base.resolve(path)).build(), HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    static JsonNode json(HttpResponse<String> response) throws IOException {
        return new ObjectMapper().readTree(response.body());
    }

    JsonNode get(String path) throws Exception {
        return json(send("GET", path, ""));
    }

    HttpResponse<String> run(String process, String request, String... headers) throws Exception {
        return send("POST", "/processes/geoid:" + process + "/execution", request, headers);
    }

    /** The job's path. */
    String start(String process, String request) throws Exception {
        HttpResponse<String> response = run(process, request, "Prefer", "respond-async");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
        return URI.create(response.headers().firstValue("Location").orElseThrow())
                .getPath();
    }

    JsonNode await(String job, String status) throws Exception {
        return Hosts.await(() -> get(job), own -> own.path("status").asText().equals(status));
    }
}
