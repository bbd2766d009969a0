package io.plumbline.coverage.data;

import io.plumbline.job.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** A column of latitudes or longitudes, whose hemisphere may stand in its cells, its header or the column beside it. */
public final class AngleColumn {
    private static final Pattern PACKED = Pattern.compile("dms|gms|[dg]+[ .:]?m+[ .:]?[ms.]*|.*['′].*");
    private static final Map<String, Double> UNITS = Map.of(
            "gon",
            0.9,
            "gr",
            0.9,
            "grades",
            0.9,
            "grads",
            0.9,
            "rad",
            180 / Math.PI,
            "radian",
            180 / Math.PI,
            "radians",
            180 / Math.PI);

    private final boolean latitudes;
    private final double factor;
    private final boolean packed;

    /** The letter that the header gives, where it is not north or east. */
    private final String stated;

    /** @param unit what the header has in brackets, in lower case */
    public AngleColumn(String unit, boolean latitudes) {
        this.latitudes = latitudes;
        List<String> words = List.of(unit.split("[^\\p{L}]+", -1));
        factor = words.stream()
                .filter(UNITS::containsKey)
                .findFirst()
                .map(UNITS::get)
                .orElse(1.0);
        packed = PACKED.matcher(unit).matches();
        // "Negative south" and "N/S" only repeat the usual signs.
        boolean usual = packed || words.stream().anyMatch(word -> word.matches("neg.*|n|e|north|east"));
        String negative = latitudes ? "s|south|süd|sud|sur|sul" : "w|west|ouest|oeste";
        stated = usual
                ? ""
                : words.stream().anyMatch(word -> word.matches(negative))
                        ? letters().substring(1)
                        : !latitudes && words.contains("o") ? "O" : "";
    }

    /** Whether its numbers are degrees north or east as they stand. */
    public boolean isPlain() {
        return factor == 1 && !packed && stated.isEmpty();
    }

    private String letters() {
        return latitudes ? "NS" : "EW";
    }

    /** Whether a cell is a hemisphere's letter. */
    boolean isLetter(String cell) {
        return cell.length() == 1 && (latitudes ? "NSns" : "EWOewo").contains(cell);
    }

    /** Degrees north or east, from a cell and the letter beside it, if any; empty if they are no angle or contradict. */
    OptionalDouble parse(String cell, String beside) {
        OptionalDouble number = Text.parse(cell);
        OptionalDouble angle = number.isEmpty()
                ? Angles.parse(cell, letters())
                : packed ? OptionalDouble.empty() : OptionalDouble.of(factor * number.getAsDouble());
        String letter = beside.isEmpty() ? stated : beside.toUpperCase(Locale.ROOT);
        if (angle.isEmpty()
                || letter.isEmpty()
                || (number.isEmpty() && Angles.parse(cell, "").isEmpty())) {
            return angle;
        }
        boolean negative = letter.equals("S") || letter.equals("W");
        // Under a header that says west, a minus could mean either.
        boolean unclear = letter.equals("O") || (angle.getAsDouble() < 0 && (beside.isEmpty() || !negative));
        return unclear
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.abs(angle.getAsDouble()) * (negative ? -1 : 1));
    }

    /** What a cell should hold, for a message. */
    String wanted() {
        return (packed ? "" : "decimal degrees or ")
                + "an angle such as 46°51'30.5\", with its hemisphere once, as a sign or as "
                + (latitudes ? "N or S" : "E or W");
    }
}
