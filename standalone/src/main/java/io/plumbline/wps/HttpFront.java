package io.plumbline.wps;

import io.plumbline.format.common.XmlInput;
import io.plumbline.job.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Between HTTP and the service: who may ask, how much, and how failures are answered. */
final class HttpFront extends Handler.Abstract {
    static final String PATH = "/wps";

    private static final int LARGEST_REQUEST = 256 << 20;
    private static final Pattern THIS_MACHINE = Pattern.compile("(?i)localhost|127\\.0\\.0\\.1");

    private final WpsService service;

    HttpFront(WpsService service) {
        this.service = service;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        // A job may run for longer than a connection may idle.
        request.addIdleTimeoutListener(timeout -> false);
        Reply reply;
        try {
            reply = answer(request);
        } catch (OwsException e) {
            reply = e.reply();
        } catch (BadInputException e) {
            reply = OwsException.of(e).reply();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            Logger.getLogger(HttpFront.class.getName()).log(Level.SEVERE, "A request failed.", e);
            String text = e instanceof OutOfMemoryError
                    ? "The server ran out of memory; send a smaller job."
                    : "The server failed; its log has the cause.";
            reply = new OwsException(500, "NoApplicableCode", "", text).reply();
        }
        response.setStatus(reply.status());
        response.getHeaders()
                .put(HttpHeader.CONTENT_TYPE, reply.mimeType())
                .put("X-Content-Type-Options", "nosniff")
                .put("Content-Security-Policy", "default-src 'none'; img-src data:; style-src 'unsafe-inline'");
        response.write(true, ByteBuffer.wrap(reply.body()), callback);
        return true;
    }

    private Reply answer(Request request) throws IOException {
        // A web page elsewhere can make a browser call this port; its Host or Origin then gives it away.
        String host = Request.getServerName(request);
        String base = "http://" + host + ":" + Request.getServerPort(request);
        String origin = request.getHeaders().get(HttpHeader.ORIGIN);
        if (!THIS_MACHINE.matcher(host).matches() || (origin != null && !origin.equals(base))) {
            throw new OwsException(
                    403,
                    "NoApplicableCode",
                    "",
                    "This server answers only programs on its own machine, at localhost or 127.0.0.1.");
        }
        if (!Request.getPathInContext(request).equals(PATH)) {
            throw new OwsException(
                    404, "NoApplicableCode", "", "WPS is at " + base + PATH + "?service=WPS&request=GetCapabilities.");
        }
        if (HttpMethod.GET.is(request.getMethod())) {
            return service.get(query(request), base + PATH);
        }
        if (!HttpMethod.POST.is(request.getMethod())) {
            throw new OwsException(405, "OperationNotSupported", "", "Use GET or POST.");
        }
        byte[] body = request.getLength() > LARGEST_REQUEST
                ? new byte[0]
                : Request.asInputStream(request).readNBytes(LARGEST_REQUEST + 1);
        if (Math.max(request.getLength(), body.length) > LARGEST_REQUEST) {
            throw new OwsException(
                    413,
                    "FileSizeExceeded",
                    "",
                    "A request may have " + (LARGEST_REQUEST >> 20)
                            + " MiB; send a compressed GeoTIFF, or use the command line.");
        }
        return service.post(XmlInput.parse(new ByteArrayInputStream(body)), base + PATH);
    }

    /** The parameters, whose names have no case in OWS. */
    private static Map<String, String> query(Request request) {
        Map<String, String> query = new HashMap<>();
        try {
            Request.extractQueryParameters(request)
                    .forEach(field -> query.put(field.getName().toLowerCase(Locale.ROOT), field.getValue()));
        } catch (RuntimeException e) {
            throw new BadInputException("The query is not URL-encoded UTF-8; encode it so.", e);
        }
        return query;
    }
}
