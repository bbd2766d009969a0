package io.plumbline.ogcapi;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.host.Refusal;
import io.plumbline.host.Reply;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** The JSON of requests and answers. */
public final class Json {

    private static final int DEEPEST = 64;

    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Json() {}

    static JsonNode parse(byte[] body) {
        try {
            return MAPPER.readTree(body);
        } catch (IOException e) {
            throw new BadInputException(
                    "The request cannot be read; it must be JSON, and nest no deeper than " + DEEPEST + ".", e);
        }
    }

    static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of maps, lists and plain values. */
    public static Reply reply(int status, Object value) {
        return Reply.of(status, "application/json", bytes(value));
    }

    /** As RFC 7807 has it. */
    public static Reply reply(Refusal refusal) {
        String name = Map.of(
                        "NoSuchJob",
                        "no-such-job",
                        "NoSuchProcess",
                        "no-such-process",
                        "ResultNotReady",
                        "result-not-ready")
                .get(refusal.code());
        return reply(
                refusal.status(),
                Findings.entry(
                        "type",
                        name == null
                                ? refusal.code()
                                : "http://www.opengis.net/def/exceptions/ogcapi-processes-1/1.0/" + name,
                        "title",
                        refusal.code(),
                        "status",
                        refusal.status(),
                        "detail",
                        refusal.text()));
    }

    static Map<String, Object> link(String href, String relation) {
        return Findings.entry("href", href, "rel", relation, "type", "application/json");
    }

    /** One of the standard's own relations. */
    static String relation(String name) {
        return "http://www.opengis.net/def/rel/ogc/1.0/" + name;
    }
}
