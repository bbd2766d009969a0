package io.plumbline.coverage.data;

import java.util.OptionalDouble;

/** Units of length as files name them. */
public final class LengthUnits {
    private LengthUnits() {}

    /** The metres in a unit, by its name in lower case; no name means metres. Empty for what is no known length. */
    public static OptionalDouble metres(String name) {
        return switch (name) {
            case "", "m", "metre", "meter", "metres", "meters" -> OptionalDouble.of(1);
            case "cm", "centimetre", "centimeter" -> OptionalDouble.of(0.01);
            case "mm", "millimetre", "millimeter" -> OptionalDouble.of(0.001);
            case "ft", "foot", "feet" -> OptionalDouble.of(0.3048);
            case "us-ft", "ftus", "foot_us", "us survey foot", "us survey feet" -> OptionalDouble.of(1200.0 / 3937);
            default -> OptionalDouble.empty();
        };
    }
}
