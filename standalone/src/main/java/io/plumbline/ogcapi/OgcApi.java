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
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes. */
public final class OgcApi {

    static final List<String> PAGING = List.of("limit", "offset");
    static final List<String> JOB_FILTERS =
            List.of("limit", "offset", "processID", "status", "type", "datetime", "minDuration", "maxDuration");

    private static final int USUAL_PAGE = 100;
    private static final int LONGEST_PAGE = 10_000;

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
                                                "application/vnd.oai.openapi+json;version=3.0"),
                                        Json.link(base + "/conformance", Json.relation("conformance")),
                                        Json.link(base + "/processes", Json.relation("processes")),
                                        Json.link(base + "/jobs", Json.relation("job-list")))));
            case "GET /api" ->
                Reply.of(200, "application/vnd.oai.openapi+json;version=3.0", Json.bytes(ProcessDocuments.api(base)));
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
                page(
                        "processes",
                        processes.stream()
                                .map(process -> ProcessDocuments.summary(process, base))
                                .toList(),
                        query,
                        base);
            case "GET /processes/*" -> Json.reply(200, ProcessDocuments.of(find(id), base));
            case "GET /jobs" ->
                page(
                        "jobs",
                        store.all().stream()
                                .filter(filter(query))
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
                : () -> Execution.results(ticket.done().join(), store, base, settings.requestBytes());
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

    private static long number(Map<String, String> query, String name, long usual) {
        String text = query.get(name.toLowerCase(Locale.ROOT));
        if (text != null && !text.matches("\\d{1,9}")) {
            throw Refusal.invalid(name, name + " is " + Text.quote(text) + "; give a whole number.");
        }
        return text == null ? usual : Long.parseLong(text);
    }

    private static Predicate<Job> filter(Map<String, String> query) {
        BiPredicate<String, String> among = (name, value) ->
                List.of(query.getOrDefault(name, value).split(",")).contains(value);
        long[] seconds = {number(query, "minDuration", 0), number(query, "maxDuration", Integer.MAX_VALUE)};
        String[] ends = query.getOrDefault("datetime", "../..").split("/", 2);
        long[] created = {time(ends[0], 0), time(ends[ends.length - 1], Long.MAX_VALUE)};
        return job -> {
            Job.Times times = job.times();
            long lasted = times.started() == 0
                    ? 0
                    : (job.isFinished() ? times.finished() : System.currentTimeMillis()) - times.started();
            return among.test("processid", job.process())
                    && among.test("status", job.state().name().toLowerCase(Locale.ROOT))
                    && among.test("type", "process")
                    && lasted >= 1000 * seconds[0]
                    && lasted <= 1000 * seconds[1]
                    && times.created() >= created[0]
                    && times.created() <= created[1];
        };
    }

    private static long time(String text, long open) {
        try {
            return text.isEmpty() || text.equals("..")
                    ? open
                    : OffsetDateTime.parse(text).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            throw Refusal.invalid(
                    "datetime",
                    "datetime has " + Text.quote(text)
                            + "; give a time such as 2026-01-31T12:00:00Z, or two with a slash between.");
        }
    }

    private static Reply page(String name, List<Map<String, Object>> all, Map<String, String> query, String base) {
        long limit = Math.max(1, Math.min(LONGEST_PAGE, number(query, "limit", USUAL_PAGE)));
        long offset = number(query, "offset", 0);
        List<Map<String, Object>> links = new ArrayList<>(List.of(Json.link(base + "/" + name, "self")));
        if (offset + limit < all.size()) {
            Map<String, String> next = new TreeMap<>(query);
            next.put("offset", Long.toString(offset + limit));
            links.add(Json.link(
                    next.entrySet().stream()
                            .map(field -> URLEncoder.encode(field.getKey(), StandardCharsets.UTF_8) + "="
                                    + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                            .collect(Collectors.joining("&", base + "/" + name + "?", "")),
                    "next"));
        }
        return Json.reply(
                200, Findings.entry(name, all.stream().skip(offset).limit(limit).toList(), "links", links));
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
