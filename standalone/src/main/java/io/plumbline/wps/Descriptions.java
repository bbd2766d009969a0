package io.plumbline.wps;

import io.plumbline.catalog.Literals;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.format.Format;
import io.plumbline.format.common.XmlOutput;
import io.plumbline.host.Reply;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** The capabilities and the process descriptions. By the schema, most elements within the latter have no namespace. */
final class Descriptions {
    private static final String PROCESS_VERSION = "1.0.0";

    private Descriptions() {}

    static Reply capabilities(List<ProcessEntry> processes, String address) {
        return WpsXml.reply(200, "wps:Capabilities", List.of(), xml -> {
            xml.open("ows:ServiceIdentification")
                    .leaf("ows:Title", "Plumbline")
                    .leaf("ows:Abstract", "Physical geodesy for people who work in GIS")
                    .leaf("ows:ServiceType", "WPS")
                    .leaf("ows:ServiceTypeVersion", WpsService.VERSION)
                    .close();
            xml.open("ows:ServiceProvider")
                    .leaf("ows:ProviderName", "Plumbline")
                    .leaf("ows:ServiceContact", "")
                    .close();
            xml.open("ows:OperationsMetadata");
            for (String operation : List.of("GetCapabilities", "DescribeProcess", "Execute")) {
                xml.open("ows:Operation", "name", operation).open("ows:DCP").open("ows:HTTP");
                xml.leaf("ows:Get", "", "xlink:href", address);
                xml.leaf("ows:Post", "", "xlink:href", address).close().close().close();
            }
            xml.close().open("wps:ProcessOfferings");
            processes.forEach(process -> brief(xml, process));
            xml.close().open("wps:Languages");
            xml.open("wps:Default").leaf("ows:Language", "en").close();
            xml.open("wps:Supported").leaf("ows:Language", "en").close().close();
        });
    }

    static Reply of(List<ProcessEntry> processes) {
        return WpsXml.reply(
                200, "wps:ProcessDescriptions", List.of(), xml -> processes.forEach(process -> describe(xml, process)));
    }

    static void brief(XmlOutput xml, ProcessEntry process) {
        names(
                        xml.open("wps:Process", "wps:processVersion", PROCESS_VERSION),
                        process.identifier(),
                        process.title(),
                        process.description())
                .close();
    }

    static XmlOutput names(XmlOutput xml, Parameter<?> parameter) {
        return names(xml, parameter.key, parameter.key, parameter.description.toString());
    }

    private static XmlOutput names(XmlOutput xml, String identifier, String title, String description) {
        return xml.leaf("ows:Identifier", identifier).leaf("ows:Title", title).leaf("ows:Abstract", description);
    }

    private static void describe(XmlOutput xml, ProcessEntry process) {
        xml.open(
                "ProcessDescription",
                "wps:processVersion",
                PROCESS_VERSION,
                "storeSupported",
                "true",
                "statusSupported",
                "true");
        names(xml, process.identifier(), process.title(), process.description()).open("DataInputs");
        for (Parameter<?> input : process.inputsWithFileOptions()) {
            names(
                    xml.open(
                            "Input",
                            "minOccurs",
                            Integer.toString(input.minOccurs),
                            "maxOccurs",
                            Integer.toString(input.maxOccurs)),
                    input);
            if (input.type == ReferencedEnvelope.class) {
                xml.open("BoundingBoxData")
                        .open("Default")
                        .leaf("CRS", "EPSG:4326")
                        .close();
                xml.open("Supported").leaf("CRS", "EPSG:4326").close().close();
            } else if (Format.served(input.type).isEmpty()) {
                literal(xml, input);
            } else {
                formats(xml, "ComplexData", input, true);
            }
            xml.close();
        }
        xml.close().open("ProcessOutputs");
        for (Parameter<?> output : process.outputs()) {
            names(xml.open("Output"), output);
            if (Format.served(output.type).isEmpty()) {
                dataType(xml.open("LiteralOutput"), output).close();
            } else {
                formats(xml, "ComplexOutput", output, false);
            }
            xml.close();
        }
        xml.close().close();
    }

    private static void literal(XmlOutput xml, Parameter<?> input) {
        dataType(xml.open("LiteralData"), input);
        xml.open(input.type.isEnum() ? "ows:AllowedValues" : "ows:AnyValue");
        Literals.choices(input).forEach(choice -> xml.leaf("ows:Value", choice));
        xml.close();
        Literals.defaultText(input).ifPresent(value -> xml.leaf("DefaultValue", value));
        xml.close();
    }

    private static XmlOutput dataType(XmlOutput xml, Parameter<?> parameter) {
        String type = Map.<Class<?>, String>of(Double.class, "double", Integer.class, "int", Boolean.class, "boolean")
                .getOrDefault(parameter.type, "string");
        return xml.leaf("ows:DataType", "xs:" + type, "ows:reference", "http://www.w3.org/TR/xmlschema-2/#" + type);
    }

    private static void formats(XmlOutput xml, String element, Parameter<?> parameter, boolean zipped) {
        List<Format> formats = Format.served(parameter.type);
        format(xml.open(element).open("Default"), formats.get(0));
        xml.close().open("Supported");
        formats.forEach(format -> format(xml, format));
        if (zipped) {
            xml.open("Format")
                    .leaf("MimeType", "application/zip")
                    .leaf("Encoding", "base64")
                    .close();
        }
        xml.close().close();
    }

    private static void format(XmlOutput xml, Format format) {
        xml.open("Format").leaf("MimeType", format.mimeType());
        if (format == Format.GEOTIFF) {
            xml.leaf("Encoding", "base64");
        }
        xml.close();
    }
}
