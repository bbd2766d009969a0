package io.plumbline.catalog;

import io.plumbline.format.common.CrsCodes;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;

/** Inputs that are typed as text, on the command line or in a request. */
public final class Literals {
    private Literals() {}

    /** The value of an input from its texts, of which only a list may have several; empty if it is left to the process. */
    public static Optional<Object> parse(Parameter<?> input, List<String> texts) {
        if (input.maxOccurs > 1) {
            List<Object> values = texts.stream()
                    .flatMap(text -> Arrays.stream(text.split(",")))
                    .map(text -> one(input, text.strip()))
                    .toList();
            if (values.size() > input.maxOccurs) {
                throw new BadInputException(
                        "`" + input.key + "` has " + values.size() + " values; give at most " + input.maxOccurs + ".");
            }
            return Optional.of(values);
        }
        if (texts.size() > 1) {
            throw new BadInputException("`" + input.key + "` is given more than once; give it once.");
        }
        String text = texts.get(0).strip();
        boolean chosen =
                Number.class.isAssignableFrom(input.type) && input.sample == null && text.equalsIgnoreCase("auto");
        return chosen ? Optional.empty() : Optional.of(one(input, text));
    }

    /** The names of an enum's values; none for other types. */
    public static List<String> choices(Parameter<?> input) {
        return input.type.isEnum()
                ? Arrays.stream(input.type.getEnumConstants())
                        .map(Object::toString)
                        .toList()
                : List.of();
    }

    public static Optional<String> defaultText(Parameter<?> input) {
        return Optional.ofNullable(input.sample)
                .map(value -> value instanceof Double number ? Text.number(number) : value.toString());
    }

    /** An area from west, south, east and north, in a CRS that is east first or in that of the result. */
    public static ReferencedEnvelope area(String input, List<String> edges, @Nullable CoordinateReferenceSystem crs) {
        double[] at = edges.stream()
                .mapToDouble(edge -> Text.parse(edge.strip()).orElse(Double.NaN))
                .toArray();
        if (at.length != 4 || !(at[0] < at[2] && at[1] < at[3])) {
            throw new BadInputException(
                    "`" + input + "` is " + Text.quote(String.join(",", edges))
                            + "; give four numbers west,south,east,north, with west below east and south below north; across 180°, count on beyond it.");
        }
        return new ReferencedEnvelope(at[0], at[2], at[1], at[3], crs);
    }

    private static Object one(Parameter<?> input, String text) {
        Function<String, BadInputException> wrong = remedy ->
                new BadInputException("`" + input.key + "` is " + Text.quote(text) + "; give " + remedy + ".");
        if (input.type.isEnum()) {
            int index = choices(input).indexOf(text.toUpperCase(Locale.ROOT).replace('-', '_'));
            if (index < 0) {
                throw wrong.apply("one of " + String.join(", ", choices(input)));
            }
            return input.type.getEnumConstants()[index];
        }
        if (input.type == Double.class) {
            return Text.parse(text).orElseThrow(() -> wrong.apply("a number with a decimal point and no unit"));
        }
        if (input.type == Integer.class) {
            if (!text.matches("[+-]?\\d{1,9}")) {
                throw wrong.apply("a whole number");
            }
            return Integer.valueOf(text);
        }
        if (input.type == Boolean.class) {
            if (!text.matches("(?i)true|yes|on|1|false|no|off|0")) {
                throw wrong.apply("true or false");
            }
            return text.matches("(?i)true|yes|on|1");
        }
        if (input.type == CoordinateReferenceSystem.class) {
            try {
                return CrsCodes.parse(text);
            } catch (BadInputException e) {
                throw new BadInputException("`" + input.key + "`: " + e.getMessage(), e);
            }
        }
        return input.type == ReferencedEnvelope.class ? area(input.key, List.of(text.split(",", -1)), null) : text;
    }

    /** Whether an input is a text that the command line reads from a file. */
    public static boolean isDocument(Parameter<?> input) {
        return input.metadata.containsKey("document");
    }
}
