package io.plumbline.ogcapi;

import io.plumbline.host.Job;
import io.plumbline.host.Refusal;
import io.plumbline.host.Reply;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Filters and pages the lists of processes and jobs, as a query says. Its names are in lower case. */
final class Listing {
    static final List<String> PAGING = List.of("limit", "offset");
    static final List<String> JOB_FILTERS =
            List.of("limit", "offset", "processID", "status", "type", "datetime", "minDuration", "maxDuration");

    static final int USUAL_PAGE = 100;
    static final int LONGEST_PAGE = 10_000;

    private Listing() {}

    private static long number(Map<String, String> query, String name, long usual) {
        String text = query.get(name.toLowerCase(Locale.ROOT));
        if (text != null && !text.matches("\\d{1,9}")) {
            throw Refusal.invalid(name, name + " is " + Text.quote(text) + "; give a whole number.");
        }
        return text == null ? usual : Long.parseLong(text);
    }

    static Predicate<Job> filter(Map<String, String> query) {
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
                    && (times.started() > 0 || !(query.containsKey("minduration") || query.containsKey("maxduration")))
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

    static Reply page(String name, List<Map<String, Object>> all, Map<String, String> query, String base) {
        long limit = Math.max(1, Math.min(LONGEST_PAGE, number(query, "limit", USUAL_PAGE)));
        long offset = number(query, "offset", 0);
        List<Map<String, Object>> links = new ArrayList<>(List.of(Json.link(base + "/" + name + text(query), "self")));
        if (offset + limit < all.size()) {
            Map<String, String> next = new HashMap<>(query);
            next.put("offset", Long.toString(offset + limit));
            links.add(Json.link(base + "/" + name + text(next), "next"));
        }
        return Json.reply(
                200, Findings.entry(name, all.stream().skip(offset).limit(limit).toList(), "links", links));
    }

    private static String text(Map<String, String> query) {
        return JOB_FILTERS.stream()
                .filter(name -> query.containsKey(name.toLowerCase(Locale.ROOT)))
                .map(name -> name + "="
                        + URLEncoder.encode(query.get(name.toLowerCase(Locale.ROOT)), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&", "?", ""))
                .replaceFirst("\\?$", "");
    }
}
