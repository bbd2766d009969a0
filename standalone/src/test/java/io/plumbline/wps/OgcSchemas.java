package io.plumbline.wps;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** Validates responses against the OGC's schemas, which come from a jar and never from the network. */
final class OgcSchemas {
    private static final Schema WPS = load("ogc/wps/1.0.0/wpsAll.xsd");

    private OgcSchemas() {}

    static void validate(byte[] xml) throws IOException, SAXException {
        WPS.newValidator().validate(new StreamSource(new ByteArrayInputStream(xml)));
    }

    static Schema load(String name) {
        try {
            SchemaFactory factory = SchemaFactory.newDefaultInstance();
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file,jar");
            DOMImplementationLS inputs = (DOMImplementationLS) DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation();
            factory.setResourceResolver((type, namespace, publicId, systemId, base) -> {
                if (systemId == null || !systemId.startsWith("http")) {
                    return null;
                }
                LSInput input = inputs.createLSInput();
                input.setSystemId(resource(systemId.replace("http://schemas.opengis.net/", "ogc/")
                                .replace("http://www.w3.org/", "w3c/"))
                        .toString());
                return input;
            });
            return factory.newSchema(resource(name));
        } catch (SAXException | ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static URL resource(String name) {
        return Objects.requireNonNull(OgcSchemas.class.getClassLoader().getResource(name), name);
    }
}
