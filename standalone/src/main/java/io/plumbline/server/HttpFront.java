package io.plumbline.server;

import io.plumbline.format.common.XmlInput;
import io.plumbline.host.HostSettings;
import io.plumbline.host.JobQueue;
import io.plumbline.host.JobStore;
import io.plumbline.host.Pace;
import io.plumbline.host.Refusal;
import io.plumbline.host.Reply;
import io.plumbline.job.BadInputException;
import io.plumbline.ogcapi.Json;
import io.plumbline.ogcapi.OgcApi;
import io.plumbline.ogcapi.OpenApi;
import io.plumbline.wps.WpsService;
import io.plumbline.wps.WpsXml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Between HTTP and the protocols: how much may be asked, and how failures are answered. */
final class HttpFront extends Handler.Abstract {

    private final Gate gate;
    private final WpsService wps;
    private final OgcApi api;
    private final JobQueue queue;

    private final RequestBodies bodies;

    HttpFront(HostSettings settings, JobStore store, JobQueue queue) {

        this.queue = queue;
        gate = new Gate(settings);
        wps = new WpsService(settings, store, queue);
        api = new OgcApi(settings, store, queue);
        bodies = new RequestBodies(settings.requestBytes(), Pace.USUAL);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        String path = Request.getPathInContext(request);
        Reply reply;
        try {
            reply = answer(request, response.getHeaders(), path);
        } catch (Exception | OutOfMemoryError e) {
            Refusal refusal = Refusal.of(e);
            reply = path.equals(WpsService.PATH) ? WpsXml.reply(refusal) : Json.reply(refusal);
        }
        response.setStatus(reply.status());
        HttpFields.Mutable headers = response.getHeaders();
        headers.put("X-Content-Type-Options", "nosniff")
                .put("Content-Security-Policy", "default-src 'none'; img-src data:; style-src 'unsafe-inline'")
                .put(HttpHeader.CACHE_CONTROL, "no-store")
                .put(HttpHeader.VARY, "Origin");
        reply.headers().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.joining(", "))))
                .forEach(headers::put);
        if (!reply.mimeType().isEmpty()) {
            headers.put(
                    HttpHeader.CONTENT_TYPE,
                    reply.mimeType() + (reply.mimeType().matches("text/(csv|html)") ? "; charset=utf-8" : ""));
        }
        if (reply.status() == 401) {
            headers.put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"Plumbline\", charset=\"UTF-8\"");
        }
        if (reply.status() == 503) {
            headers.put(HttpHeader.RETRY_AFTER, "5");
        }
        headers.put(HttpHeader.CONTENT_LENGTH, reply.length());
        try (InputStream body = reply.body();
                OutputStream out = Content.Sink.asOutputStream(response)) {
            body.transferTo(out);
        } catch (IOException e) {
            callback.failed(e);
            return true;
        }
        if (reply.status() == 413 && !request.getHeaders().contains(HttpHeader.EXPECT)) {
            RequestBodies.drain(Request.asInputStream(request));
        }
        callback.succeeded();
        return true;
    }

    private Reply answer(Request request, HttpFields.Mutable headers, String path) throws Exception {
        String base = gate.base(request);
        // In WPS a GET can start a job, which a HEAD must not.
        String method =
                HttpMethod.HEAD.is(request.getMethod()) && !path.equals(WpsService.PATH) ? "GET" : request.getMethod();
        gate.foreignOrigin(request, base)
                .ifPresent(origin -> headers.put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, origin)
                        .put(
                                HttpHeader.ACCESS_CONTROL_EXPOSE_HEADERS,
                                "Location, Link, Retry-After, Preference-Applied"));
        if (HttpMethod.OPTIONS.is(method)) {
            return Reply.of(204, "", new byte[0])
                    .with("Access-Control-Allow-Methods", "GET, POST, DELETE")
                    .with("Access-Control-Allow-Headers", "Authorization, Content-Type, Prefer");
        }
        if (path.equals("/health")) {
            return Json.reply(200, queue.load());
        }
        gate.checkToken(request);
        List<String> allowed = path.equals(WpsService.PATH) ? List.of("GET", "POST") : OpenApi.methods(path);
        if (!allowed.isEmpty() && !allowed.contains(method)) {
            headers.put(HttpHeader.ALLOW, String.join(", ", allowed));
            throw new Refusal(405, "OperationNotSupported", "", "Use " + String.join(" or ", allowed) + ".");
        }
        if (HttpMethod.POST.is(method)) {
            return patiently(request, post(request, path, base));
        }
        Optional<Reply> file = Page.file(HttpMethod.GET.is(method) ? path : "", wantsPage(request));
        if (file.isPresent()) {
            return file.get();
        }
        if (!path.equals(WpsService.PATH)) {
            return api.answer(method, path, query(request), base);
        }

        return patiently(request, wps.get(query(request), base));
    }

    /** Java's URLConnection asks for HTML and GIF first, whatever it wants. */
    private static boolean wantsPage(Request request) {
        List<String> types = request.getHeaders().getQualityCSV(HttpHeader.ACCEPT);
        return query(request)
                .getOrDefault("f", types.indexOf("text/html") == 0 && !types.contains("image/gif") ? "html" : "")
                .equals("html");
    }

    /** A job may run for longer than a connection may idle. */
    private static Reply patiently(Request request, java.util.concurrent.Callable<Reply> answer) throws Exception {
        request.addIdleTimeoutListener(timeout -> false);
        return answer.call();
    }

    private java.util.concurrent.Callable<Reply> post(Request request, String path, String base)
            throws IOException, InterruptedException {
        boolean later =
                request.getHeaders().getValuesList("Prefer").stream().anyMatch(wish -> wish.contains("respond-async"));
        return bodies.read(
                Request.asInputStream(request),
                request.getLength(),
                body -> path.equals(WpsService.PATH)
                        ? wps.post(XmlInput.parse(new ByteArrayInputStream(body)), base)
                        : api.post(path, body, later, base));
    }

    /** The parameters, whose names have no case in OWS. */
    private static Map<String, String> query(Request request) {
        Map<String, String> query = new HashMap<>();
        try {
            Request.extractQueryParameters(request)
                    .forEach(field ->
                            query.put(field.getName().toLowerCase(Locale.ROOT), String.join(",", field.getValues())));
        } catch (RuntimeException e) {
            throw new BadInputException("The query is not URL-encoded UTF-8; encode it so.", e);
        }
        return query;
    }
}
