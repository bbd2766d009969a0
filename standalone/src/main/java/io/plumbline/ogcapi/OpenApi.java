package io.plumbline.ogcapi;

import io.plumbline.job.Findings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;

/** The routes, and their description. */
public final class OpenApi {
    static final String MIME_TYPE = "application/vnd.oai.openapi+json;version=3.0";

    /** Each with its method, path, statuses and summary. */
    private static final List<String[]> ROUTES = Stream.of(
                    "get / 200 Links to the rest",
                    "get /api 200 This document",
                    "get /conformance 200 The conformance classes",
                    "get /processes 200 The processes",
                    "get /processes/{processID} 200,404 A process's inputs and outputs",
                    "post /processes/{processID}/execution 200,201,204,400,404,413,503 Runs a process; with the header Prefer: respond-async, as a job",
                    "get /jobs 200 The jobs, the newest first",
                    "get /jobs/{jobID} 200,404 A job's status",
                    "delete /jobs/{jobID} 200,404 Cancels a job, or removes its results",
                    "get /jobs/{jobID}/results 200,204,400,404 A job's results",
                    "get /jobs/{jobID}/results/{outputID} 200,404 One of them as a file",
                    "get /data 200 The files that inputs can name",
                    "get /health 200 How many jobs run and wait")
            .map(line -> line.split(" ", 4))
            .toList();

    private OpenApi() {}

    /** Those that a path takes; none if it is no route. */
    public static List<String> methods(String path) {
        return ROUTES.stream()
                .filter(route -> path.matches(route[1].replaceAll("\\{\\w+}", "[^/]+")))
                .map(route -> route[0].toUpperCase(Locale.ROOT))
                .toList();
    }

    /** In OpenAPI 3.0. */
    static Map<String, Object> api(String base) {
        Map<String, Map<String, Object>> paths = new LinkedHashMap<>();
        ROUTES.forEach(route -> {
            Map<String, Object> responses = new LinkedHashMap<>();
            Arrays.stream(route[2].split(","))
                    .forEach(status -> responses.put(
                            status, Map.of("description", HttpStatus.getMessage(Integer.parseInt(status)))));
            Stream<Map<String, Object>> inPath = Pattern.compile("\\{(\\w+)}")
                    .matcher(route[1])
                    .results()
                    .map(name -> parameter(name.group(1), "path"));
            Stream<Map<String, Object>> inQuery = Map.of("/jobs", Listing.JOB_FILTERS, "/processes", Listing.PAGING)
                    .getOrDefault(route[1], List.of())
                    .stream()
                    .map(name -> parameter(name, "query"));
            Map<String, Object> operation = Findings.entry(
                    "summary",
                    route[3],
                    "parameters",
                    Stream.concat(inPath, inQuery).toList(),
                    "responses",
                    responses);
            if (route[0].equals("post")) {
                operation.put(
                        "requestBody",
                        Findings.entry(
                                "required",
                                true,
                                "content",
                                Map.of(
                                        "application/json",
                                        Map.of(
                                                "schema",
                                                Findings.entry(
                                                        "type",
                                                        "object",
                                                        "properties",
                                                        Findings.entry(
                                                                "inputs",
                                                                Map.of("type", "object"),
                                                                "outputs",
                                                                Map.of("type", "object"),
                                                                "response",
                                                                Findings.entry(
                                                                        "type",
                                                                        "string",
                                                                        "enum",
                                                                        List.of("raw", "document"),
                                                                        "default",
                                                                        "raw")))))));
            }
            paths.computeIfAbsent(route[1], path -> new LinkedHashMap<>()).put(route[0], operation);
        });
        return Findings.entry(
                "openapi",
                "3.0.3",
                "info",
                Findings.entry("title", "Plumbline", "version", "1.0.0"),
                "servers",
                List.of(Map.of("url", base)),
                "paths",
                paths);
    }

    private static Map<String, Object> parameter(String name, String place) {
        return Findings.entry(
                "name",
                name,
                "in",
                place,
                "required",
                place.equals("path"),
                "schema",
                switch (name) {
                    case "limit" ->
                        Findings.entry(
                                "type",
                                "integer",
                                "minimum",
                                1,
                                "maximum",
                                Listing.LONGEST_PAGE,
                                "default",
                                Listing.USUAL_PAGE);
                    case "offset", "minDuration", "maxDuration" -> Findings.entry("type", "integer", "minimum", 0);
                    case "processID", "status", "type" ->
                        place.equals("path")
                                ? Map.of("type", "string")
                                : Findings.entry("type", "array", "items", Map.of("type", "string"));
                    default -> Map.of("type", "string");
                });
    }
}
