package io.plumbline.coverage.data;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Units of length as files name them. */
public final class LengthUnits {
    /** What may follow a unit to say that it counts from the sea. */
    private static final Pattern ABOVE_SEA = Pattern.compile(
            "\\.? ?(a\\.? ?m?\\.? ?s\\.? ?l\\.?|msl|s\\.? ?n\\.? ?m\\.?|(ü\\.?|über) ?(a|m|nn|nhn)\\.?|nhn|nn|ngf|nap)$");

    private LengthUnits() {}

    /** The metres in a unit, by its name in lower case; no name means metres. Empty for what is no known length. */
    public static OptionalDouble metres(String name) {
        String unit = ABOVE_SEA.matcher(name).replaceFirst("");
        return switch (unit) {
            case "" -> name.isEmpty() ? OptionalDouble.of(1) : OptionalDouble.empty();
            case "m", "metre", "meter", "metres", "meters", "mètre", "mètres", "metro", "metros" ->
                OptionalDouble.of(1);
            case "km" -> OptionalDouble.of(1000);
            case "dm" -> OptionalDouble.of(0.1);
            case "cm", "centimetre", "centimeter", "centimetres", "centimeters" -> OptionalDouble.of(0.01);
            case "mm", "millimetre", "millimeter", "millimetres", "millimeters" -> OptionalDouble.of(0.001);
            case "ft", "ift", "foot", "feet", "fuß", "fuss", "pieds", "pies", "pés" -> OptionalDouble.of(0.3048);
            case "us-ft", "usft", "us ft", "ftus", "sft", "foot_us", "us survey foot", "us survey feet" ->
                OptionalDouble.of(1200.0 / 3937);
            default -> OptionalDouble.empty();
        };
    }
}
