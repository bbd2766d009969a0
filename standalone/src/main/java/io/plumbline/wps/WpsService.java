package io.plumbline.wps;

import io.plumbline.catalog.ProcessEntry;
import io.plumbline.format.common.XmlInput;
import io.plumbline.host.HostSettings;
import io.plumbline.host.Job;
import io.plumbline.host.JobQueue;
import io.plumbline.host.JobStore;
import io.plumbline.host.Refusal;
import io.plumbline.host.Reply;
import io.plumbline.job.Text;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.w3c.dom.Element;

/** The operations of WPS, from a query or from a document. */
public final class WpsService {
    /** Of the service, below the host's URL. */
    public static final String PATH = "/wps";

    static final String VERSION = "1.0.0";

    private final List<ProcessEntry> processes = ProcessEntry.all();
    private final HostSettings settings;
    private final JobStore store;
    private final JobQueue queue;

    public WpsService(HostSettings settings, JobStore store, JobQueue queue) {
        this.settings = settings;
        this.store = store;
        this.queue = queue;
    }

    /** What it returns gives the answer, and may wait for a job to end. The base is the host's own URL. */
    public Callable<Reply> get(Map<String, String> query, String base) throws IOException {
        checkService(
                required(query, "service"),
                query.getOrDefault("acceptversions", query.getOrDefault("version", VERSION)));
        String operation = required(query, "request");
        if (operation.equalsIgnoreCase("execute")) {
            return execute(ExecuteRequest.of(find(required(query, "identifier")), query), base);
        }
        Reply reply =
                switch (operation.toLowerCase(Locale.ROOT)) {
                    case "getcapabilities" -> Descriptions.capabilities(processes, base + PATH);
                    case "describeprocess" ->
                        describe(List.of(required(query, "identifier").split(",")));
                    case "getexecutionstatus" ->
                        response(store.get(required(query, "executionid")), base)
                                .document(true);
                    case "getexecutionresult" ->
                        store.reply(store.finished(required(query, "executionid")), required(query, "outputid"));
                    case "dismiss" ->
                        response(queue.dismiss(required(query, "executionid")), base)
                                .document(false);
                    default -> throw unsupported(operation);
                };
        return () -> reply;
    }

    /** Likewise. */
    public Callable<Reply> post(Element root, String base) throws IOException {
        checkService(
                root.hasAttribute("service") ? root.getAttribute("service") : "WPS",
                root.hasAttribute("version") ? root.getAttribute("version") : VERSION);
        if (root.getLocalName().equals("Execute")) {
            return execute(ExecuteRequest.of(find(ExecuteRequest.identifier(root)), root), base);
        }
        Reply reply =
                switch (root.getLocalName()) {
                    case "GetCapabilities" -> Descriptions.capabilities(processes, base + PATH);
                    case "DescribeProcess" ->
                        describe(XmlInput.children(root, "Identifier").stream()
                                .map(Element::getTextContent)
                                .toList());
                    default -> throw unsupported(root.getLocalName());
                };
        return () -> reply;
    }

    private Callable<Reply> execute(ExecuteRequest request, String base) throws IOException {
        JobQueue.Ticket ticket = queue.submit(request.order(), request.raw(), base);
        if (request.stored()) {
            return () -> response(ticket.job(), base).document(true);
        }
        return request.raw()
                ? () -> response(ticket.done().join(), base).raw()
                : () -> response(ticket.done().join(), base).document(false);
    }

    private ExecuteResponse response(Job job, String base) {
        return new ExecuteResponse(find(job.process()), job, store, base + PATH, settings.requestBytes());
    }

    private Reply describe(List<String> identifiers) {
        if (identifiers.isEmpty()) {
            throw Refusal.missing("identifier");
        }
        boolean all =
                identifiers.stream().anyMatch(identifier -> identifier.strip().equalsIgnoreCase("all"));
        return Descriptions.of(
                all
                        ? processes
                        : identifiers.stream().map(this::find).distinct().toList());
    }

    private ProcessEntry find(String identifier) {
        return processes.stream()
                .filter(process -> process.identifier().equals(identifier.strip()))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(
                        "identifier",
                        "There is no process " + Text.quote(identifier) + "; use one of "
                                + processes.stream()
                                        .map(ProcessEntry::identifier)
                                        .collect(Collectors.joining(", ")) + "."));
    }

    private static void checkService(String service, String versions) {
        if (!service.equalsIgnoreCase("WPS")) {
            throw Refusal.invalid("service", "The service is " + Text.quote(service) + "; this is WPS.");
        }
        if (!List.of(versions.split(",")).contains(VERSION)) {
            throw new Refusal(
                    400,
                    "VersionNegotiationFailed",
                    "version",
                    "The version is " + Text.quote(versions) + "; use " + VERSION + ".");
        }
    }

    private static String required(Map<String, String> query, String name) {
        String value = query.get(name);
        if (value == null || value.isEmpty()) {
            throw Refusal.missing(name);
        }
        return value;
    }

    private static Refusal unsupported(String operation) {
        return new Refusal(
                400,
                "OperationNotSupported",
                "request",
                Text.quote(operation)
                        + " is not served this way; use GetCapabilities, DescribeProcess or Execute, or by GET also GetExecutionStatus, GetExecutionResult or Dismiss.");
    }
}
