package io.plumbline.wps;

import io.plumbline.catalog.ProcessEntry;
import io.plumbline.format.common.XmlInput;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.w3c.dom.Element;

/** The operations of WPS, from a query or from a document. */
final class WpsService {
    static final String VERSION = "1.0.0";

    private final List<ProcessEntry> processes = ProcessEntry.all();
    private final ResultStore store;
    /** A job uses all cores, so more at once would only share them, and the memory. */
    private final Semaphore running = new Semaphore(2, true);

    WpsService(ResultStore store) {
        this.store = store;
    }

    Reply get(Map<String, String> query, String address) throws IOException {
        checkService(
                required(query, "service"),
                query.getOrDefault("acceptversions", query.getOrDefault("version", VERSION)));
        String operation = required(query, "request");
        return switch (operation.toLowerCase(Locale.ROOT)) {
            case "getcapabilities" -> Descriptions.capabilities(processes, address);
            case "describeprocess" ->
                describe(List.of(required(query, "identifier").split(",")));
            case "getexecutionstatus" -> store.get(required(query, "executionid"), ResultStore.RESPONSE);
            case "getexecutionresult" -> store.get(required(query, "executionid"), required(query, "outputid"));
            default -> throw unsupported(operation);
        };
    }

    Reply post(Element root, String address) throws IOException {
        checkService(
                root.hasAttribute("service") ? root.getAttribute("service") : "WPS",
                root.hasAttribute("version") ? root.getAttribute("version") : VERSION);
        return switch (root.getLocalName()) {
            case "GetCapabilities" -> Descriptions.capabilities(processes, address);
            case "DescribeProcess" ->
                describe(XmlInput.children(root, "Identifier").stream()
                        .map(Element::getTextContent)
                        .toList());
            case "Execute" -> execute(new ExecuteRequest(find(ExecuteRequest.identifier(root)), root), address);
            default -> throw unsupported(root.getLocalName());
        };
    }

    private Reply execute(ExecuteRequest request, String address) throws IOException {
        Path folder = Files.createTempDirectory("plumbline-job-");
        ExecuteResponse response = new ExecuteResponse(request, store, address);
        running.acquireUninterruptibly();
        try {
            return response.succeeded(request.process().execute(request.inputs(folder), null), folder);
        } catch (BadInputException e) {
            return response.failed(OwsException.of(e));
        } finally {
            running.release();
            FileUtils.deleteQuietly(folder.toFile());
        }
    }

    private Reply describe(List<String> identifiers) {
        if (identifiers.isEmpty()) {
            throw OwsException.missing("identifier");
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
                .orElseThrow(() -> OwsException.invalid(
                        "identifier",
                        "There is no process " + Text.quote(identifier) + "; use one of "
                                + processes.stream()
                                        .map(ProcessEntry::identifier)
                                        .collect(Collectors.joining(", ")) + "."));
    }

    private static void checkService(String service, String versions) {
        if (!service.equalsIgnoreCase("WPS")) {
            throw OwsException.invalid("service", "The service is " + Text.quote(service) + "; this is WPS.");
        }
        if (!List.of(versions.split(",")).contains(VERSION)) {
            throw new OwsException(
                    400,
                    "VersionNegotiationFailed",
                    "version",
                    "The version is " + Text.quote(versions) + "; use " + VERSION + ".");
        }
    }

    private static String required(Map<String, String> query, String name) {
        String value = query.get(name);
        if (value == null || value.isEmpty()) {
            throw OwsException.missing(name);
        }
        return value;
    }

    private static OwsException unsupported(String operation) {
        return new OwsException(
                400,
                "OperationNotSupported",
                "request",
                Text.quote(operation)
                        + " is not served this way; use GetCapabilities, DescribeProcess, or Execute by POST.");
    }
}
