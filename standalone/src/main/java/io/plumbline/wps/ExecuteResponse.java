package io.plumbline.wps;

import io.plumbline.format.Format;
import io.plumbline.format.common.XmlOutput;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** The answer to one Execute: an output as it is, or a document that holds the outputs or their addresses. */
final class ExecuteResponse {
    private final ExecuteRequest request;
    private final ResultStore store;
    private final String address;
    private final String execution = UUID.randomUUID().toString();

    ExecuteResponse(ExecuteRequest request, ResultStore store, String address) {
        this.request = request;
        this.store = store;
        this.address = address;
    }

    /** Encodes the results, by way of files in a folder. */
    Reply succeeded(Map<String, Object> results, Path folder) throws IOException {
        List<Consumer<XmlOutput>> outputs = new ArrayList<>();
        for (ExecuteRequest.Wanted wanted : request.wanted()) {
            if (results.get(wanted.output().key) == null) {
                if (request.isRaw()) {
                    throw new BadInputException(
                            "These inputs give no `" + wanted.output().key + "`; ask for another output.");
                }
                continue;
            }
            String name = wanted.output().key + "-" + outputs.size();
            Reply encoded = encode(
                    wanted, Objects.requireNonNull(results.get(wanted.output().key)), folder.resolve(name + ".out"));
            if (request.isRaw()) {
                return encoded;
            }
            if (wanted.byReference()) {
                store.put(execution, name, encoded);
            }
            outputs.add(xml -> {
                Descriptions.names(xml.open("wps:Output"), wanted.output());
                if (wanted.byReference()) {
                    xml.leaf(
                            "wps:Reference",
                            "",
                            "href",
                            link("GetExecutionResult") + "&outputId=" + name,
                            "mimeType",
                            encoded.mimeType());
                } else {
                    inline(xml.open("wps:Data"), wanted.format(), encoded.body());
                    xml.close();
                }
                xml.close();
            });
        }
        return document(xml -> {
            xml.leaf("wps:ProcessSucceeded", "Process succeeded.").close().open("wps:ProcessOutputs");
            outputs.forEach(output -> output.accept(xml));
        });
    }

    Reply failed(OwsException failure) throws IOException {
        return request.isRaw()
                ? failure.reply()
                : document(xml -> {
                    failure.write(
                            xml.open("wps:ProcessFailed").open("ows:ExceptionReport", "version", WpsService.VERSION));
                    xml.close().close();
                });
    }

    /** The content starts within the status, and leaves one element open. */
    private Reply document(Consumer<XmlOutput> content) throws IOException {
        List<String> attributes = List.of(
                "serviceInstance",
                address + "?service=WPS&request=GetCapabilities",
                request.isStored() ? "statusLocation" : "",
                link("GetExecutionStatus"));
        Reply reply = Reply.xml(200, "wps:ExecuteResponse", attributes, xml -> {
            Descriptions.brief(xml, request.process());
            content.accept(xml.open(
                    "wps:Status",
                    "creationTime",
                    Instant.now().truncatedTo(ChronoUnit.SECONDS).toString()));
            xml.close();
        });
        if (request.isStored()) {
            store.put(execution, ResultStore.RESPONSE, reply);
        }
        return reply;
    }

    private String link(String operation) {
        return address + "?service=WPS&version=" + WpsService.VERSION + "&request=" + operation + "&executionId="
                + execution;
    }

    private static Reply encode(ExecuteRequest.Wanted wanted, Object value, Path file) throws IOException {
        if (wanted.format().isEmpty()) {
            String text = value.toString();
            String mimeType = text.startsWith("<!DOCTYPE html")
                    ? "text/html"
                    : text.startsWith("{") ? "application/json" : "text/plain";
            return new Reply(200, mimeType, text.getBytes(StandardCharsets.UTF_8));
        }
        try {
            wanted.format().get().write(value, file);
        } catch (BadInputException e) {
            throw new BadInputException("`" + wanted.output().key + "`: " + e.getMessage(), e);
        }
        return new Reply(200, wanted.format().get().mimeType(), Files.readAllBytes(file));
    }

    private static void inline(XmlOutput xml, Optional<Format> format, byte[] bytes) {
        if (format.isEmpty()) {
            xml.leaf("wps:LiteralData", new String(bytes, StandardCharsets.UTF_8));
            return;
        }
        String mimeType = format.get().mimeType();
        if (format.get() == Format.GEOTIFF) {
            xml.open("wps:ComplexData", "mimeType", mimeType, "encoding", "base64")
                    .markup(Base64.getEncoder().encodeToString(bytes))
                    .close();
        } else if (mimeType.startsWith("text/xml")) {
            xml.open("wps:ComplexData", "mimeType", mimeType)
                    .markup(new String(bytes, StandardCharsets.UTF_8))
                    .close();
        } else {
            xml.leaf("wps:ComplexData", new String(bytes, StandardCharsets.UTF_8), "mimeType", mimeType);
        }
    }
}
