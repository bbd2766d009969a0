package io.plumbline.wps;

import io.plumbline.format.common.XmlOutput;
import io.plumbline.host.Refusal;
import io.plumbline.host.Reply;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The frame of every answer, and exception reports. */
public final class WpsXml {

    private WpsXml() {}

    /** A document with a root element in WPS's namespaces, and attributes as name and value in turn. */
    static Reply reply(int status, String root, List<String> attributes, Consumer<XmlOutput> content) {
        StringWriter text = new StringWriter();
        XmlOutput xml = new XmlOutput(text).markup("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        Stream<String> common = Stream.of(
                "xmlns:wps",
                "http://www.opengis.net/wps/1.0.0",
                "xmlns:ows",
                "http://www.opengis.net/ows/1.1",
                "xmlns:xlink",
                "http://www.w3.org/1999/xlink",
                root.startsWith("wps:") ? "service" : "",
                "WPS",
                "version",
                WpsService.VERSION,
                "xml:lang",
                "en");
        content.accept(xml.open(root, Stream.concat(common, attributes.stream()).toArray(String[]::new)));
        xml.close();
        return Reply.of(status, "text/xml", text.toString().getBytes(StandardCharsets.UTF_8));
    }

    public static Reply reply(Refusal refusal) {
        return reply(refusal.status(), "ows:ExceptionReport", List.of(), xml -> write(refusal, xml));
    }

    static void write(Refusal refusal, XmlOutput xml) {
        xml.open(
                        "ows:Exception",
                        "exceptionCode",
                        refusal.code(),
                        refusal.locator().isEmpty() ? "" : "locator",
                        refusal.locator())
                .leaf("ows:ExceptionText", refusal.text())
                .close();
    }
}
