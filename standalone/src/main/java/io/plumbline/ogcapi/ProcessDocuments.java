package io.plumbline.ogcapi;

import io.plumbline.catalog.Literals;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.format.Format;
import io.plumbline.job.Findings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** The descriptions of processes, and of the API itself. */
final class ProcessDocuments {

    private ProcessDocuments() {}

    static Map<String, Object> summary(ProcessEntry process, String base) {
        String own = base + "/processes/" + process.identifier();
        return Findings.entry(
                "id",
                process.identifier(),
                "title",
                process.title(),
                "description",
                process.description(),
                "version",
                "1.0.0",
                "jobControlOptions",
                List.of("sync-execute", "async-execute", "dismiss"),
                "outputTransmission",
                List.of("value", "reference"),
                "links",
                List.of(Json.link(own, "self"), Json.link(own + "/execution", Json.relation("execute"))));
    }

    static Map<String, Object> of(ProcessEntry process, String base) {
        Map<String, Object> inputs = new LinkedHashMap<>();
        process.inputsWithFileOptions()
                .forEach(input -> inputs.put(
                        input.key,
                        Findings.entry(
                                "title",
                                input.key,
                                "description",
                                input.description.toString(),
                                "minOccurs",
                                input.minOccurs,
                                "maxOccurs",
                                input.maxOccurs,
                                "schema",
                                schema(input))));
        Map<String, Object> outputs = new LinkedHashMap<>();
        process.outputs()
                .forEach(output -> outputs.put(
                        output.key,
                        Findings.entry(
                                "title",
                                output.key,
                                "description",
                                output.description.toString(),
                                "schema",
                                schema(output))));
        Map<String, Object> document = summary(process, base);
        document.put("inputs", inputs);
        document.put("outputs", outputs);
        return document;
    }

    /** The first is the usual one. */
    static List<Format> formats(Parameter<?> parameter) {
        return Format.served(parameter.type).stream()
                .sorted(Comparator.comparing(format -> format != Format.GEOJSON))
                .toList();
    }

    private static Map<String, Object> schema(Parameter<?> parameter) {
        if (!formats(parameter).isEmpty()) {
            return Map.of(
                    "oneOf",
                    formats(parameter).stream()
                            .map(format -> format == Format.GEOJSON
                                    ? Findings.entry("type", "object", "format", "geojson-feature-collection")
                                    : format == Format.GEOTIFF
                                            ? Findings.entry(
                                                    "type",
                                                    "string",
                                                    "contentEncoding",
                                                    "binary",
                                                    "contentMediaType",
                                                    format.mimeType())
                                            : Findings.entry("type", "string", "contentMediaType", format.mimeType()))
                            .toList());
        }
        if (parameter.type == ReferencedEnvelope.class) {
            return Findings.entry(
                    "type",
                    "object",
                    "format",
                    "ogc-bbox",
                    "required",
                    List.of("bbox"),
                    "properties",
                    Findings.entry(
                            "bbox",
                            Findings.entry(
                                    "type", "array", "minItems", 4, "maxItems", 4, "items", Map.of("type", "number")),
                            "crs",
                            Map.of("type", "string")));
        }
        Map<String, Object> schema = Findings.entry(
                "type",
                Map.<Class<?>, String>of(Double.class, "number", Integer.class, "integer", Boolean.class, "boolean")
                        .getOrDefault(parameter.type, "string"));
        if (parameter.type.isEnum()) {
            schema.put("enum", Literals.choices(parameter));
        }
        if (parameter.sample != null) {
            schema.put("default", parameter.sample);
        }
        return schema;
    }

    /** In OpenAPI 3.0. */
    static Map<String, Object> api(String base) {
        Map<String, Map<String, Object>> paths = new LinkedHashMap<>();
        Stream.of(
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
                .forEach(route -> {
                    Map<String, Object> responses = new LinkedHashMap<>();
                    Arrays.stream(route[2].split(","))
                            .forEach(status -> responses.put(
                                    status,
                                    Map.of(
                                            "description",
                                            org.eclipse.jetty.http.HttpStatus.getMessage(Integer.parseInt(status)))));
                    Stream<Map<String, Object>> inPath = Pattern.compile("\\{(\\w+)}")
                            .matcher(route[1])
                            .results()
                            .map(name -> parameter(name.group(1), "path"));
                    Stream<Map<String, Object>> inQuery = Map.of(
                                    "/jobs", OgcApi.JOB_FILTERS, "/processes", OgcApi.PAGING)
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
                    paths.computeIfAbsent(route[1], path -> new LinkedHashMap<>())
                            .put(route[0], operation);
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
                Map.of("type", OgcApi.PAGING.contains(name) || name.endsWith("Duration") ? "integer" : "string"));
    }
}
