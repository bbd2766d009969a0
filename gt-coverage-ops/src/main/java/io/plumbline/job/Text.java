package io.plumbline.job;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and lists as they stand in messages, whatever the locale. */
public final class Text {
    private static final int LISTED = 10;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private Text() {}

    /** Up to ten significant digits, with no exponent in the usual range and no trailing zeros. */
    public static String number(double value) {
        return number(value, 10);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
    }

    /** A finite number with a decimal point; empty for anything else, even what Java would take, such as "1d". */
    public static OptionalDouble parse(String text) {
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** A positive size, rounded down to one that reads well: 1, 2 or 5 times a power of ten. */
    public static double roundDown(double size) {
        double power = Math.pow(10, Math.floor(Math.log10(size)));
        return Double.parseDouble(number(power * (size >= 5 * power ? 5 : size >= 2 * power ? 2 : 1)));
    }

    /** "1 station" or "3 stations". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few items, and how many more there are. */
    public static String list(Collection<?> items) {
        String first = items.stream().limit(LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > LISTED ? first + " and " + (items.size() - LISTED) + " more" : first;
    }

    /** Candidates in brackets, to follow a word; nothing if there are none. */
    public static String perhaps(Collection<?> candidates) {
        return candidates.isEmpty() ? "" : " (perhaps " + list(candidates) + ")";
    }

    /** A user's text, quoted and cut to fit on one line. */
    public static String quote(String text) {
        String line = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return "\"" + line.replaceAll("\\p{Cntrl}", "?") + "\"";
    }
}
