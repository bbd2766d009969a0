package io.plumbline.wps;

import io.plumbline.catalog.InputFile;
import io.plumbline.catalog.Literals;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.format.Format;
import io.plumbline.format.Loader;
import io.plumbline.format.common.CrsCodes;
import io.plumbline.format.common.XmlInput;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.data.Parameter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.w3c.dom.Element;

/** An Execute document, checked against its process. */
final class ExecuteRequest {

    /** An output that is asked for; literals have no format. */
    record Wanted(Parameter<?> output, Optional<Format> format, boolean byReference) {}

    private final ProcessEntry process;
    private final Map<String, List<Element>> data = new LinkedHashMap<>();
    private final List<Wanted> wanted = new ArrayList<>();
    private final boolean raw;
    private final boolean stored;

    ExecuteRequest(ProcessEntry process, Element root) {
        this.process = process;
        XmlInput.child(root, "DataInputs")
                .ifPresent(inputs -> XmlInput.children(inputs, "Input").forEach(this::addInput));
        for (Parameter<?> input : process.inputs()) {
            if (input.minOccurs > 0 && !data.containsKey(input.key)) {
                throw OwsException.missing(input.key);
            }
        }
        Optional<Element> form = XmlInput.child(root, "ResponseForm");
        Optional<Element> rawOutput = form.flatMap(element -> XmlInput.child(element, "RawDataOutput"));
        Optional<Element> document = form.flatMap(element -> XmlInput.child(element, "ResponseDocument"));
        raw = rawOutput.isPresent();
        stored = document.filter(element -> isTrue(element, "storeExecuteResponse"))
                .isPresent();
        rawOutput.ifPresentOrElse(
                this::addOutput,
                () -> document.ifPresent(
                        element -> XmlInput.children(element, "Output").forEach(this::addOutput)));
        if (wanted.isEmpty()) {
            process.outputs().forEach(output -> wanted.add(new Wanted(output, format(output, ""), false)));
        }
    }

    static String identifier(Element parent) {
        return XmlInput.child(parent, "Identifier")
                .orElseThrow(() -> OwsException.missing("identifier"))
                .getTextContent()
                .strip();
    }

    ProcessEntry process() {
        return process;
    }

    List<Wanted> wanted() {
        return wanted;
    }

    /** Whether the one output is the whole answer. */
    boolean isRaw() {
        return raw;
    }

    /** Whether the response is also to be had from an address. */
    boolean isStored() {
        return stored;
    }

    /** The values for the process. Files pass through a folder, so that they are read as on the command line. */
    Map<String, Object> inputs(Path folder) throws IOException {
        Map<String, Object> values = new HashMap<>();
        List<InputFile> files = new ArrayList<>();
        for (Map.Entry<String, List<Element>> entry : data.entrySet()) {
            Parameter<?> input = process.input(entry.getKey()).orElseThrow();
            Element first = entry.getValue().get(0);
            if (!Format.served(input.type).isEmpty()) {
                files.add(new InputFile(
                        input.key, input.type, List.of(Files.write(folder.resolve(input.key), content(input, first)))));
            } else if (input.type == ReferencedEnvelope.class
                    && first.getLocalName().equals("BoundingBoxData")) {
                values.put(input.key, box(input.key, first));
            } else {
                Literals.parse(
                                input,
                                entry.getValue().stream()
                                        .map(Element::getTextContent)
                                        .toList())
                        .ifPresent(value -> values.put(input.key, value));
            }
        }
        files.forEach(file -> values.put(file.input(), file.read(values, new Loader(false))));
        return values;
    }

    private void addInput(Element element) {
        String name = identifier(element);
        Parameter<?> input =
                process.input(name).orElseThrow(() -> unknown("input", name, process.inputsWithFileOptions()));
        Element value = XmlInput.child(element, "Data")
                .flatMap(parent -> XmlInput.children(parent).stream().findFirst())
                .orElseThrow(
                        () -> OwsException.invalid(
                                name,
                                "`" + name
                                        + "` has no Data; this server fetches no references, so put the value in the request."));
        List<Element> values = data.computeIfAbsent(name, key -> new ArrayList<>());
        values.add(value);
        if (values.size() > input.maxOccurs) {
            throw OwsException.invalid(
                    name, "`" + name + "` is given too often; it takes " + Text.count(input.maxOccurs, "value") + ".");
        }
    }

    private void addOutput(Element element) {
        String name = identifier(element);
        Parameter<?> output = process.output(name).orElseThrow(() -> unknown("output", name, process.outputs()));
        wanted.add(
                new Wanted(output, format(output, element.getAttribute("mimeType")), isTrue(element, "asReference")));
    }

    private static Optional<Format> format(Parameter<?> output, String mimeType) {
        List<Format> served = Format.served(output.type);
        Optional<Format> format = served.stream()
                .filter(own -> mimeType.isEmpty()
                        || own.mimeType().replace(" ", "").equalsIgnoreCase(mimeType.replace(" ", "")))
                .findFirst();
        if (format.isEmpty() && !served.isEmpty()) {
            throw OwsException.invalid(
                    output.key,
                    "`" + output.key + "` cannot be " + Text.quote(mimeType) + "; ask for one of "
                            + Text.list(served.stream().map(Format::mimeType).toList()) + ".");
        }
        return format;
    }

    /** The bytes of a file. Their format is told from themselves, since clients often name none or a wrong one. */
    private static byte[] content(Parameter<?> input, Element element) {
        List<Element> embedded = XmlInput.children(element);
        if (!embedded.isEmpty()) {
            return XmlInput.serialise(embedded.get(0));
        }
        String text = element.getTextContent();
        // The starts of a TIFF, a zip and a GeoPackage, in base64.
        boolean binary =
                Stream.of("SUkq", "SUkr", "TU0A", "UEsDB", "U1FMaXRl").anyMatch(text.stripLeading()::startsWith);
        if (!binary && !element.getAttribute("encoding").equalsIgnoreCase("base64")) {
            return text.getBytes(StandardCharsets.UTF_8);
        }
        try {
            return Base64.getDecoder().decode(StringUtils.deleteWhitespace(text));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("`" + input.key + "` is not valid base64; encode the whole file.", e);
        }
    }

    private static ReferencedEnvelope box(String input, Element element) {
        String crs = element.getAttribute("crs");
        List<String> edges = new ArrayList<>();
        for (String corner : List.of("LowerCorner", "UpperCorner")) {
            List<String> pair = new ArrayList<>(List.of(XmlInput.child(element, corner)
                    .map(Element::getTextContent)
                    .orElse("")
                    .strip()
                    .split("\\s+")));
            if (CrsCodes.isNorthFirst(crs)) {
                Collections.reverse(pair);
            }
            edges.addAll(pair);
        }
        return Literals.area(input, edges, crs.isEmpty() ? null : CrsCodes.parse(crs));
    }

    private static boolean isTrue(Element element, String attribute) {
        return element.getAttribute(attribute).matches("(?i)true|1");
    }

    private OwsException unknown(String kind, String name, List<Parameter<?>> known) {
        return OwsException.invalid(
                name,
                process.identifier() + " has no " + kind + " " + Text.quote(name) + "; it has "
                        + known.stream().map(parameter -> parameter.key).collect(Collectors.joining(", ")) + ".");
    }
}
