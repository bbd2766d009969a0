package io.plumbline.host;

import io.plumbline.catalog.Literals;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.format.Format;
import io.plumbline.format.common.CrsCodes;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.data.Parameter;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** A job as it is asked for. Each part is checked against the process as it is added. */
public final class Order {

    /** A value of an input. */
    public sealed interface Value {}

    /** Typed text; for an input that takes a file, the name of a published one. */
    public record Literal(String text) implements Value {}

    /** The bytes of a file. */
    public record Inline(byte[] bytes) implements Value {}

    /** An area. */
    public record Box(ReferencedEnvelope area) implements Value {}

    /** The address of a file, and what is to be posted there. */
    public record Reference(String href, Optional<byte[]> body) implements Value {}

    /** An output that is asked for. Text has no MIME type until it is there. */
    public record Wanted(String output, String mimeType, boolean byReference) {}

    private final ProcessEntry process;
    private final Map<String, List<Value>> inputs = new LinkedHashMap<>();
    private final List<Wanted> wanted = new ArrayList<>();

    public Order(ProcessEntry process) {
        this.process = process;
    }

    /** The description of an input, which must exist. */
    public Parameter<?> input(String name) {
        return process.input(name).orElseThrow(() -> unknown("input", name, process.inputsWithFileOptions()));
    }

    public void add(String name, Value value) {
        Parameter<?> input = input(name);
        boolean file = !Format.served(input.type).isEmpty() || Literals.isDocument(input);
        if ((value instanceof Reference && !file) || (value instanceof Box && input.type != ReferencedEnvelope.class)) {
            throw Refusal.invalid(
                    name,
                    "`" + name + "` takes no " + (value instanceof Box ? "bounding box" : "reference")
                            + "; give its value.");
        }
        List<Value> values = inputs.computeIfAbsent(name, key -> new ArrayList<>());
        values.add(
                value instanceof Inline inline && !file
                        ? new Literal(new String(inline.bytes, StandardCharsets.UTF_8))
                        : value);
        if (values.size() > input.maxOccurs) {
            throw Refusal.invalid(
                    name, "`" + name + "` is given too often; it takes " + Text.count(input.maxOccurs, "value") + ".");
        }
    }

    /** Asks for an output; an empty MIME type stands for the usual one. */
    public void want(String name, String mimeType, boolean byReference) {
        Parameter<?> output = process.output(name).orElseThrow(() -> unknown("output", name, process.outputs()));
        List<String> served =
                Format.served(output.type).stream().map(Format::mimeType).toList();
        Optional<String> type = served.stream()
                .filter(own -> mimeType.isEmpty() || own.replace(" ", "").equalsIgnoreCase(mimeType.replace(" ", "")))
                .findFirst();
        if (type.isEmpty() && !served.isEmpty()) {
            throw Refusal.invalid(
                    name,
                    "`" + name + "` cannot be " + Text.quote(mimeType) + "; ask for one of " + Text.list(served) + ".");
        }
        if (name.equals("report")
                && mimeType.startsWith("text/html")
                && inputs.getOrDefault("reportFormat", List.of()).stream()
                        .noneMatch(value -> value instanceof Literal literal
                                && literal.text.strip().equalsIgnoreCase("HTML"))) {
            throw Refusal.invalid(name, "`report` is HTML only with `reportFormat` HTML; set that.");
        }
        if (wanted.stream().anyMatch(own -> own.output.equals(name))) {
            throw Refusal.invalid(name, "The output `" + name + "` is asked for twice; ask for it once.");
        }
        wanted.add(new Wanted(name, type.orElse(""), byReference));
    }

    public ProcessEntry process() {
        return process;
    }

    /** Refuses an order that lacks one. */
    Map<String, List<Value>> inputs() {
        process.inputs().stream()
                .filter(input -> input.minOccurs > 0 && !inputs.containsKey(input.key))
                .findFirst()
                .ifPresent(input -> {
                    throw Refusal.missing(input.key);
                });
        return inputs;
    }

    public List<Wanted> wanted() {
        return List.copyOf(wanted);
    }

    /** From two corners, in the order of the CRS's axes; without a CRS, in that of the result. */
    public static Box box(String input, String crs, Stream<List<String>> corners) {
        List<String> edges = corners.flatMap(corner -> CrsCodes.isNorthFirst(crs) && corner.size() == 2
                        ? Stream.of(corner.get(1), corner.get(0))
                        : corner.stream())
                .toList();
        return new Box(Literals.area(input, edges, crs.isEmpty() ? null : CrsCodes.parse(crs)));
    }

    /** A file from its text. Its format is told from itself, since clients often name none or a wrong one. */
    public static Inline file(String input, String text, String encoding) {
        // The starts of a TIFF, a zip and a GeoPackage, in base64.
        if (!encoding.equalsIgnoreCase("base64")
                && Stream.of("SUkq", "SUkr", "TU0A", "UEsDB", "U1FMaXRl").noneMatch(text.stripLeading()::startsWith)) {
            return new Inline(text.getBytes(StandardCharsets.UTF_8));
        }
        try {
            return new Inline(Base64.getDecoder().decode(StringUtils.deleteWhitespace(text)));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("`" + input + "` is not valid base64; encode the whole file.", e);
        }
    }

    private Refusal unknown(String kind, String name, List<Parameter<?>> known) {
        return Refusal.invalid(
                name,
                process.identifier() + " has no " + kind + " " + Text.quote(name) + "; it has "
                        + known.stream().map(parameter -> parameter.key).collect(Collectors.joining(", ")) + ".");
    }
}
