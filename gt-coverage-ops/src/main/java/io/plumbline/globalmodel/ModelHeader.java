package io.plumbline.globalmodel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What stands above the coefficients of an ICGEM file. A table without it has NGA's constants. */
record ModelHeader(Map<String, String> keys) {
    private static final double NGA_GM = 3.986004415e14;
    private static final double NGA_RADIUS = 6378136.3;

    /** Free text may stand above the keys, and so the last line with a key counts. */
    static ModelHeader of(List<String> lines) {
        Map<String, String> keys = new HashMap<>();
        lines.stream()
                .map(line -> line.strip().split("\\s+", 2))
                .filter(words -> words.length == 2)
                .forEach(words ->
                        keys.put(words[0].toLowerCase(Locale.ROOT).replace("earth_gravity", "gravity"), words[1]));
        ModelHeader header = new ModelHeader(keys);
        if (!header.word("product_type", "gravity_field").equals("gravity_field")
                || !header.word("norm", "fully_normalized").equals("fully_normalized")) {
            throw ModelReader.wrong("by its header it is no fully normalised gravity field; give one that is");
        }
        return header;
    }

    private String word(String key, String usual) {
        return keys.getOrDefault(key, usual).split("\\s+", 2)[0].toLowerCase(Locale.ROOT);
    }

    boolean isPresent() {
        return !keys.isEmpty();
    }

    /** Whether time-variable lines hold for intervals. */
    boolean hasIntervals() {
        return word("format", "").equals("icgem2.0");
    }

    double gm() {
        return constant("gravity_constant", NGA_GM);
    }

    double radius() {
        return constant("radius", NGA_RADIUS);
    }

    private double constant(String key, double usual) {
        double value = isPresent() ? ModelReader.number(word(key, "")) : usual;
        if (!(Math.abs(value / usual - 1) < 0.005)) {
            throw ModelReader.wrong(
                    "the " + key + " in its header is missing or not the Earth's in SI units; correct it");
        }
        return value;
    }

    /** 0 if it states none. */
    int degree() {
        return (int) ModelReader.number(word("max_degree", "0"));
    }

    Optional<TideSystem> tide() {
        return Arrays.stream(TideSystem.values())
                .filter(system -> system.name().equalsIgnoreCase(word("tide_system", "")))
                .findFirst();
    }
}
