package io.plumbline.wps;

import io.plumbline.catalog.ProcessEntry;
import io.plumbline.format.Format;
import io.plumbline.format.common.XmlOutput;
import io.plumbline.host.Job;
import io.plumbline.host.JobStore;
import io.plumbline.host.Order;
import io.plumbline.host.Reply;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * How a job stands, as WPS tells it.
 *
 * @param address of the service
 * @param mostInline bytes of outputs within a document
 */
record ExecuteResponse(ProcessEntry process, Job job, JobStore store, String address, int mostInline) {

    /** The one output as it is. */
    Reply raw() {
        return job.refusal()
                .map(WpsXml::reply)
                .orElseGet(() -> store.reply(job, job.outputs().get(0).output()));
    }

    /** A document with the status, and at the end the outputs or their addresses. */
    Reply document(boolean stored) throws IOException {
        // A client that polls must learn of the end, so it gets addresses for what is too large.
        long inline = store.inlineBytes(job);
        return inline == 0 || (stored && inline > mostInline)
                ? document(stored, Map.of())
                : store.answer(job, mostInline, contents -> document(stored, contents));
    }

    private Reply document(boolean stored, Map<Order.Wanted, byte[]> inline) {
        List<String> attributes = List.of(
                "serviceInstance",
                address + "?service=WPS&request=GetCapabilities",
                stored ? "statusLocation" : "",
                link("GetExecutionStatus"));
        return WpsXml.reply(200, "wps:ExecuteResponse", attributes, xml -> {
            Descriptions.brief(xml, process);
            xml.open(
                    "wps:Status",
                    "creationTime",
                    Instant.ofEpochMilli(job.times().created())
                            .truncatedTo(ChronoUnit.SECONDS)
                            .toString());
            switch (job.state()) {
                case ACCEPTED -> xml.leaf("wps:ProcessAccepted", "Process accepted.");
                case RUNNING ->
                    xml.leaf(
                            "wps:ProcessStarted",
                            job.message().isEmpty() ? "Running" : job.message(),
                            "percentCompleted",
                            Integer.toString(job.percent()));
                case SUCCESSFUL -> xml.leaf("wps:ProcessSucceeded", "Process succeeded.");
                case FAILED, DISMISSED -> {
                    WpsXml.write(
                            job.refusal().orElseThrow(),
                            xml.open("wps:ProcessFailed").open("ows:ExceptionReport", "version", WpsService.VERSION));
                    xml.close().close();
                }
            }
            xml.close();
            if (job.state() == Job.State.SUCCESSFUL) {
                xml.open("wps:ProcessOutputs");
                job.outputs().forEach(output -> output(xml, output, inline.get(output)));
                xml.close();
            }
        });
    }

    private void output(XmlOutput xml, Order.Wanted wanted, byte @Nullable [] bytes) {
        Parameter<?> output = process.output(wanted.output()).orElseThrow();
        String mimeType = wanted.mimeType();
        Descriptions.names(xml.open("wps:Output"), output);
        if (bytes == null) {
            xml.leaf(
                            "wps:Reference",
                            "",
                            "href",
                            link("GetExecutionResult") + "&outputId=" + output.key,
                            "mimeType",
                            mimeType)
                    .close();
            return;
        }
        xml.open("wps:Data");
        if (output.type == String.class) {
            xml.leaf("wps:LiteralData", new String(bytes, StandardCharsets.UTF_8));
        } else if (mimeType.equals(Format.GEOTIFF.mimeType())) {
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
        xml.close().close();
    }

    private String link(String operation) {
        return address + "?service=WPS&version=" + WpsService.VERSION + "&request=" + operation + "&executionId="
                + job.id();
    }
}
