package io.plumbline.ogcapi;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.host.DataFolder;
import io.plumbline.host.HostSettings;
import io.plumbline.host.Job;
import io.plumbline.host.JobQueue;
import io.plumbline.host.JobStore;
import io.plumbline.host.Refusal;
import io.plumbline.host.Reply;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The routes. */
public final class OgcApi {

    private final List<ProcessEntry> processes = ProcessEntry.all();
    private final HostSettings settings;
    private final JobStore store;
    private final JobQueue queue;

    public OgcApi(HostSettings settings, JobStore store, JobQueue queue) {
        this.settings = settings;
        this.store = store;
        this.queue = queue;
    }

    /**
     * Answers a GET or a DELETE.
     *
     * @param query with its names in lower case
     * @param base the host's own URL
     */
    public Reply answer(String method, String path, Map<String, String> query, String base) throws IOException {
        List<String> parts = List.of(path.substring(1).split("/", 4));
        String id = parts.size() > 1 ? parts.get(1) : "";
        String route = path.replaceFirst("^(/\\w+)/[^/]+", "$1/*").replaceFirst("/results/[^/]+$", "/results/*");
        return switch (method + " " + route) {
            case "GET /" ->
                Json.reply(
                        200,
                        Findings.entry(
                                "title",
                                "Plumbline",
                                "description",
                                "Physical geodesy for people who work in GIS",
                                "links",
                                List.of(
                                        Json.link(base + "/", "self"),
                                        Findings.entry(
                                                "href",
                                                base + "/api",
                                                "rel",
                                                "service-desc",
                                                "type",
                                                OpenApi.MIME_TYPE),
                                        Json.link(base + "/conformance", Json.relation("conformance")),
                                        Json.link(base + "/processes", Json.relation("processes")),
                                        Json.link(base + "/jobs", Json.relation("job-list")))));
            case "GET /api" -> Reply.of(200, OpenApi.MIME_TYPE, Json.bytes(OpenApi.api(base)));
            case "GET /conformance" ->
                Json.reply(
                        200,
                        Map.of(
                                "conformsTo",
                                Stream.of("core", "ogc-process-description", "json", "oas30", "job-list", "dismiss")
                                        .map(name -> "http://www.opengis.net/spec/ogcapi-processes-1/1.0/conf/" + name)
                                        .toList()));
            case "GET /data" ->
                Json.reply(
                        200,
                        Map.of(
                                "files",
                                new DataFolder(settings.data())
                                        .files().entrySet().stream()
                                                .map(file -> Findings.entry(
                                                        "name",
                                                        file.getKey(),
                                                        "bytes",
                                                        file.getValue().toFile().length()))
                                                .toList()));
            case "GET /processes" ->
                Listing.page(
                        "processes",
                        processes.stream()
                                .map(process -> ProcessDocuments.summary(process, base))
                                .toList(),
                        query,
                        base);
            case "GET /processes/*" -> Json.reply(200, ProcessDocuments.of(find(id), base));
            case "GET /jobs" ->
                Listing.page(
                        "jobs",
                        store.all().stream()
                                .filter(Listing.filter(query))
                                .map(job -> status(job, base))
                                .toList(),
                        query,
                        base);
            case "GET /jobs/*" -> Json.reply(200, status(store.get(id), base));
            case "DELETE /jobs/*" -> Json.reply(200, status(queue.dismiss(id), base));
            case "GET /jobs/*/results" -> Execution.results(store.finished(id), store, base, settings.requestBytes());
            case "GET /jobs/*/results/*" -> store.reply(store.finished(id), parts.get(3));
            default -> throw noRoute(base);
        };
    }

    /** Admits a job. What it returns gives the answer, and may wait for the job to end. */
    public Callable<Reply> post(String path, byte[] body, boolean async, String base) throws IOException {
        Matcher route = Pattern.compile("/processes/([^/]+)/execution").matcher(path);
        if (!route.matches()) {
            throw noRoute(base);
        }
        ProcessEntry process = find(route.group(1));
        JsonNode request = Json.parse(body);
        JobQueue.Ticket ticket = queue.submit(Execution.order(process, request), Execution.isRaw(request), base);
        String address = base + "/jobs/" + ticket.job().id();
        return async
                ? () -> Json.reply(201, status(ticket.job(), base))
                        .with("Location", address)
                        .with("Preference-Applied", "respond-async")
                : () -> Execution.results(ticket.done().join(), store, base, settings.requestBytes())
                        .with("Link", "<" + address + ">; rel=\"monitor\"");
    }

    private static Refusal noRoute(String base) {
        return new Refusal(
                404,
                Refusal.OTHER,
                "",
                "There is no such route for this method; see " + base + "/api, or WPS at " + base + "/wps.");
    }

    private ProcessEntry find(String id) {
        return processes.stream()
                .filter(process -> process.identifier().equals(id)
                        || process.name().getLocalPart().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404,
                        "NoSuchProcess",
                        "",
                        "There is no process " + Text.quote(id) + "; /processes lists them."));
    }

    private Map<String, Object> status(Job job, String base) {
        String own = base + "/jobs/" + job.id();
        Map<String, Object> status = Findings.entry(
                "type",
                "process",
                "processID",
                job.process(),
                "jobID",
                job.id(),
                "status",
                job.state().name().toLowerCase(Locale.ROOT),
                "message",
                job.message(),
                "progress",
                job.percent());
        new TreeMap<>(Map.of(
                        "created",
                        job.times().created(),
                        "started",
                        job.times().started(),
                        "finished",
                        job.times().finished()))
                .forEach((name, time) -> {
                    if (time > 0) {
                        status.put(name, Instant.ofEpochMilli(time).toString());
                    }
                });
        if (job.isFinished() && job.state() != Job.State.DISMISSED) {
            status.put("expires", store.expiry(job).toString());
        }
        status.put(
                "links",
                job.state() == Job.State.SUCCESSFUL
                        ? List.of(Json.link(own, "self"), Json.link(own + "/results", Json.relation("results")))
                        : List.of(Json.link(own, "self")));
        return status;
    }
}
